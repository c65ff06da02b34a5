import { service } from '@ember/service';
import Component from '@glimmer/component';

export default class SeenButton extends Component {
  @service logbook;

  get isSeen() {
    return this.logbook.has(this.args.planet);
  }

  toggle = () => this.logbook.toggle(this.args.planet);
}
