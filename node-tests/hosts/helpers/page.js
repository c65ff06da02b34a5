'use strict';

const QUnit = require('qunit');
const { launchChromium } = require('../../helpers/chromium');
const { serve } = require('../../../dist/verify/serve');

/** Gives a QUnit module a browser. A page error or a failed request fails the test that saw it. */
function setupBrowser(hooks) {
  let browser;
  let cleanups = [];

  hooks.before(async () => (browser = await launchChromium()));
  hooks.after(() => browser?.close());
  hooks.afterEach(async () => {
    for (const cleanup of cleanups.reverse()) await cleanup();
    cleanups = [];
  });

  async function open(url) {
    const page = await browser.newPage();
    const problems = [];
    page.setDefaultTimeout(15_000);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('response', (response) => response.status() >= 400 && problems.push(response.url()));
    cleanups.push(async () => {
      await page.close();
      QUnit.assert.deepEqual(problems, [], `${url} has no errors`);
    });
    await page.goto(url);

    return {
      text: async (selector) => (await page.textContent(selector)).trim(),
      style: (selector, property) =>
        page
          .locator(selector)
          .evaluate((element, name) => getComputedStyle(element).getPropertyValue(name), property),
      attribute: (selector, name) => page.getAttribute(selector, name),
    };
  }

  async function openBuild({ site }, path = '/') {
    const server = await serve(site);
    cleanups.push(server.close);
    return open(server.url + path);
  }

  return { open, openBuild, defer: (cleanup) => cleanups.push(cleanup) };
}

module.exports = { setupBrowser };
