'use strict';

const { module: suite, test } = require('qunit');
const { emberScopedCss } = require('../../../bench/peers');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { build, components, routes } = require('../../helpers/app');
const { setupStage } = require('../../helpers/stage');

const GLOBAL = { 'src/ui/styles/app.css': '@layer components; p { bottom: 9px }' };
const APPLICATION = routes({ application: ['<div data-theme="dark"><X /></div>'] });
const COMPONENTS = {
  x: [
    '<div class="box"><p class="note" title="t"></p><Y class="note" /></div>',
    `p { order: 1; bottom: 1px } .note { order: 2 } p.note { top: 1px } [data-theme] .box { left: 2px } [title] { right: 3px } .box :global(b) { order: 4 } * { z-index: 5 }`,
  ],
  y: ['<p title="t" ...attributes><b></b></p>', 'b { top: 6px }'],
};

suite("dialect: 'ember-scoped-css'", function (hooks) {
  setupStage(hooks);

  test.each(
    'gives the look that ember-scoped-css gives',
    ['development', 'production'],
    async function (assert, env) {
      assert.timeout(300_000);
      const theirs = Object.entries(COMPONENTS).map(([name, [template, css]]) => [
        name,
        emberScopedCss(name, css, [template]),
      ]);
      const plain = await build({
        ...GLOBAL,
        ...APPLICATION,
        ...components(Object.fromEntries(theirs.map(([name, { templates }]) => [name, templates]))),
      });
      await this.stage.show({ ...plain, css: theirs.map(([, { css }]) => css).join('') });
      const expected = await this.stage.snapshot();

      const differencesWith = async (options) => {
        await this.stage.show(
          await build(
            { ...GLOBAL, ...APPLICATION, ...components(COMPONENTS) },
            { env, ...options },
          ),
        );
        return compareSnapshots(expected, await this.stage.snapshot());
      };
      assert.deepEqual(
        await differencesWith({ dialect: 'ember-scoped-css', layerName: 'components' }),
        [],
      );
      assert.notDeepEqual(
        await differencesWith({ layerName: 'components' }),
        [],
        'our own meaning differs',
      );
    },
  );
});
