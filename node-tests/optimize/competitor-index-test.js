'use strict';

const { module: suite, test } = require('qunit');
const { CompetitorIndex } = require('../../dist/optimize/cascade/competitor-index');
const { Random } = require('../helpers/random');

const meet = (some, others) => some.some((one) => others.includes(one));

function randomGroups(random) {
  return Array.from({ length: 12 }, (_, i) => {
    const maySetAnything = random.chance(0.05);
    const longhands = maySetAnything
      ? []
      : random.several(1, 2, () => random.pick([...'abcdefghij']));
    return { key: `group ${i}`, longhands, maySetAnything };
  });
}

suite('the competitor index', () => {
  test('answers as a comparison of every pair would, however much it has recorded', (assert) => {
    const wrong = [];
    for (let seed = 0; seed < 100; seed++) {
      const random = new Random(seed);
      const pool = randomGroups(random);
      const randomKeys = () => random.several(0, 2, () => random.between(0, 3));
      const index = new CompetitorIndex();
      const recorded = [];

      for (let step = 0; step < 60; step++) {
        const keys = { recordUnder: randomKeys(), lookUnder: randomKeys() };
        const groups = random.several(1, 3, () => random.pick(pool));
        const competes = (a) =>
          groups.some(
            (b) =>
              a !== b && (a.maySetAnything || b.maySetAnything || meet(a.longhands, b.longhands)),
          );
        const rivals = recorded.filter(
          (other) => meet(other.keys.recordUnder, keys.lookUnder) && other.groups.some(competes),
        );
        if (index.highest(keys, groups) !== Math.max(...rivals.map(({ value }) => value)))
          wrong.push({ seed, step });

        const value = random.between(-50, 50) + step;
        index.record(keys, groups, value);
        recorded.push({ keys, groups, value });
      }
    }
    assert.deepEqual(wrong, []);
  });
});
