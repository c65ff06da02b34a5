import { click, render } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { GOLD, styleOf, TEXT } from 'dummy/tests/helpers/styles';
import { PLANETS } from '../../../utils/planets';

module('Rendering | seen-button', function (hooks) {
  setupRenderingTest(hooks);

  test('a conditional class follows its condition', async function (assert) {
    this.planet = PLANETS[0];
    await render(hbs`<SeenButton @planet={{this.planet}} />`);
    assert.strictEqual(styleOf('button').color, TEXT);

    await click('button');
    assert.strictEqual(styleOf('button').color, GOLD);
    assert.strictEqual(styleOf('button span').backgroundColor, GOLD, 'a nested rule follows too');

    await click('button');
    assert.strictEqual(styleOf('button').color, TEXT);
  });
});
