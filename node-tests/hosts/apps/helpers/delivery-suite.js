'use strict';

const { hash } = require('node:crypto');
const { gzipSync } = require('node:zlib');
const { test } = require('qunit');
const { App } = require('./app');
const { Gate, until } = require('./gate');
const { configWith, SRC_LAYOUT } = require('./routed-app');
const { assertStyled } = require('./styled-app');
const { afterSwap, fetchedFrom, linkedIn } = require('./swap');

const ABOUT = SRC_LAYOUT.routes('about');
const isAppScript = (path) => /(vendor|my-app)-\w+\.js$/.test(path);

/** Enough CSS for a split to pay, which hardly compresses. */
function bulkFor(name) {
  const noise = (i) => hash('sha256', name + i);
  return `.text { grid-template-areas: "${Array.from({ length: 150 }, (_, i) => `a${noise(i)}`).join(' ')}"; }`;
}

function appScriptOf({ files, read }) {
  return read(files.find((file) => /my-app-\w+\.js$/.test(file)));
}

/** The loader's module, cut from the app's minified bundle. */
function shippedLoader(build) {
  const modules = appScriptOf(build).split(/(?=\bdefine\(")/);
  return modules.find((code) => /^define\("[^"]*stylegraph-loader"/.test(code));
}

/** The tests of how ember-cli ships the CSS of a src/ app, which need builds of their own. */
function testDelivery({ open, serveBuild, defer }) {
  /** Visits /about directly, and sees its CSS come while `assets` holds the app's scripts back. */
  async function visitAbout(url, assets) {
    const release = assets.hold(isAppScript);
    const page = await open(url, { waitUntil: 'commit' });
    await until(() => assets.css.includes('order:7001'));
    release();
    return page;
  }

  test('the loader is at most 1.5 KB gzipped beside its routes, and development has none', function (assert) {
    const { length } = gzipSync(shippedLoader(this.production).replace(/\[\["",.*?\]\]\]/, ''));
    assert.true(length <= 1500, `${length} bytes`);
    assert.false(this.development.read('assets/my-app.js').includes('stylegraph-loader'));
  });

  test('a split that pays, a CDN, integrity, a policy in the page, source maps and prune', async function (assert) {
    const { app } = this;
    const cdn = await Gate.open();
    defer(() => cdn.close());
    const options = `
      sourcemaps: { enabled: true, extensions: ['css'] },
      fingerprint: { prepend: '${cdn.url}/' },
      autoImport: { publicAssetURL: '${cdn.url}/assets' },
      SRI: { crossorigin: 'anonymous' },
    `;
    const policy = `<meta http-equiv="Content-Security-Policy" content="default-src ${cdn.url}">`;
    defer(app.replace('ember-cli-build.js', '// Add options here', options));
    defer(app.replace('src/ui/index.html', '<head>', `<head>${policy}`));
    defer(app.replace(SRC_LAYOUT.routes('gallery').hbs, '{{component this.model}}', ''));
    defer(app.write({ 'stylegraph.config.js': 'module.exports = { prune: true };' }));
    for (const name of ['gallery', 'posts/show']) {
      const { css } = SRC_LAYOUT.routes(name);
      defer(app.write({ [css]: app.read(css) + bulkFor(name) }));
    }

    const build = await app.build('production');
    const site = await serveBuild(build);
    await serveBuild(build, cdn);
    cdn.headers['Access-Control-Allow-Origin'] = '*';

    const page = await visitAbout(`${site.url}/about`, cdn);
    assert.strictEqual(await page.style('#about', 'order'), '7001');
    assert.true(/^\d$/.test(await linkedIn(page)), 'it has a numbered subset');
    assert.false(cdn.css.includes('grid-template-areas'));

    const link = 'stylegraph-links > link';
    assert.true((await page.attribute(link, 'integrity')).startsWith('sha'));
    const css = build.read(/assets\/.*/.exec(await page.attribute(link, 'href'))[0]);
    const { sources } = JSON.parse(build.read(`assets/${/([^/=]+\.map\.json)/.exec(css)[1]}`));
    assert.true(sources.some((source) => source.endsWith(ABOUT.css)));

    await page.go('/posts/1');
    assert.strictEqual(await page.style('#post', 'order'), '7004');
    assert.deepEqual(await afterSwap(page), ['whole']);
    assert.true((await page.attribute(link, 'integrity')).startsWith('sha'));
    await page.go('/');
    await assertStyled(assert, page);
    assert.deepEqual(site.requests, ['/about'], 'all else is from the CDN');

    assert.true(/Left out .*spare-card/s.test(build.output), build.output);
    assert.false(appScriptOf(build).includes('The spare page'));
    assert.true(appScriptOf(this.production).includes('The spare page'));
  });

  test('a CSS-only change, a rootURL, a policy in a header, and no `loadRest`', async function (assert) {
    const { app, production: before } = this;
    defer(app.replace(ABOUT.css, 'rgb(0, 1, 0)', 'rgb(0, 99, 0)'));
    defer(
      app.write({ 'stylegraph.config.js': configWith({ inlineScript: false, loadRest: false }) }),
    );
    defer(app.replace('config/environment.js', `rootURL: '/'`, `rootURL: '/shop/'`));
    const build = await app.build('production', 'shop');
    // The server answers an unknown URL with the page at its root.
    new App(build.site).write({ 'index.html': build.read('index.html') });

    const stale = build.files.filter(
      (file) =>
        /\.(css|js)$/.test(file) &&
        before.files.includes(file) &&
        before.read(file) !== build.read(file),
    );
    assert.deepEqual(stale, [], 'no file changed under the same name');

    const site = await serveBuild(build);
    site.headers['Content-Security-Policy'] = `default-src 'self'`;
    const page = await visitAbout(`${site.url}/shop/about`, site);
    assert.strictEqual(await page.style('#about', 'color'), 'rgb(0, 99, 0)');
    await page.idle();
    assert.deepEqual(await linkedIn(page), ['about'], 'being idle brings nothing');
    await page.go('/shop/');
    await assertStyled(assert, page);
    assert.deepEqual(fetchedFrom(site), ['about', 'whole']);
  });
}

module.exports = { testDelivery };
