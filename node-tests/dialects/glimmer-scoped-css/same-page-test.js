'use strict';

const { module: suite, test } = require('qunit');
const { glimmerScopedCss } = require('../../../bench/peers');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { build } = require('../../helpers/app');
const { setupStage } = require('../../helpers/stage');
const { RandomApp } = require('./random-app');

const APPS = Number(process.env.APPS ?? 12);
const SEED = Number(process.env.SEED ?? 0);
const STATES = [
  { on: false, value: 'data' },
  { on: true, value: 'a c' },
];

suite("dialect: 'glimmer-scoped-css', against that package", function (hooks) {
  setupStage(hooks);

  const seeds = Array.from({ length: APPS }, (_, i) => SEED + i);
  test.each('a random app looks the same', seeds, async function (assert, seed) {
    assert.timeout(300_000);
    const noGlobal = seed % 6 === 5;
    const snapshotsOf = async (built) => {
      await this.stage.show(built);
      const snapshots = [];
      for (const state of STATES) {
        await this.stage.enter(state);
        snapshots.push(await this.stage.snapshot());
      }
      return snapshots;
    };

    const css = [];
    const transformed = new RandomApp(seed).filesWith((file, written) => {
      const { template, styles } = glimmerScopedCss(file, written, { noGlobal });
      css.push(...styles);
      return template;
    });
    const plain = await build(transformed, { env: 'development' });
    // The bundler puts an imported file in place, after the package has run.
    const bundled = css.join('\n').replace(/@import.*?;/g, transformed['app/styles/parts.css']);
    const expected = await snapshotsOf({ ...plain, css: bundled });

    const files = new RandomApp(seed).filesWith((_, written) => written);
    for (const env of ['development', 'production']) {
      const actual = await snapshotsOf(
        await build(files, { env, dialect: 'glimmer-scoped-css', noGlobal }),
      );
      const differences = actual.flatMap((one, i) => compareSnapshots(expected[i], one));
      assert.deepEqual(differences.slice(0, 3), [], `${env}, SEED=${seed} APPS=1`);
    }
  });
});
