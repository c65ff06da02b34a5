'use strict';

// `split: { components: true }` in the classic app. Its scoped CSS is split as well.

const { createHash } = require('node:crypto');
const fs = require('node:fs');
const { SourceMap } = require('node:module');
const { done, test } = require('qunit');
const { serve } = require('../../../../dist/tools/verify/serve');
const { App } = require('./app');
const { Gate, until } = require('./gate');
const { useCdn } = require('./global-suite');
const { addScriptRoutes, WORKSHOP } = require('./scripts-app');
const {
  areRegistered,
  isRest,
  isScriptSubset,
  keepOwner,
  notesOf,
  prepare,
  verify,
  whenDefined,
} = require('./split-scripts');

const ALL_SPLITS = { components: true, global: true };

const STRAY = { url: '/desk/component:stray-part', id: 'my-app/components/stray-part' };
/** The inner part is asked for first, but a comment need only name the outer one. */
const MANY_MISSES =
  '/desk/component:inner-part,component:outer-part,component:lone-part,template:about';
const LATER_MISS = '/desk/later,component:later-part';
/** What `verify` advises for those two. */
const FIXES = [
  ['{{! import lone-part outer-part }}', 'app/templates/desk.hbs'],
  [`import 'my-app/templates/about';`, 'app/routes/desk.js'],
  ['{{! import later-part }}', 'app/templates/desk.hbs'],
];

const addFixes = (app) => FIXES.map(([text, file]) => app.write({ [file]: text + app.read(file) }));

function testScripts({ open: openPage, serveBuild, defer }) {
  const open = (url, options) => openPage(url, { prepare, ...options });
  const builds = {};
  let cdn;
  done(() => cdn?.close());

  /** `edit` gives the functions that undo its edits. */
  async function buildWith(app, environment, split, edit = () => []) {
    const undos = [addScriptRoutes(app, split), ...edit()];
    try {
      return await app.build(environment);
    } finally {
      for (const undo of undos.reverse()) undo();
    }
  }
  const development = ({ app }) => (builds.development ??= buildWith(app, 'development'));
  const production = ({ app }) =>
    (builds.production ??= buildWith(app, 'production', undefined, () => [
      app.replace('ember-cli-build.js', '// Add options here', 'sourcemaps: { enabled: true },'),
    ]));
  const siteOf = async (context) => serveBuild(await production(context));

  /** The next release has the fixes, all three kinds of split, a CDN, and a policy that the build sees. */
  async function nextRelease({ app }) {
    cdn ??= await Gate.open();
    cdn.headers['Access-Control-Allow-Origin'] = '*';
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src ${cdn.url}">`;
    const build = await (builds.next ??= buildWith(app, 'production', ALL_SPLITS, () => [
      ...addFixes(app),
      useCdn(app, cdn.url),
      app.replace('app/index.html', '<head>', `<head>${policy}`),
      app.replace('app/templates/posts/show.hbs', 'The post page', 'The new post page'),
    ]));
    const server = await serve(build.site);
    defer(server.close);
    Object.assign(cdn, { target: server.url, requests: [], css: '', js: '' });
    return build;
  }

  async function assertWorkshop(assert, page) {
    await page.shows('From lazy-library');
    for (const [id, text] of Object.entries(WORKSHOP))
      assert.strictEqual(await page.text(`#${id}`), text, id);
  }

  /** The page has loaded once, and missed nothing. */
  const assertSmooth = async (assert, page) => assert.deepEqual(await notesOf(page), ['load']);

  test("split scripts: a first visit has its own modules and CSS, and the others' come when it is idle", async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`);
    await page.shows('The about page');
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.false(site.css.includes('7004'));
    const others = /The post page|The card page|A stray part|the parent| SHOUTS/g;
    assert.deepEqual(site.js.match(others), null);

    await page.idle();
    await whenDefined(page, 'The post page');
    assert.strictEqual(new Set(site.js.match(others)).size, 5);
    await page.go('/posts');
    assert.strictEqual(await page.style('#card', 'order'), '7009');
    assert.strictEqual(site.requests.filter(isRest).length, 1);
    await assertSmooth(assert, page);
  });

  test('split scripts: dynamic components, lookups, subclasses and npm packages work', async function (assert) {
    const site = await siteOf(this);
    const direct = await open(`${site.url}/workshop`);
    await assertWorkshop(assert, direct);
    await assertSmooth(assert, direct);
    assert.false(site.requests.some(isRest));

    const other = await open(`${site.url}/about`);
    await other.shows('The about page');
    await other.go('/workshop');
    await assertWorkshop(assert, other);
    await assertSmooth(assert, other);
  });

  test("split scripts: engines, an addon's component that the app overrides, and a glob work", async function (assert) {
    const site = await siteOf(this);
    const pages = {
      '/kit': ['#kit i', '8005'],
      '/shop': ['#shop', '8003'],
      '/blog': ['#blog', '8004'],
      '/board#parts/aliased': ['#globbed', '9002'],
    };
    const urls = Object.keys(pages);
    // Each is seen on a first visit, and after a transition from the one before it.
    for (const [i, first] of urls.entries()) {
      const page = await open(site.url + first);
      for (const url of [first, urls[(i + 1) % urls.length]]) {
        const [selector, order] = pages[url];
        if (url !== first) await page.go(url);
        assert.strictEqual(await page.style(selector, 'order'), order, url);
      }
      await assertSmooth(assert, page);
    }
  });

  test('split scripts: a first visit has its loading and error substates', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/posts/1`, {
      script: () => {
        window.modelOf = (name) =>
          name === 'posts.show' ? new Promise((_, reject) => (window.fail = reject)) : undefined;
      },
      tolerates: /No such post/,
    });
    await page.shows('The posts-loading page');
    await page.raw.evaluate(() => window.fail(new Error('No such post')));
    assert.strictEqual(await page.text('#reason'), 'No such post');
    assert.false(site.requests.some(isRest));
    await assertSmooth(assert, page);
  });

  test('split scripts: a transition shows its loading substate, and runs no hook until the rest has come', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, {
      script: () => {
        window.models = [];
        window.modelOf = (name) => void window.models.push(name);
      },
    });
    await page.shows('The about page');
    const release = site.hold(isRest);
    await page.go('/posts/1');
    await page.shows('The loading page');
    await until(() => site.requests.some(isRest));
    assert.deepEqual(await page.raw.evaluate('models'), ['about']);

    release();
    assert.strictEqual(await page.style('#post', 'order'), '7004');
    assert.deepEqual(await page.raw.evaluate('models'), ['about', 'posts', 'posts.show']);
    await assertSmooth(assert, page);
  });

  test('split scripts: a redirect before anything shows takes the other subset', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, {
      script: `(${keepOwner})();
        window.modelOf = (name) => {
          if (name === 'about') owner().lookup('service:router').transitionTo('/workshop');
        };`,
    });
    await assertWorkshop(assert, page);
    assert.strictEqual(site.requests.filter(isScriptSubset).length, 2);
    assert.false(site.requests.some(isRest));
    await assertSmooth(assert, page);
  });

  test('split scripts: the list of modules, and the answer to any lookup, are those of an unsplit page', async function (assert) {
    const build = await production(this);
    const unsplit = build
      .read('index.html')
      .replace(
        /<template id="stylegraph-scripts"[^]*?<\/script>\s*<\/template>\s*<script[^]*?<\/script>/,
        '',
      )
      .replace(/<script[^>]* data-whole="(.*?)"[^>]*>/, '<script src="$1">');
    const site = await serveBuild(build);
    defer(new App(build.site).write({ 'unsplit.html': unsplit }));
    site.intercept = (path) => path === '/posts/1' && '/unsplit.html';
    const whole = await open(`${site.url}/posts/1`, { script: keepOwner });
    await whole.shows('The post page');
    assert.deepEqual(
      site.requests.filter((path) => /stylegraph-.*\.js$/.test(path)),
      [],
    );

    // Each gets a page of its own, since a miss brings every module.
    const questions = [
      `[Object.keys(requirejs.entries).sort(), typeof owner().lookup('template:workshop')]`,
      `owner().lookup('component:looked-up-part').label`,
      `require('my-app/helpers/shout').default('a')`,
    ];
    for (const question of questions) {
      const page = await open(`${site.url}/about`, { script: keepOwner });
      await page.shows('The about page');
      const answer = await whole.raw.evaluate(question);
      assert.deepEqual(await page.raw.evaluate(question), answer, question);
    }
  });

  test('split scripts: `hasRegistration` loads nothing, and a lookup after it gets the module', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, { script: keepOwner });
    await page.shows('The about page');
    const names = [
      'component:looked-up-part',
      'helper:shout',
      'template:desk',
      'component:no-such',
    ];
    assert.deepEqual(await areRegistered(page, names), [true, true, true, false]);
    assert.false(site.requests.some(isRest));
    await assertSmooth(assert, page);

    const label = await page.raw.evaluate(`owner().lookup('component:looked-up-part').label`);
    assert.strictEqual(label, 'A looked-up part');
    await page.go('/workshop');
    await assertWorkshop(assert, page);
  });

  test('split scripts: FastBoot renders any route, and the app takes over with a subset', async function (assert) {
    const build = await production(this);
    const FastBoot = require(this.app.locate('node_modules/fastboot'));
    const html = await (await new FastBoot({ distPath: build.site }).visit('/posts')).html();
    assert.true(html.includes('The card page'));
    new App(build.site).write({ 'posts/index.html': html });
    defer(() => fs.rmSync(`${build.site}/posts`, { recursive: true }));

    const site = await serveBuild(build);
    const page = await open(`${site.url}/posts`);
    await page.raw.locator('#fastboot-body-start').waitFor({ state: 'detached' });
    assert.strictEqual(await page.style('#card', 'order'), '7009');
    assert.false(site.js.includes('The about page'));
    await page.go('/about');
    await page.shows('The about page');
    await assertSmooth(assert, page);
  });

  test('split scripts: each file has a fingerprint, an integrity hash and a source map', async function (assert) {
    const { files, read } = await production(this);
    const ours = files.filter((file) => /stylegraph-(main|first|rest).*\.js$/.test(file));
    assert.true(ours.length > 5);
    const tags = read('index.html').match(/<script[^>]*>/g);
    for (const file of ours) {
      assert.true(/-[\da-f]{32}\.js$/.test(file), file);
      const tag = tags.find((one) => one.includes(`/${file}`));
      const hashes = /integrity="(.+?)"/.exec(tag)[1].trim().split(/\s+/);
      const hashOf = (kind) => `${kind}-${createHash(kind).update(read(file)).digest('base64')}`;
      assert.deepEqual(
        hashes,
        hashes.map((hash) => hashOf(hash.split('-')[0])),
        file,
      );
    }

    /** The place in the source that a file's map gives for a string in it. */
    const originOf = (file, text) => {
      const [, name] = /sourceMappingURL=(\S+)\s*$/.exec(read(file));
      const map = JSON.parse(read(`assets/${name.split('/').pop()}`));
      const lines = read(file).slice(0, read(file).indexOf(text)).split('\n');
      const found = new SourceMap(map).findEntry(lines.length - 1, lines.at(-1).length);
      return [found.originalSource, found.originalLine, found.originalColumn];
    };
    const own = files.find((file) => /^assets\/my-app-\w{32}\.js$/.test(file));
    const sources = {
      'a child of ': ['my-app/components/child-part.js', 'first', 'rest'],
      ' SHOUTS': ['my-app/helpers/shout.js', 'first', 'rest'],
      'component:no-such-part': ['my-app/routes/workshop.js', 'main'],
    };
    for (const [text, [source, ...kinds]] of Object.entries(sources)) {
      const [, line, column] = originOf(own, text);
      for (const kind of kinds) {
        const file = ours.find((one) => one.includes(`-${kind}-`) && read(one).includes(text));
        assert.deepEqual(originOf(file, text), [source, line, column], `${text} in ${file}`);
      }
    }
  });

  test('split scripts: development gets everything at once', async function (assert) {
    const build = await development(this);
    const site = await serveBuild(build);
    await assertWorkshop(assert, await open(`${site.url}/workshop`));
    assert.true(site.js.includes('A stray part') && site.js.includes('The post page'));
    assert.deepEqual(
      build.files.filter((file) => /stylegraph-(main|first|rest)/.test(file)),
      [],
    );
  });

  test('split scripts: a miss recovers without a reload', async function (assert) {
    const site = await siteOf(this);
    const page = await open(site.url + STRAY.url);
    await page.shows('A stray part');
    await page.go('/workshop');
    await assertWorkshop(assert, page);
    assert.deepEqual(await notesOf(page), ['load', STRAY.id]);
    assert.strictEqual(site.requests.filter(isRest).length, 1);
  });

  test('split scripts: under a policy, a miss reloads once', async function (assert) {
    const unseen = await siteOf(this);
    unseen.headers['Content-Security-Policy'] = `script-src 'self' 'unsafe-inline'`;
    for (const site of [unseen, await serveBuild(await nextRelease(this))]) {
      const page = await open(site.url + STRAY.url, {
        tolerates: site === unseen ? /stray-part|unsafe-eval/ : /stray-part/,
        waitUntil: 'commit',
      });
      await page.raw.getByText('A stray part').waitFor();
      assert.deepEqual(await notesOf(page), ['load', STRAY.id, 'load']);

      await page.raw.goto(`${site.url}/desk/component:looked-up-part,component:fixed-part`);
      await page.shows('A fixed part');
      assert.deepEqual((await notesOf(page)).slice(3), ['load'], 'a later visit has everything');
    }
  });

  test('split scripts: a rest that does not match its hash is not run, and causes no loop', async function (assert) {
    const build = await production(this);
    const changed = `sessionStorage.wasRun = 'yes';${build.read(build.files.find(isRest))}`;
    defer(new App(build.site).write({ 'changed.js': changed }));
    const site = await serveBuild(build);
    site.intercept = (path) => isRest(path) && '/changed.js';

    const page = await open(site.url + STRAY.url, {
      tolerates: /stray-part/,
      waitUntil: 'commit',
    });
    await page.raw.getByText(/stylegraph-rest.* could not be loaded/).waitFor();
    assert.deepEqual(await notesOf(page), ['load', STRAY.id, 'load']);
    assert.strictEqual(await page.raw.evaluate('sessionStorage.wasRun'), undefined);
  });

  const FAILURES = { 'is not found': 404, 'was removed by a deploy': '/index.html' };
  for (const [title, answer] of Object.entries(FAILURES)) {
    test(`split scripts: the page gets the rest if its subset ${title}`, async function (assert) {
      const site = await siteOf(this);
      site.intercept = (path) => isScriptSubset(path) && answer;
      const page = await open(`${site.url}/workshop`, { tolerates: /stylegraph-first/ });
      await assertWorkshop(assert, page);
      assert.true(site.requests.some(isRest));
      await assertSmooth(assert, page);
    });
  }

  test('split scripts: if the rest fails three times the route gets an error, and the next transition tries again', async function (assert) {
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, { tolerates: /stylegraph-rest/ });
    await page.shows('The about page');
    site.intercept = (path) => isRest(path) && 500;
    await page.go('/workshop');
    assert.true(/stylegraph-rest/.test(await page.text('#reason')));
    assert.strictEqual(site.requests.filter(isRest).length, 3);

    await page.go('/about');
    await page.shows('The about page');
    let failures = 0;
    site.intercept = (path) => isRest(path) && failures++ === 0 && 500;
    await page.go('/workshop');
    await assertWorkshop(assert, page);
    await assertSmooth(assert, page);
  });

  test('split scripts: after a deploy, a transition loads its page from the new release', async function (assert) {
    const next = await nextRelease(this);
    const site = await siteOf(this);
    const page = await open(`${site.url}/about`, { script: keepOwner, tolerates: /stylegraph/ });
    await page.shows('The about page');

    await serveBuild(next, site);
    await page.raw.evaluate(`void owner().lookup('service:router').transitionTo('/posts/1')`);
    await page.raw.getByText('The new post page').waitFor();
    assert.strictEqual(page.raw.url(), `${site.url}/posts/1`);
    assert.deepEqual(await notesOf(page), ['load', 'load']);
  });

  test('split scripts: with global CSS split too, a CDN and a strict policy', async function (assert) {
    const site = await serveBuild(await nextRelease(this));
    const page = await open(`${site.url}/workshop`);
    await assertWorkshop(assert, page);
    assert.strictEqual(await page.style('#picked', 'order'), '8201');
    assert.deepEqual((cdn.css + cdn.js).match(/order:8202|order:7004|The new post page/g), null);

    await page.go('/posts/1');
    assert.strictEqual(await page.style('#post', 'order'), '7004');
    assert.true(cdn.css.includes('order:8202') && cdn.requests.some(isRest));
    assert.deepEqual(
      site.requests.filter((path) => /\.(css|js)$/.test(path)),
      [],
    );
    await assertSmooth(assert, page);
  });

  test('split scripts: `stylegraph verify` names every miss of a visit and of a transition', async function (assert) {
    const [dev, prod] = [await development(this), await production(this)];
    defer(addScriptRoutes(this.app));
    const urls = ['/desk/nothing', LATER_MISS, MANY_MISSES];
    const { status, text } = await verify(this.app, ['--dev', dev.site, '--prod', prod.site], urls);
    const [many, template, later] = FIXES.map(([fix, file]) => `Fix: Add \`${fix}\` to ${file}.`);
    assert.strictEqual(status, 1);
    assert.strictEqual(
      text,
      `same    /desk/nothing
MISS    ${LATER_MISS}
  After a transition from /desk/nothing:
  Asked for before its script had loaded: later-part.
    ${later}
MISS    ${MANY_MISSES}
  Asked for before its script had loaded: lone-part, outer-part.
    ${many}
  Asked for before its script had loaded: my-app/templates/about.
    ${template}
3 pages compared at 800 px: none differed.
3 pages started with a subset, and no rule arrived late.
2 pages asked for a module before its script had loaded.
Each was also reached by a transition.
`,
    );
  });

  test('split scripts: its fixes work, and it reports a miss that ends in a reload', async function (assert) {
    const [dev, prod] = [await development(this), await nextRelease(this)];
    [addScriptRoutes(this.app, ALL_SPLITS), ...addFixes(this.app)].forEach(defer);
    const sites = ['--dev', dev.site, '--prod', prod.site];
    assert.deepEqual(await verify(this.app, sites, [MANY_MISSES, LATER_MISS]), {
      status: 0,
      text: `same    ${MANY_MISSES}
same    ${LATER_MISS}
2 pages compared at 800 px: none differed.
2 pages started with a subset, and no rule arrived late.
The scripts of 2 pages were checked for misses, and there were none.
Each was also reached by a transition.
`,
    });

    const later = '/desk/later,component:stray-part';
    const { status, text } = await verify(this.app, sites, ['/desk/nothing', later, STRAY.url]);
    const miss = `  Asked for before its script had loaded: stray-part.
    Fix: Add \`{{! import stray-part }}\` to app/templates/desk.hbs.`;
    assert.strictEqual(status, 1);
    assert.strictEqual(
      text.slice(0, text.indexOf('3 pages started')),
      `same    /desk/nothing
MISS    ${later}
  After a transition from /desk/nothing:
${miss}
MISS    ${STRAY.url}
${miss}
3 pages compared at 800 px: none differed.
`,
    );
  });
}

module.exports = { testScripts };
