'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const { gzipSync } = require('node:zlib');
const { module: suite, test } = require('qunit');
const { build, components, routes, writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');
const { setupBrowser } = require('../hosts/apps/helpers/page');

const HOSTILE = `</script><img src=x onerror=alert(1)><!--`;
const APP = {
  'package.json': JSON.stringify({ name: HOSTILE }),
  'stylegraph.config.js': 'module.exports = { minChunkBytes: 0 };',
  ...routes({
    application: ['<Menu />'],
    posts: ['<PostList />'],
    about: ['<b></b>', 'b { top: 0 }'],
  }),
  ...components({
    menu: ['<nav></nav>', 'nav { display: flex; gap: 4px }'],
    'post-list': ['<Card />'],
    card: [
      '<h1 class="title"></h1>',
      `.title { color: #ff0000; margin: 0px 0px; padding: 1px; font-weight: bold }\n.spare {\n  content: '${HOSTILE}';\n}`,
    ],
    lone: ['<p>Alone</p>', 'p { order: 2 }'],
  }),
};

suite('stylegraph report', function (hooks) {
  const { open } = setupBrowser(hooks);

  async function reportOn(files, prepare) {
    const root = typeof files === 'string' ? files : writeApp(files);
    const { status, stderr } = await stylegraph(root, ['report', '--out', 'out/report.html']);
    if (status !== 0) throw new Error(stderr);
    const { raw } = await open(pathToFileURL(path.join(root, 'out/report.html')).href, { prepare });
    const texts = (selector) => raw.locator(selector).allInnerTexts();
    const row = async (name) =>
      (await raw.getByRole('row', { name }).locator('td').allInnerTexts()).slice(1).map(Number);
    return { root, raw, texts, row, tiles: () => texts('.tile span:first-child') };
  }

  test('it shows the global rules that are unused, or ready to be scoped', async function (assert) {
    const { raw, texts } = await reportOn({
      'app/templates/application.hbs': '<p class="page"></p>',
      'app/styles/app.css': '.page { top: 0 }\n.gone { top: 0 }',
    });
    await raw.locator('#global-unused summary').click();
    assert.deepEqual(await texts('#global-unused summary, #global-scopable summary'), [
      'app/styles/app.css 1 rule, 12 B',
      'app/templates/application.hbs 1 rule, 12 B',
    ]);
    assert.true((await texts('#global-unused [data-line="2"]'))[0].startsWith('.gone'));
  });

  test('its figures are those of the build', async function (assert) {
    const { root, row, texts } = await reportOn(APP);
    const { manifest, read } = await build(root);
    const [subset, whole] = [manifest.entries['route:posts'].firstVisit, manifest.css[0]].map(
      (file) => read(file).replace(/\n\/\*# source.*/s, ''),
    );
    const gzip = (css) => gzipSync(css, { level: 9 }).length;
    assert.deepEqual(await row(/^posts/), [
      subset.length,
      gzip(subset),
      gzip(subset) + gzip(whole),
      gzip(subset),
    ]);

    const [before, pruned, named] = [
      await row(/^printing/),
      await row(/^prune/),
      await row(/^names/),
    ];
    assert.true(before[0] > pruned[0] && pruned[0] > named[0]);
    assert.strictEqual(pruned[2], before[1] - pruned[1]);
    assert.deepEqual(await texts('#unused li > code'), ['src/ui/components/card/stylesheet.css:2']);
    assert.deepEqual(await texts('#unreached pre'), ['<p>Alone</p>\n']);
  });

  test('it fetches nothing, and names and CSS stay text', async function (assert) {
    const requests = [];
    const { raw, texts } = await reportOn(APP, (page) =>
      page.on('request', (one) => requests.push(one.url())),
    );
    assert.strictEqual(requests.length, 1);
    assert.deepEqual(await texts('h1'), [HOSTILE]);
    assert.true((await texts('#unused pre'))[0].includes(HOSTILE));
    assert.strictEqual(await raw.locator('img').count(), 0);
  });

  test('by keyboard alone, it filters by route and says why a component is there', async function (assert) {
    const { raw, tiles, texts } = await reportOn(APP);
    const press = async (...keys) => {
      for (const key of keys) await raw.keyboard.press(key);
    };
    assert.deepEqual(await tiles(), ['card', 'menu', 'lone', 'route:about']);
    await press('Tab', 'Tab', 'Enter');
    assert.deepEqual(await tiles(), ['card', 'menu'], 'the largest route comes first');
    assert.deepEqual(await texts('.details li'), [
      'route:posts',
      'post-list\ncalled in src/ui/routes/posts/template.hbs',
      'card\ncalled in src/ui/components/post-list/template.hbs',
    ]);
    await press('Tab', 'Tab', 'ArrowRight');
    assert.deepEqual(await texts('.details h3'), ['menu', 'Why it is in posts']);
    await press('Shift+Tab', 'x');
    assert.deepEqual(await texts('.treemap'), ['No component with CSS matches the filters.']);
  });

  test("it follows the system's colours, and its button switches them", async function (assert) {
    const { raw } = await reportOn(APP);
    const isDark = () =>
      raw.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/)[0] < 100);
    assert.false(await isDark());
    await raw.emulateMedia({ colorScheme: 'dark' });
    assert.true(await isDark());
    await raw.getByRole('button', { name: 'Light or dark' }).click();
    assert.false(await isDark());
  });

  test('a thousand components fill the treemap by size, and long lists come in parts', async function (assert) {
    const all = Array.from({ length: 1000 }, (_, i) => [
      `c${i}`,
      ['<p></p>', `p { --${'x'.repeat(1 + (i % 90))}: ${i} } .spare { top: 0 }`],
    ]);
    const { raw, texts } = await reportOn(components(Object.fromEntries(all)));
    await raw.waitForSelector('.tile[style*="width"]');
    const { areas, whole } = await raw.evaluate(() => {
      const areaOf = (element) =>
        element.getBoundingClientRect().width * element.getBoundingClientRect().height;
      const tiles = [...document.querySelectorAll('.tile')];
      return {
        areas: tiles.map((tile) => [areaOf(tile), parseInt(tile.title.split(', ')[1])]),
        whole: areaOf(tiles[0].parentElement),
      };
    });
    const bytes = areas.reduce((sum, [, own]) => sum + own, 0);
    assert.strictEqual(areas.length, 1000);
    assert.deepEqual(
      areas.filter(([area, own]) => Math.abs(area / whole / (own / bytes) - 1) > 0.02),
      [],
    );
    assert.strictEqual((await texts('#unused li')).length, 5);
    await raw.getByRole('button', { name: 'Show more (995 left)' }).click();
    assert.strictEqual((await texts('#unused li')).length, 105);
  });

  test("it replaces an earlier report, and no other file; a block's unused rules are listed", async function (assert) {
    const files = components({
      x: ['<p block:scope></p>', ':scope { top: 0 }\n.spare { top: 1px }'],
    });
    const { root } = await reportOn(files);
    assert.deepEqual(await (await reportOn(root)).texts('#unused pre'), ['.spare { top: 1px }\n']);
    assert.strictEqual((await stylegraph(root, ['report', '--out', 'package.json'])).status, 2);
    assert.true(fs.readFileSync(path.join(root, 'package.json'), 'utf8').includes('"app"'));
  });
});
