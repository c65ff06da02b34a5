'use strict';

const fs = require('node:fs');
const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');
const { setupStage } = require('../helpers/stage');

const SOURCE = fs.readFileSync(require.resolve('../../dist/addon/test-support.mjs'), 'utf8');

function call({ page }, helper, ...args) {
  return page.evaluate(
    async ([source, name, given]) => {
      const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      return (await import(url))[name](...given);
    },
    [SOURCE, helper, args],
  );
}

/** For each list of arguments to `localClass`, the ids of the elements that it finds. */
function idsFound(stage, queries) {
  const idsOf = async (args) =>
    stage.page.$$eval(await call(stage, 'localClass', ...args), (all) => all.map(({ id }) => id));
  return Promise.all(queries.map(idsOf));
}

suite('test-support', function (hooks) {
  setupStage(hooks);

  test('finds elements by their local class', async function (assert) {
    const files = {
      ...routes({
        application: [
          '<Forms::TextField /><p id="route" class="title u"></p><p class="subtitle"></p>',
          '.title, .subtitle {}',
        ],
      }),
      ...components({
        'forms/text-field': [
          '<p id="field" class="title"></p><p id="built" class={{cn "lit"}}></p>',
          '.title, .lit {}',
        ],
      }),
    };
    await this.stage.show(await build(files, { env: 'development' }));
    const found = await idsFound(this.stage, [['title'], ['title', 'Forms::TextField'], ['lit']]);
    assert.deepEqual(found, [['field', 'route'], ['field'], ['built']]);
    assert.strictEqual(
      await call(this.stage, 'scopedClass', 'title', 'my-app/components/forms/text-field'),
      'forms-text-field__title',
    );
  });

  test("finds an addon's elements, by the package where names are alike", async function (assert) {
    const chip = async (name, id, library) => {
      const files = components({ [name]: [`<p id="${id}" class="x"></p>`, '.x { top: 0 }'] });
      const built = await build(files, { env: 'development', host: { library } });
      return `<style>${built.css}</style>${built.template(name)}`;
    };
    const addons =
      (await chip('big-chip', 'big', 'kit')) + (await chip('chip', 'kit', '@acme/kit'));
    const queries = [
      ['x', 'chip'],
      ['x', '@acme/kit/components/chip'],
      ['x', 'app/components/chip'],
    ];
    await this.stage.page.setContent(addons);
    assert.deepEqual(await idsFound(this.stage, queries), [['kit'], ['kit'], []]);
    await this.stage.page.setContent(addons + (await chip('chip', 'app')));
    assert.deepEqual(await idsFound(this.stage, queries), [['app'], ['kit'], ['app']]);
  });
});
