'use strict';

const { test } = require('qunit');
const { compareSnapshots } = require('../../dist/tools/verify/compare');
const { build, scratchFolder } = require('./app');

const SEED = Number(process.env.SEED ?? 0);

/** What the stage needs of a build, for files and CSS that we have not touched. */
function asBuilt(files, css) {
  const output = new Map(Object.entries(files));
  return { root: scratchFolder(), output, read: (file) => output.get(file), css };
}

/**
 * Tests that random apps look the same when another tool builds them, and when we do in each mode.
 * `appOf(seed)` gives `{ files, options }`, and `buildWithPeer` gives for those what `asBuilt` does.
 */
function testAgainstPeer({
  title = 'a random app looks the same',
  apps,
  states,
  appOf,
  buildWithPeer,
}) {
  const seeds = Array.from({ length: Number(process.env.APPS ?? apps) }, (_, i) => SEED + i);
  test.each(title, seeds, async function (assert, seed) {
    assert.timeout(300_000);
    const snapshotsOf = async (built) => {
      await this.stage.show(built);
      const snapshots = [];
      for (const state of states) {
        await this.stage.enter(state);
        snapshots.push(await this.stage.snapshot());
      }
      return snapshots;
    };

    const { files, options } = appOf(seed);
    const expected = await snapshotsOf(await buildWithPeer(files, options));
    for (const env of ['development', 'production']) {
      const actual = await snapshotsOf(await build(files, { env, ...options }));
      const differences = actual
        .flatMap((one, i) => compareSnapshots(expected[i], one))
        // Each tool has its own names for local custom properties.
        .filter(({ property }) => !/^--.*__/.test(property))
        .map(({ box, ...rest }) => ({ element: box.label, ...rest }));
      assert.deepEqual(differences.slice(0, 3), [], `${env}, SEED=${seed} APPS=1`);
    }
  });
}

module.exports = { asBuilt, testAgainstPeer };
