'use strict';

const { compareSnapshots } = require('../../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../../helpers/snapshot');

/** Runs in the page. It looks after every change to the DOM, so no frame can fall between. */
function recordFrames(snapshot) {
  window.recorded = [];
  window.recordFrame = () => {
    const text = document.body.innerText.replace(/\s+/g, ' ').trim();
    if (text) window.recorded.push({ text, boxes: snapshot() });
  };
  new MutationObserver(() => document.body && window.recordFrame()).observe(document, {
    childList: true,
    subtree: true,
  });
  // A slow model brings out the loading substates in development too.
  window.modelOf = () => new Promise((resolve) => setTimeout(resolve, 40));
}

/** Each page comes first once, and the rest follow forwards or backwards. */
function journeysOver(pages) {
  return pages.map((first, i) => {
    const rest = [...pages.slice(i + 1), ...pages.slice(0, i)];
    return [first, ...(i % 2 ? rest.reverse() : rest)];
  });
}

async function travel({ open }, site, journey, onArrival = () => {}) {
  const prepare = (blank) => blank.addInitScript(`(${recordFrames})(${takeSnapshot})`);
  const page = await open(site.url + journey[0].url, { prepare });
  for (const [i, { url, shows }] of journey.entries()) {
    if (i > 0) await page.go(url);
    await page.shows(shows);
    await page.raw.evaluate(() => window.recordFrame());
    onArrival(journey.slice(0, i + 1));
  }
  const frames = await page.raw.evaluate(() => window.recorded);
  await page.raw.close();
  return frames;
}

/** How a frame differs from the nearest of those with the same text. */
function differencesFrom(expected, { text, boxes }) {
  const [nearest = ['development never shows this']] = expected
    .filter((frame) => frame.text === text)
    .map((frame) => compareSnapshots(JSON.parse(frame.boxes), JSON.parse(boxes)))
    .sort((a, b) => a.length - b.length)
    .map((all) => all.map((one) => `${one.box.label} ${one.property}: ${one.production}`));
  return nearest.slice(0, 3);
}

/**
 * Visits the pages directly and in several orders, with production's CSS late and out of order.
 * Every frame must look as in development, and a page's CSS must be fetched only on a visit to it.
 * Returns the text of each frame.
 */
async function assertJourneys(assert, browser, { development, production }, pages) {
  const [reference, site] = [
    await browser.serveBuild(development),
    await browser.serveBuild(production),
  ];
  site.reorderCss();

  const expected = [];
  for (const journey of journeysOver(pages)) {
    expected.push(...(await travel(browser, reference, journey)));
  }

  const seen = [];
  for (const journey of journeysOver(pages)) {
    site.css = '';
    const frames = await travel(browser, site, journey, (visited) => {
      const fetched = pages.filter(({ mark }) => mark && site.css.includes(mark));
      const urlsOf = (some) => some.map(({ url }) => url).sort();
      assert.deepEqual(
        urlsOf(fetched),
        urlsOf(visited.filter(({ mark }) => mark)),
        'only the CSS of the pages visited',
      );
    });
    for (const frame of frames) {
      assert.deepEqual(differencesFrom(expected, frame), [], frame.text.slice(0, 200));
      seen.push(frame.text);
    }
  }
  return seen;
}

module.exports = { assertJourneys };
