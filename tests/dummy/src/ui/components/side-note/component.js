import Component from '@ember/component';

/** A classic component: `&` in its stylesheet is the <aside> that Ember wraps it in. */
export default class SideNote extends Component {
  tagName = 'aside';
  classNames = ['note'];
  classNameBindings = ['highlighted'];
}
