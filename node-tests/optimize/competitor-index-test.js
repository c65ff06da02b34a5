'use strict';

const { module: suite, test } = require('qunit');
const { Sweep } = require('../../dist/optimize/cascade/competitor-index');
const { Random } = require('../helpers/random');

const meet = (some, others) => some.some((one) => others.includes(one));

function randomAtoms(random) {
  return Array.from({ length: 12 }, (_, i) => {
    const isWild = random.chance(0.05);
    const cells = isWild ? [] : random.several(1, 2, () => random.pick([...'abcdefghij']));
    return { key: `atom ${i}`, cells, isWild };
  });
}

suite('the sweep', () => {
  test('answers as a comparison of every pair would, however much it has recorded', (assert) => {
    const wrong = [];
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const pool = randomAtoms(random);
      const marks = () => random.several(0, 2, () => random.between(0, 3));
      const sweep = new Sweep();
      const recorded = [];

      for (let step = 0; step < 60; step++) {
        const place = { shows: marks(), seeks: marks() };
        const atoms = random.several(1, 3, () => random.pick(pool));
        const competes = (a) =>
          atoms.some((b) => a !== b && (a.isWild || b.isWild || meet(a.cells, b.cells)));
        const rivals = recorded.filter(
          (other) => meet(other.place.shows, place.seeks) && other.atoms.some(competes),
        );
        if (sweep.highest(place, atoms) !== Math.max(...rivals.map(({ value }) => value)))
          wrong.push({ seed, step });

        const value = random.between(-50, 50) + step;
        sweep.record(place, atoms, value);
        recorded.push({ place, atoms, value });
      }
    }
    assert.deepEqual(wrong, []);
  });
});
