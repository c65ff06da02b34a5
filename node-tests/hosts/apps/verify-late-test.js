'use strict';

// `stylegraph verify` on an app with `split: { global: true }`, prerendered pages and no scoped CSS.

const { module: suite, test } = require('qunit');
const { scratchFolder, single, writeApp, writeFiles } = require('../../helpers/app');
const { findChromium } = require('../../helpers/chromium');
const { stylegraph } = require('../../helpers/cli');
const { generate } = require('./helpers/classic-app');

const config = (more = '') =>
  `module.exports = { split: { global: true }, minChunkBytes: 0, ${more} };`;

/** Each page gets its classes and components from the URL's hash, which no build can read. */
const FILES = {
  'stylegraph.config.js': config(),
  'app/templates/application.hbs': '{{outlet}}',
  'app/templates/application.gjs': null,
  'app/templates/index.hbs': '<p class="home">Home</p>',
  'app/templates/about.hbs': '<p class="about">About</p><SalesChart />',
  'app/templates/status.hbs': '<p class="status {{(hash-of)}}">Status</p>',
  'app/templates/board.hbs':
    '{{! import plain-note }}<p>Board</p>{{#if (hash-of)}}{{component (hash-of)}}{{/if}}',
  'app/helpers/hash-of.js': `export default () => globalThis.location?.hash.slice(1);`,
  'app/components/plain-note.hbs': '<p>Note</p>',
  'app/components/sales-chart.hbs': '<p class="chart"><b class="chart-bar">1</b></p>',
  'public/print.css': '.home, .status { color: silver }',
  'app/styles/app.css': `
    .home { order: 1 } .about { order: 2 }
    .status { transition: color 1000s 1000s }
    .status.alarm, .unused { color: red }
    @media (min-width: 5000px) { .alarm:hover::after { content: "!" } }
    .chart .chart-bar { order: 3 }
    .only-at-first { order: 4 }`,
};

suite('stylegraph verify, where global CSS is split', function (hooks) {
  hooks.before(async function (assert) {
    assert.timeout(20 * 60_000);
    const app = await generate({ 'ember-cli-fastboot': '~4.1.5', prember: '^2.1.0' });
    await app.install();
    app.write(FILES);
    app.replace('config/targets.js', 'browsers,', `browsers, node: 'current',`);
    app.replace(
      'app/router.js',
      'function () {',
      `function () { this.route('about'); this.route('status'); this.route('board');`,
    );
    app.replace(
      'ember-cli-build.js',
      'new EmberApp(defaults, {',
      `new EmberApp(defaults, { prember: { urls: ['/', '/about', '/status', '/board'] },`,
    );
    app.replace(
      'app/index.html',
      '{{content-for "head-footer"}}',
      '<link rel="stylesheet" href="{{rootURL}}print.css" media="print">{{content-for "head-footer"}}',
    );
    // Until the app replaces the prerendered page, that has a class from the URL's query.
    app.replace(
      'app/index.html',
      '{{content-for "body-footer"}}',
      `<script>document.querySelector('p')?.classList.add(location.search.slice(1) || 'none')</script>`,
    );
    const development = await app.build('development');
    const production = await app.build('production');
    this.verify = async (urls, builds = ['--dev', development.site, '--prod', production.site]) => {
      const args = ['verify', ...builds, '--width=800', ...urls.map((url) => `--url=${url}`)];
      const { status, stdout, stderr } = await stylegraph(app.root, args, {
        CHROME_BIN: await findChromium(),
      });
      return { status, text: (stdout + stderr).replace(/-[\da-f]{32}| \(\d+ elements\)/g, '') };
    };
    Object.assign(this, { app, development, production });
  });
  hooks.beforeEach((assert) => assert.timeout(10 * 60_000));

  test('passes pages that lack nothing', async function (assert) {
    assert.deepEqual(await this.verify(['/', '/about']), {
      status: 0,
      text: `same    /
same    /about
2 pages compared at 800 px: none differed.
2 pages started with a subset, and no rule arrived late.
Each was also reached by a transition.
No scoped rules were found in production.
`,
    });
  });

  test('names each late rule and its class, with a fix that works', async function (assert) {
    const { app, development } = this;
    const urls = ['/status#alarm', '/board#sales-chart', '/about?only-at-first'];
    const { status, text } = await this.verify(urls);
    assert.strictEqual(status, 1);
    assert.strictEqual(
      text.slice(0, text.indexOf('Each was')),
      `LATE    /status#alarm
  The build didn't expect .alarm on this route, so 2 rules arrived late:
    /assets/my-app.css  .status.alarm { color: red; }
    /assets/my-app.css  .alarm:hover::after { content: "!"; }
    Fix: Add \`'alarm'\` to the option \`dynamicClasses\`.
LATE    /board#sales-chart
  The build didn't expect .chart, .chart-bar on this route, so 1 rule arrived late:
    /assets/my-app.css  .chart .chart-bar { order: 3; }
    Fix: Add \`{{! import sales-chart }}\` to app/templates/board.hbs. If the page doesn't show that component, add \`'chart', 'chart-bar'\` to the option \`dynamicClasses\`.
LATE    /about?only-at-first
  Before the app started:
  The build didn't expect .only-at-first on this route, so 1 rule arrived late:
    /assets/my-app.css  .only-at-first { order: 4; }
    Fix: Add \`'only-at-first'\` to the option \`dynamicClasses\`.
3 pages compared at 800 px: none differed.
3 pages showed something before its CSS had loaded.
`,
    );

    const classes = Array.from(text.matchAll(/Fix: Add `('.*')` to the option/g), ([, one]) => one);
    const [, comment, file] = /Fix: Add `({{.*}})` to (\S+)\./.exec(text);
    const undo = app.write({
      'stylegraph.config.js': config(`dynamicClasses: [${classes}]`),
      [file]: comment + app.read(file),
    });
    const { site } = await app.build('production');
    const fixed = await this.verify(urls, ['--dev', development.site, '--prod', site]).finally(
      undo,
    );
    assert.strictEqual(fixed.status, 0, fixed.text);
    assert.true(fixed.text.includes('3 pages started with a subset'), fixed.text);
  });

  test('gives an older build its whole, too', async function (assert) {
    const { site } = this.production;
    const { text } = await this.verify(['/status#alarm'], ['--before', site, '--prod', site]);
    assert.true(/^LATE [^]*none differed/.test(text), text);
  });
});

suite('stylegraph verify, on a page that lacks rules', function () {
  /** What `verify` says of a page with this subset. The app's source mentions no class. */
  async function lateLines(body, whole, subset = '') {
    const files = (head) => ({
      'index.html': `<!DOCTYPE html><head>${head}</head><body>${body}</body>`,
      'app.css': whole,
      'first.css': subset,
    });
    const [before, now] = [
      '<link rel="stylesheet" href="/app.css">',
      `<template id="stylegraph" data-subsets="1"></template>
       <link rel="stylegraph" data-whole href="/app.css">
       <link data-subset rel="stylesheet" href="/first.css">`,
    ].map((head) => writeFiles(scratchFolder(), files(head)));
    const { stdout } = await stylegraph(
      writeApp(single('<p></p>', '')),
      ['verify', '--before', before, '--prod', now, '--width=800'],
      { CHROME_BIN: await findChromium() },
    );
    return stdout.split('\n').filter((line) => /^ +(?!Fix)\S|^1 page compared/.test(line));
  }

  test('reads selectors as the browser does', async function (assert) {
    const kept = '.kept { order: 1 }';
    const whole = String.raw`
      .kept, .w-1\/3 { order: 1 }
      @layer a { @supports (top: 0) { .x:not(:hover) > :is(i, .none) { order: 2 } } }
      .x { & i:focus-visible, & u { order: 3 } }
      .x [title="a, ::b"] { order: 4 }
      .x ::selection { color: red }
      .x:not(.kept), .x:checked, .x > b, .none { order: 5 }`;
    const body = '<p class="kept x w-1/3">a<i title="a, ::b"></i></p>';
    assert.deepEqual(await lateLines(body, whole, kept), [
      "  The build didn't expect .w-1/3, .x on this route, so 5 rules arrived late:",
      String.raw`    /app.css  .w-1\/3 { order: 1; }`,
      '    /app.css  .x:not(:hover) > :is(i, .none) { order: 2; }',
      '    /app.css  :is(.x) i:focus-visible { order: 3; }',
      '    /app.css  .x [title="a, ::b"] { order: 4; }',
      '    /app.css  .x ::selection { color: red; }',
      '1 page compared at 800 px: none differed.',
    ]);
  });

  test('sees a change that no selector shows, also behind a transition', async function (assert) {
    const [red, blue] = ['red', 'blue'].map((name) => `p { color: ${name}; transition: 9s 99s }`);
    assert.deepEqual(await lateLines('<p>a</p>', red + blue, blue + red), [
      '  The whole CSS changed html > body > p, though no rule was missing.',
      '1 page compared at 800 px: none differed.',
    ]);
  });
});
