'use strict';

const { module: suite, test } = require('qunit');
const { CompetitorIndex } = require('../../../dist/optimize/cascade/competitor-index');
const { Needs } = require('../../../dist/split/needs');
const { BROWSER, setupStage } = require('../../helpers/stage');
const { findDifference } = require('./same-page');

const FIRST_SEED = Number(process.env.SEED ?? 0);
const APPS = Number(process.env.APPS ?? 24);

suite(`random apps, in ${BROWSER}`, function (hooks) {
  setupStage(hooks);

  test(`production has the computed styles of development in ${APPS} apps`, async function (assert) {
    assert.timeout(300_000 + APPS * 10_000);
    const failure = await findDifference(this.stage, FIRST_SEED, APPS);
    assert.strictEqual(failure?.report, undefined, failure?.report);
  });

  test('a subset that lacks a rule is caught', async function (assert) {
    const { itemsFor } = Needs.prototype;
    Needs.prototype.itemsFor = function (entries) {
      return itemsFor.call(this, entries).filter((_, i) => i % 2);
    };
    const failure = await findDifference(this.stage, 0, 10, { shrinks: false }).finally(
      () => (Needs.prototype.itemsFor = itemsFor),
    );
    assert.true(/in development and .* in production/.test(failure.report), failure.report);
  });

  test('a pass that ignores the cascade is caught, and shrunk to a small case', async function (assert) {
    assert.timeout(300_000);
    const { highest } = CompetitorIndex.prototype;
    CompetitorIndex.prototype.highest = () => -Infinity;
    const failure = await findDifference(this.stage, 0, 40).finally(
      () => (CompetitorIndex.prototype.highest = highest),
    );

    const css = Object.entries(failure.files).flatMap(([file, text]) =>
      file.endsWith('.css') ? text : [],
    );
    assert.true(css.join('').match(/;/g).length <= 4, failure.report);
  });
});
