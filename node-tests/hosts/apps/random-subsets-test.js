'use strict';

const QUnit = require('qunit');
const { FinishedRules } = require('../../../dist/split/page/rules');
const { sum } = require('../../../dist/shared/collections');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { serve } = require('../../../dist/tools/verify/serve');
const { scratchFolder, writeFiles } = require('../../helpers/app');
const { splitBuilt } = require('../../helpers/built-app');
const { launchChromium } = require('../../helpers/chromium');
const { takeSnapshot } = require('../../helpers/snapshot');
const { markupAt, randomGlobalApp, ROUTES } = require('./helpers/random-global-app');

const APPS = Number(process.env.APPS ?? 16);
const FIRST_SEED = Number(process.env.SEED ?? 0);

/** Stands in for the app's script. With a loader there, the page keeps its subset. */
const rendering = (markup) =>
  `if (window.stylegraph) stylegraph.hasLoader = true;
  document.body.insertAdjacentHTML('beforeend', ${JSON.stringify(markup)});`;

QUnit.module('subsets of the global CSS of random apps', function (hooks) {
  let [browser, page, server, folder] = [];
  hooks.before(async function () {
    folder = scratchFolder();
    [browser, server] = await Promise.all([launchChromium(), serve(folder)]);
    page = await browser.newPage();
  });
  hooks.after(() => Promise.all([browser.close(), server.close()]));

  async function looksOf(route, files) {
    writeFiles(folder, files);
    await page.goto(`${server.url}/${route}`);
    const looks = [];
    for (const width of [600, 900]) {
      await page.setViewportSize({ width, height: 600 });
      // A snapshot leaves out the folders of URLs, which a subset has to get right.
      const images = `[...document.querySelectorAll('div, section, span')].map((one) => getComputedStyle(one).backgroundImage).join()`;
      looks.push([await page.evaluate(`(${takeSnapshot})(true)`), await page.evaluate(images)]);
    }
    return looks;
  }

  /** Gives the first difference between a subset and the whole, and the sizes of both. */
  async function compare(seed) {
    const { sources, builtFrom } = await randomGlobalApp(seed);
    const { build, split, files, cssFor } = await splitBuilt(sources, builtFrom);
    const lengthOf = (texts) => sum(texts, ({ length }) => length);
    const share =
      sum(ROUTES, (route) => lengthOf(cssFor(route))) / ROUTES.length / lengthOf(split.textsFor());
    for (const route of ROUTES) {
      const script = { 'assets/app.js': rendering(markupAt(route, build.sources())) };
      const whole = await looksOf(route, { ...files, ...script });
      const subset = await looksOf(route, Object.fromEntries(split.output));
      const isSubset = await page.evaluate(`!!document.querySelector('link[rel=stylegraph]')`);
      const [difference] = whole.flatMap(([look, images], i) => [
        ...(images === subset[i][1] ? [] : ['the URL of an image']),
        ...(look === subset[i][0]
          ? []
          : compareSnapshots(JSON.parse(look), JSON.parse(subset[i][0]))
        ).map(({ box, property, values }) => `${box.path} ${box.label} ${property} ${values}`),
      ]);
      if (difference || !isSubset)
        return { share, report: `SEED=${seed}, /${route}: ${difference ?? split.summary}` };
    }
    return { share };
  }

  QUnit.test(
    `have the computed styles of the whole on their routes, in ${APPS} apps`,
    async function (assert) {
      assert.timeout(60_000 + APPS * 20_000);
      const shares = [];
      for (let seed = FIRST_SEED; seed < FIRST_SEED + APPS; seed++) {
        const { share, report } = await compare(seed);
        assert.strictEqual(report, undefined, report);
        shares.push(share);
      }
      assert.true(sum(shares, Number) / APPS < 0.7, `and they are smaller: ${shares}`);
    },
  );

  QUnit.test('one that loses the order of layers is caught', async function (assert) {
    assert.timeout(300_000);
    const { print } = FinishedRules.prototype;
    FinishedRules.prototype.print = function (...given) {
      return print.apply(this, given).replace(/@layer [^{};]*(;|\{\})/g, '');
    };
    let report;
    try {
      for (let seed = 1; seed < 30 && !report; seed += 2) ({ report } = await compare(seed));
    } finally {
      FinishedRules.prototype.print = print;
    }
    assert.true(/ > /.test(report), report);
  });
});
