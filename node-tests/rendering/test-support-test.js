'use strict';

const fs = require('node:fs');
const { module: suite, test } = require('qunit');
const { build, components, routes } = require('../helpers/app');
const { setupStage } = require('../helpers/stage');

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
    await this.stage.show(build(files, { env: 'development' }));
    const found = await this.stage.page.evaluate(
      async (source) => {
        const { localClass, scopedClass } = await import(
          URL.createObjectURL(new Blob([source], { type: 'text/javascript' }))
        );
        const idsOf = (...args) =>
          [...document.querySelectorAll(localClass(...args))].map(({ id }) => id);
        return [
          idsOf('title'),
          idsOf('title', 'Forms::TextField'),
          idsOf('lit'),
          scopedClass('title', 'my-app/components/forms/text-field'),
        ];
      },
      fs.readFileSync(require.resolve('../../dist/addon/test-support.mjs'), 'utf8'),
    );
    assert.deepEqual(found, [['field', 'route'], ['field'], ['built'], 'forms-text-field__title']);
  });
});
