'use strict';

const { test } = require('qunit');
const { takeSnapshot } = require('../../../helpers/snapshot');
const { Gate } = require('./gate');
const { afterSwap, assertSwapsUnseen, fetchedFrom, linkedIn } = require('./swap');

/** Every computed style of a page at first, after each click, and after the lazy import. */
async function journey(page) {
  const snapshots = [];
  const look = async () => {
    await page.raw.mouse.move(0, 700);
    const boxes = JSON.parse(await page.raw.evaluate(takeSnapshot));
    snapshots.push(
      boxes.filter(({ path }) => path.includes('main')).map(({ path, styles }) => path + styles),
    );
  };
  await page.shows('Tabs');
  await look();
  for (const [button, then] of [
    ['#tab', '1'],
    ['#tab', '2'],
    ['#load', 'Later'],
  ]) {
    await page.raw.click(button);
    await page.shows(then);
    await look();
  }
  return snapshots;
}

/** What both bundlers must do. The module's `before` gives `this` an `app`, a `production` build, `build`, `buildFor` a CDN, and `serve`. */
function jsxSuite({ open, serveBuild, defer }) {
  async function devServer(context) {
    const server = await context.serve();
    defer(server.stop);
    return (path) =>
      open(server.url + path, {
        prepare: (blank) => blank.setDefaultTimeout(90_000),
        tolerates: /favicon/,
      });
  }

  test('each page looks as on the dev server, and starts with only its own CSS', async function (assert) {
    const openInDevelopment = await devServer(this);
    for (const [path, own, other] of [
      ['/index.html', '8001px', '8002px'],
      ['/admin.html', '8002px', '8001px'],
    ]) {
      const site = await serveBuild(this.production);
      site.delayCss();
      const page = await open(site.url + path);
      assert.strictEqual(await page.style('h2', 'padding-top'), own);
      assert.strictEqual(await page.style('#tab', 'z-index'), '2', 'it wins a tie with global CSS');
      assert.false(new RegExp(`${other}|7001|order:99|tabs__`).test(site.css), site.css);

      await page.raw.evaluate(() => {
        const note = () =>
          (window.first ??= window.later && getComputedStyle(window.later).flexGrow);
        new MutationObserver(note).observe(document, { childList: true, subtree: true });
      });
      assert.deepEqual(await journey(page), await journey(await openInDevelopment(path)), path);
      assert.strictEqual(
        await page.raw.evaluate('first'),
        '7001',
        'the lazy part was never unstyled',
      );
      assert.strictEqual(await page.style('#tab', 'color'), 'rgb(0, 0, 128)');
      assert.deepEqual(await afterSwap(page), ['whole']);
      assert.deepEqual(fetchedFrom(site).slice(1), ['whole']);
    }
  });

  test('an idle page swaps its subset for the whole, and no frame shows it', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/admin.html`);
    await page.shows('Tabs');
    await assertSwapsUnseen(assert, site, page);

    await page.raw.click('#load');
    assert.strictEqual(await page.style('#later', 'flex-grow'), '7001');
    assert.deepEqual(fetchedFrom(site), ['admin', 'whole'], 'nothing more is fetched');
  });

  test('an import() fails when its CSS does, and works when it is tried again', async function (assert) {
    const site = await serveBuild(this.production);
    const page = await open(`${site.url}/index.html`, { tolerates: /\.css/ });
    site.intercept = (path) => path.endsWith('.css') && 503;
    const failure = page.raw.waitForEvent('pageerror');
    await page.raw.click('#load');
    assert.true((await failure).message.includes('could not be loaded'));
    assert.deepEqual(await linkedIn(page), fetchedFrom(site).slice(0, 1), 'the subset stays');
    site.intercept = () => {};
    await page.raw.click('#load');
    assert.strictEqual(await page.style('#later', 'flex-grow'), '7001');
  });

  test("from a CDN, our links have the `crossorigin` of the bundler's own", async function (assert) {
    const cdn = await Gate.open();
    const build = await this.buildFor(`${cdn.url}/`);
    const site = await serveBuild(build);
    await serveBuild(build, cdn);
    cdn.headers['Access-Control-Allow-Origin'] = '*';

    // A server that writes its own page may leave the attribute out, or the link.
    const edits = ['', `link.removeAttribute('crossorigin')`, 'link.remove()'];
    for (const edit of edits) {
      const page = await open(`${site.url}/index.html`);
      const modeOfLink = () =>
        page.raw.$eval(
          'link[href*=css-blocks], link[href*=stylegraph]',
          (link) => link.crossOrigin,
        );
      assert.strictEqual(await modeOfLink(), 'anonymous');
      await page.raw.evaluate(`var link = document.querySelector('body link'); ${edit}`);
      await page.raw.click('#load');
      assert.strictEqual(await page.style('#later', 'flex-grow'), '7001');
      assert.deepEqual(await afterSwap(page), ['whole']);
      assert.strictEqual(await modeOfLink(), 'anonymous', edit);
    }
  });

  test('after live edits, the page looks as a new production build does', async function (assert) {
    const { app } = this;
    const openInDevelopment = await devServer(this);
    const page = await openInDevelopment('/index.html');
    await page.raw.click('#tab');

    defer(app.replace('src/tabs.block.css', 'order: 1', 'order: 5'));
    await page.gets('#tab', 'order', '5');
    assert.strictEqual(await page.text('#tab'), '1', 'an edit to a declaration keeps the state');

    defer(app.replace('src/tabs.block.css', '.unused', '.tab[wide] { width: 321px } .unused'));
    defer(
      app.replace(
        'src/tabs.tsx',
        '[tabs.tab]: true,',
        '[tabs.tab]: true, [tabs.tab.wide()]: true,',
      ),
    );
    await page.gets('#tab', 'width', '321px');

    const site = await serveBuild(await this.build());
    const [development, production] = [
      await openInDevelopment('/index.html'),
      await open(`${site.url}/index.html`),
    ];
    assert.deepEqual(await journey(production), await journey(development));
  });
}

module.exports = { jsxSuite };
