import { getOwner } from '@ember/owner';
import Service from '@ember/service';
import { tracked } from '@glimmer/tracking';
import { PLANETS } from '../utils/planets';

const KEY = 'orrery:logbook';

/** The planets that the visitor has ticked off, kept between visits. */
export default class Logbook extends Service {
  storage = getOwner(this).lookup('storage:main');

  @tracked ids = JSON.parse(this.storage.getItem(KEY)) ?? [];

  get planets() {
    return PLANETS.filter((planet) => this.has(planet));
  }

  has(planet) {
    return this.ids.includes(planet.id);
  }

  toggle({ id }) {
    this.ids = this.ids.includes(id) ? this.ids.filter((other) => other !== id) : [...this.ids, id];
    this.storage.setItem(KEY, JSON.stringify(this.ids));
  }
}
