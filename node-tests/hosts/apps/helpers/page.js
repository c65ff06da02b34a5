'use strict';

const QUnit = require('qunit');
const { launchChromium } = require('../../../helpers/chromium');
const { serve } = require('../../../../dist/tools/verify/serve');
const { Gate, until } = require('./gate');

/** Runs in the page. */
function stayBusy() {
  window.putOff = [];
  window.requestIdleCallback = (work) => window.putOff.push(work);
}

/** Gives a QUnit module a browser. A page error or a failed request fails the test that saw it. */
function setupBrowser(hooks) {
  let browser;
  const closings = [];
  const cleanups = [];

  hooks.before(async () => (browser = await launchChromium()));
  hooks.after(() => browser?.close());
  hooks.afterEach(async () => {
    // Pages go first, so that none sees a test's edits being undone.
    for (const step of [...closings.splice(0), ...cleanups.splice(0).reverse()]) await step();
  });

  /**
   * `prepare` gets the blank page, and `script` runs in it first. `tolerates` matches the problems
   * that the test brings about.
   * Unless it `idles`, the page is busy until `idle()`, and so fetches the whole only when it must.
   */
  async function open(url, { prepare, script, tolerates, waitUntil, idles = false } = {}) {
    const page = await browser.newPage();
    const problems = [];
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on(
      'console',
      (log) => /Content Security Policy/.test(log.text()) && problems.push(log.text()),
    );
    page.on('response', (response) => response.status() >= 400 && problems.push(response.url()));
    closings.push(async () => {
      await page.close();
      const unexpected = problems.filter((problem) => !tolerates?.test(problem));
      QUnit.assert.deepEqual(unexpected, [], `${url} has no errors`);
    });
    await prepare?.(page);
    if (script) await page.addInitScript(script);
    if (!idles) await page.addInitScript(stayBusy);
    await page.goto(url, { waitUntil });

    const style = (selector, property) =>
      page
        .locator(selector)
        .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property);

    return {
      raw: page,
      /** Goes to a URL without a reload, as the Back button does. */
      go: (path) =>
        page.evaluate((to) => {
          history.pushState({ path: to }, '', to);
          dispatchEvent(new PopStateEvent('popstate'));
        }, path),
      /** Runs the work that the page has put off so far. */
      idle: () => page.evaluate(() => window.putOff.splice(0).forEach((work) => work())),
      shows: (text) =>
        page.waitForFunction((wanted) => document.body?.textContent.includes(wanted), text),
      text: async (selector) => (await page.textContent(selector)).trim(),
      style,
      /** Waits for a style. A reload may cut a question short. */
      gets: (selector, property, value) =>
        until(async () => (await style(selector, property).catch(() => {})) === value),
      attribute: (selector, name) => page.getAttribute(selector, name),
    };
  }

  async function openBuild({ site }, path = '/') {
    const server = await serve(site);
    cleanups.push(server.close);
    return open(server.url + path);
  }

  /** Serves a build through a gate, which shows the test each request and lets it step in. */
  async function serveBuild({ site }, gate) {
    const server = await serve(site);
    gate ??= await Gate.open();
    gate.target = server.url;
    cleanups.push(server.close, () => gate.close());
    return gate;
  }

  return { open, openBuild, serveBuild, defer: (cleanup) => cleanups.push(cleanup) };
}

module.exports = { setupBrowser };
