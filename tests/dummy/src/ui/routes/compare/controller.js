import Controller from '@ember/controller';
import { tracked } from '@glimmer/tracking';
import { MEASURES, PLANETS } from '../../../utils/planets';

// A bar can't show a temperature below zero.
const CHARTED = MEASURES.filter(({ key }) => key !== 'temperature');

export default class CompareController extends Controller {
  queryParams = ['by'];
  measures = CHARTED;

  @tracked by = 'diameter';

  get measure() {
    return CHARTED.find(({ key }) => key === this.by) ?? CHARTED[0];
  }

  get rows() {
    const { key } = this.measure;
    const most = Math.max(...PLANETS.map((planet) => planet[key]));
    return PLANETS.map((planet) => ({ planet, value: planet[key], share: planet[key] / most }));
  }
}
