import Route from '@ember/routing/route';
import { PLANETS } from '../../../utils/planets';

export default class IndexRoute extends Route {
  model() {
    return PLANETS;
  }
}
