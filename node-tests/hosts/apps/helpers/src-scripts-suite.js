'use strict';

// `split: { components: true }` in the blueprint's app, with three routes and no other option.

const fs = require('node:fs');
const { test } = require('qunit');
const { INITIALIZER, SRC_LAYOUT } = require('./routed-app');
const {
  areRegistered,
  isRest,
  keepOwner,
  notesOf,
  prepare,
  THE_OPTION,
  verify,
  whenDefined,
} = require('./split-scripts');

const ROUTES = ['books', 'films', 'songs'];

/** Each route has local components of the same names. */
const routeFiles = (name) => [
  [`${name}/template.hbs`, `<h1>All ${name}</h1>{{item-list}}{{shared-note}}`],
  [`${name}/-components/item-list/template.hbs`, `<p id="list">{{this.title}}: {{item-row}}</p>`],
  [
    `${name}/-components/item-list/component.js`,
    `import Component from '@ember/component';
     export default Component.extend({ tagName: '', title: 'List of ${name}' });`,
  ],
  [`${name}/-components/item-list/item-row/template.hbs`, `One of the ${name}`],
];

const FILES = {
  ...THE_OPTION,
  [SRC_LAYOUT.initializer]: INITIALIZER,
  ...Object.fromEntries(
    ROUTES.flatMap(routeFiles).map(([file, text]) => [`src/ui/routes/${file}`, text]),
  ),
  'src/ui/components/shared-note/template.hbs': 'A shared note',
  // It looks up what the URL's hash names, which no build can know.
  'src/ui/routes/songs/route.js': `
    import { getOwner } from '@ember/application';
    import Route from '@ember/routing/route';
    export default Route.extend({
      model() { if (location.hash) getOwner(this).factoryFor(location.hash.slice(1)); },
    });
  `,
  'src/ui/components/spare-note/template.hbs': 'A spare note',
  'src/ui/components/spare-note/component.js': `
    import Component from '@ember/component';
    export default Component.extend({ label: 'Spare' });
  `,
};

/** For a module whose `installed` folder is a copy of src/ as `ember install` left it. */
function testSrcScripts({ open, serveBuild, defer }) {
  let built;
  async function setUp({ app, installed }) {
    app.move('src', 'elsewhere');
    defer(() => (app.remove('src'), app.move('elsewhere', 'src')));
    fs.cpSync(installed, app.locate('src'), { recursive: true });
    const routes = ROUTES.map((name) => `this.route('${name}');`).join('');
    const router = app
      .read('src/router.js')
      .replace(/Router\.map\(function ?\(\) \{/, `$&${routes}`);
    defer(app.write({ ...FILES, 'src/router.js': router }));
    return (built ??= app.build('production'));
  }
  const listOf = async (page) => (await page.text('#list')).replace(/\s+/g, ' ');
  const textsOf = (name) => [`All ${name}`, `List of ${name}`, `One of the ${name}`];
  const fetchedBy = (site) => ROUTES.flatMap(textsOf).filter((text) => site.js.includes(text));

  test("split scripts: a first visit loads no other route's modules", async function (assert) {
    const build = await setUp(this);
    for (const name of ROUTES) {
      const site = await serveBuild(build);
      const page = await open(`${site.url}/${name}`, { prepare });
      await page.shows('A shared note');
      assert.strictEqual(await listOf(page), `List of ${name}: One of the ${name}`);
      assert.deepEqual(fetchedBy(site), textsOf(name));
      assert.false(site.js.includes('A spare note'));
      assert.deepEqual(await notesOf(page), ['load']);
    }
    assert.true(/The app's script is [\d,]+ bytes gzipped/.test(build.output), build.output);
  });

  test('split scripts: the rest comes when the page is idle, or for a transition', async function (assert) {
    const build = await setUp(this);
    for (const idles of [true, false]) {
      const site = await serveBuild(build);
      const page = await open(`${site.url}/books`, { prepare, idles });
      await page.shows('All books');
      if (idles) await whenDefined(page, 'All films');
      assert.strictEqual(site.requests.some(isRest), idles);

      for (const name of ['films', 'songs', 'books']) {
        await page.go(`/${name}`);
        await page.shows(`All ${name}`);
        assert.strictEqual(await listOf(page), `List of ${name}: One of the ${name}`);
      }
      assert.strictEqual(site.requests.filter(isRest).length, 1);
      assert.deepEqual(await notesOf(page), ['load']);
    }
  });

  test('split scripts: `hasRegistration` loads nothing, and a lookup after it gets the module', async function (assert) {
    const site = await serveBuild(await setUp(this));
    const page = await open(`${site.url}/books`, { prepare, script: keepOwner });
    await page.shows('All books');
    const names = ['component:spare-note', 'template:films', 'component:no-such'];
    assert.deepEqual(await areRegistered(page, names), [true, true, false]);
    assert.false(site.requests.some(isRest));
    assert.deepEqual(await notesOf(page), ['load']);

    const label = `owner().factoryFor('component:spare-note').create().label`;
    assert.strictEqual(await page.raw.evaluate(label), 'Spare');
    await page.go('/films');
    await page.shows('One of the films');
  });

  test('split scripts: `stylegraph verify` names a miss', async function (assert) {
    const { site } = await setUp(this);
    const urls = ['/books', '/songs#component:spare-note'];
    assert.deepEqual(await verify(this.app, ['--before', site, '--prod', site], urls), {
      status: 1,
      text: `same    /books
MISS    /songs#component:spare-note
  Asked for before its script had loaded: spare-note.
    Fix: Add \`{{! import spare-note }}\` to src/ui/routes/songs/template.hbs.
2 pages compared at 800 px: none differed.
1 page asked for a module before its script had loaded.
Each was also reached by a transition.
`,
    });
  });
}

module.exports = { testSrcScripts };
