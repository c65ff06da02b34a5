'use strict';

const { compareSnapshots } = require('../../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../../helpers/snapshot');
const { fetchedFrom } = require('./swap');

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

async function travel({ open }, site, journey, onFirstPage = () => {}) {
  const prepare = (blank) => blank.addInitScript(`(${recordFrames})(${takeSnapshot})`);
  const page = await open(site.url + journey[0].url, { prepare });
  for (const [i, { url, shows }] of journey.entries()) {
    if (i > 0) await page.go(url);
    await page.shows(shows);
    await page.raw.evaluate(() => window.recordFrame());
    if (i === 0) onFirstPage();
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
 * Visits the pages directly and in several orders, with production's CSS late.
 * Every frame must look as in development, and a visit fetches its own subset, and then only
 * the whole. Returns the text of each frame.
 */
async function assertJourneys(assert, browser, { development, production }, pages) {
  const [reference, site] = [
    await browser.serveBuild(development),
    await browser.serveBuild(production),
  ];
  site.delayCss();

  const expected = [];
  for (const journey of journeysOver(pages)) {
    expected.push(...(await travel(browser, reference, journey)));
  }

  const seen = [];
  for (const journey of journeysOver(pages)) {
    Object.assign(site, { css: '', requests: [] });
    const frames = await travel(browser, site, journey, () => {
      assert.deepEqual(
        pages.filter(({ mark }) => mark && site.css.includes(mark)),
        journey.slice(0, 1).filter(({ mark }) => mark),
        'at first, only the CSS of that page',
      );
    });
    assert.deepEqual(fetchedFrom(site).slice(1), ['whole']);
    for (const frame of frames) {
      assert.deepEqual(differencesFrom(expected, frame), [], frame.text.slice(0, 200));
      seen.push(frame.text);
    }
  }
  return seen;
}

module.exports = { assertJourneys };
