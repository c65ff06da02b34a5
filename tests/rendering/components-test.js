import { render, settled } from '@ember/test-helpers';
import { hbs } from 'ember-cli-htmlbars';
import { setupRenderingTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { GOLD, LINE, MUTED, styleOf } from '../helpers/styles';

module('Rendering | components', function (hooks) {
  setupRenderingTest(hooks);

  test("`&` is a template-only component's top element", async function (assert) {
    await render(hbs`<PageHeading @title="Title" />`);
    assert.strictEqual(styleOf('header').rowGap, '12px');
    assert.strictEqual(styleOf('h1').rowGap, 'normal');
  });

  test("`&` is a classic component's wrapper, which has its classes", async function (assert) {
    await render(hbs`<SideNote @title="Title" @highlighted={{this.highlighted}} />`);
    assert.strictEqual(styleOf('aside').paddingLeft, '24px');
    assert.strictEqual(styleOf('aside').borderTopColor, LINE, 'from classNames');

    this.set('highlighted', true);
    await settled();
    assert.strictEqual(styleOf('aside').borderTopColor, GOLD, 'from classNameBindings');
  });

  test('yielded content belongs to the template that wrote it', async function (assert) {
    await render(hbs`<PageHeading><h1 id="yielded" class="eyebrow">Text</h1></PageHeading>`);
    assert.strictEqual(styleOf('header > h1').fontWeight, '400');
    assert.strictEqual(styleOf('#yielded').fontWeight, '700');
    assert.strictEqual(styleOf('#yielded').color, MUTED, 'it only inherits');
  });

  test('a built class name finds its rule, in that component only', async function (assert) {
    await render(hbs`
      <PlanetGlobe @planet={{hash id="saturn"}} id="saturn" />
      <PlanetGlobe @planet={{hash id="mars"}} id="mars" />
      <span class="planet-saturn" id="stranger"></span>
    `);
    assert.strictEqual(styleOf('#saturn', '::after').position, 'absolute');
    assert.strictEqual(styleOf('#mars', '::after').position, 'static');
    assert.strictEqual(styleOf('#stranger', '::after').position, 'static');
  });
});
