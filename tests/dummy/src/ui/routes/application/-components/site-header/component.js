import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class SiteHeader extends Component {
  @service logbook;
}
