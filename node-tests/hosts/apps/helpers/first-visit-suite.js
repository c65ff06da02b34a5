'use strict';

const { test } = require('qunit');
const { until } = require('./gate');
const { afterSwap, fetchedFrom, isWhole, linkedIn, nameOf } = require('./swap');

const isScript = (path) => path.endsWith('.js');

/** Runs in the page. Notes the stylesheets and the look of an element at the moment that it appears. */
function noteArrival(id) {
  new MutationObserver(() => {
    const element = document.getElementById(id);
    window.arrival ??= element && {
      order: getComputedStyle(element).order,
      urls: Array.from(document.styleSheets, ({ href }) => href),
    };
  }).observe(document, { childList: true, subtree: true });
}

/** Runs in the page. The app doesn't start until the test calls `app.advanceReadiness()`. */
function holdApp() {
  window.onApp = (app) => (window.app = app).deferReadiness();
}

/** The tests of how a page starts, for a module whose `production` build has the routed app. */
function testFirstVisit({ open, serveBuild }) {
  const watching = (id) => (blank) => blank.addInitScript(noteArrival, id);

  async function arrivalIn({ raw }) {
    const { order, urls } = await (await raw.waitForFunction(() => window.arrival)).jsonValue();
    return [order, ...urls.flatMap((url) => nameOf(url) ?? [])];
  }

  test("a direct visit asks for its subset before the app's JavaScript comes", async function (assert) {
    const site = await serveBuild(this.production);
    const release = site.hold(isScript);
    const page = await open(`${site.url}/posts/1`, { waitUntil: 'commit' });
    await until(() => ['order:7002', 'order:7004'].every((mark) => site.css.includes(mark)));

    release();
    assert.strictEqual(await page.style('#post', 'order'), '7004');
    await page.raw.waitForLoadState();
    assert.deepEqual(await linkedIn(page), ['posts-show']);
    assert.deepEqual(site.requests, [...new Set(site.requests)], 'nothing is fetched twice');
  });

  test('a redirect swaps one subset for another, before anything shows', async function (assert) {
    const site = await serveBuild(this.production);
    site.delayCss();
    const page = await open(`${site.url}/about`, {
      prepare: watching('post'),
      script: () => {
        window.modelOf = (name, route) =>
          name === 'about' && route._router.transitionTo('/posts/1');
      },
    });
    assert.deepEqual(await arrivalIn(page), ['7004', 'posts-show']);
    assert.strictEqual(await page.style('#post + div', 'color'), 'rgb(0, 0, 255)');
    assert.deepEqual(fetchedFrom(site), ['about', 'posts-show']);
  });

  test('once something shows, a redirect waits for the whole', async function (assert) {
    const site = await serveBuild(this.production);
    site.delayCss();
    const page = await open(`${site.url}/posts/1`, {
      prepare: watching('about'),
      script: () => {
        window.modelOf = (name, route) =>
          name === 'posts.show' && new Promise(() => (window.route = route));
      },
    });
    await page.shows('The posts-loading page');
    await page.raw.evaluate(() => void window.route._router.transitionTo('about'));
    assert.deepEqual(await arrivalIn(page), ['7001', 'whole']);
    assert.deepEqual(fetchedFrom(site), ['posts-show', 'whole']);
  });

  for (const [outcome, answer] of [
    ['fails', 503],
    ['is answered with index.html', '/index.html'],
  ]) {
    test(`the whole stands in for a subset that ${outcome}`, async function (assert) {
      const site = await serveBuild(this.production);
      site.intercept = (path) => nameOf(path) === 'about' && answer;
      const page = await open(`${site.url}/about`, {
        prepare: watching('about'),
        tolerates: /stylegraph-about/,
      });
      assert.deepEqual(await arrivalIn(page), ['7001', 'whole']);
    });
  }

  test("the loader links the subset if a policy blocks the page's script", async function (assert) {
    const site = await serveBuild(this.production);
    site.headers['Content-Security-Policy'] = `script-src 'self'`;
    site.delayCss();
    const page = await open(`${site.url}/about`, {
      prepare: watching('about'),
      tolerates: /inline script/,
    });
    assert.deepEqual(await arrivalIn(page), ['7001', 'about']);
  });

  test('a page that does not route gets the whole', async function (assert) {
    const site = await serveBuild(this.production);
    assert.deepEqual(await linkedIn(await open(`${site.url}/iframe.html`, { script: holdApp })), [
      'whole',
    ]);
    assert.deepEqual(fetchedFrom(site), ['whole'], 'at once, if no route has its URL');

    const page = await open(`${site.url}/about`, { prepare: watching('about'), script: holdApp });
    assert.deepEqual(await afterSwap(page), ['whole'], 'or else once it has loaded');
    await page.raw.evaluate(() => window.app.advanceReadiness());
    assert.deepEqual(await arrivalIn(page), ['7001', 'whole'], 'which a late start keeps');
  });

  test('an app that starts late does not wait for that', async function (assert) {
    const site = await serveBuild(this.production);
    const release = site.hold(isWhole);
    const page = await open(`${site.url}/about`, { prepare: watching('about'), script: holdApp });
    await until(() => site.requests.some(isWhole));
    await page.raw.evaluate(() => window.app.advanceReadiness());
    assert.deepEqual(await arrivalIn(page), ['7001', 'about']);
    assert.deepEqual(fetchedFrom(site), ['about', 'whole']);

    release();
    await page.idle();
    assert.deepEqual(await afterSwap(page), ['whole']);
  });

  test('a page whose router only makes URLs for links gets the whole', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/about`, {
      script: () => {
        window.onApp = (app) => {
          app.deferReadiness();
          window.router = app.buildInstance().lookup('router:main');
          window.router.setupRouter();
        };
      },
    });
    await page.raw.waitForFunction('window.router');
    await page.idle();
    assert.deepEqual(await afterSwap(page), ['whole']);
  });
}

module.exports = { testFirstVisit };
