import Route from '@ember/routing/route';
import { service } from '@ember/service';
import { MEASURES } from '../../../../utils/planets';

export default class PlanetRoute extends Route {
  @service router;

  model({ id }) {
    const planets = this.modelFor('planets');
    const planet = planets.find((candidate) => candidate.id === id);
    if (!planet) return this.router.replaceWith('planets');

    const facts = MEASURES.map((measure) => ({ ...measure, value: planet[measure.key] }));
    return { planet, planets, facts };
  }
}
