import { click, currentURL, find, findAll, visit } from '@ember/test-helpers';
import { setupApplicationTest } from 'ember-qunit';
import { module, test } from 'qunit';
import { GOLD, LINE, MUTED, styleOf, TEXT, TRANSPARENT } from '../helpers/styles';

module('Acceptance | the site', function (hooks) {
  setupApplicationTest(hooks);

  test('one class name means something else in each stylesheet', async function (assert) {
    await visit('/');
    assert.strictEqual(styleOf('[data-test-start]').backgroundColor, GOLD);

    await visit('/planets/mars');
    assert.strictEqual(styleOf('[data-test-seen-button]').backgroundColor, 'rgb(19, 24, 49)');
  });

  test('an element selector stays in its own template', async function (assert) {
    await visit('/planets/mars');
    assert.strictEqual(styleOf('[data-test-facts] div').borderTopWidth, '1px');
    assert.strictEqual(styleOf('article > div').borderTopWidth, '0px');
  });

  test('a global class passes through', async function (assert) {
    await visit('/compare');
    assert.strictEqual(styleOf('[data-test-caption]').position, 'absolute');
  });

  test('scoped-class gives a link its active class', async function (assert) {
    await visit('/planets/mars');
    assert.strictEqual(styleOf('[data-test-nav=planets]').backgroundColor, LINE);
    assert.strictEqual(styleOf('[data-test-nav=planets]').color, TEXT);
    assert.strictEqual(styleOf('[data-test-nav=compare]').backgroundColor, TRANSPARENT);

    await click('[data-test-nav=compare]');
    assert.strictEqual(styleOf('[data-test-nav=planets]').color, MUTED);
    assert.strictEqual(styleOf('[data-test-measure=diameter]').backgroundColor, GOLD);
  });

  test("a caller's class beats the component's own", async function (assert) {
    await visit('/planets');
    assert.strictEqual(styleOf('[data-test-card=earth] [data-test-globe]').width, '80px');
  });

  test('`> *` lays out child components', async function (assert) {
    await visit('/');
    assert.strictEqual(styleOf('aside').flexBasis, '240px');
  });

  test('keyframes run under their local name', async function (assert) {
    await visit('/');
    const [animation] = find('[data-test-orbit]').getAnimations();
    assert.strictEqual(animation.effect.getKeyframes().at(-1).transform, 'rotate(-360deg)');
    assert.notStrictEqual(animation.animationName, 'revolve');
  });

  test('the file in a url() is served', async function (assert) {
    await visit('/');
    const [, url] = /url\("(.+?)"\)/.exec(styleOf('[data-test-sky]').backgroundImage);
    const response = await fetch(url);
    assert.true((await response.text()).startsWith('<svg'));
  });

  test('a nested route renders its local components and helpers', async function (assert) {
    await visit('/planets');
    await click('[data-test-card=saturn]');

    assert.strictEqual(currentURL(), '/planets/saturn');
    assert.strictEqual(styleOf('[data-test-facts]').display, 'grid');
    assert.strictEqual(find('dd').textContent, '120,536 km');
  });

  test('the service keeps its state in the storage from the initializer', async function (assert) {
    await visit('/planets/venus');
    await click('[data-test-seen-button]');
    await click('[data-test-nav=logbook]');

    assert.deepEqual(
      findAll('[data-test-card]').map((card) => card.dataset.testCard),
      ['venus'],
    );
    assert.strictEqual(styleOf('[data-test-count]').color, GOLD);
    assert.strictEqual(this.owner.lookup('storage:main').getItem('orrery:logbook'), '["venus"]');
  });
});
