'use strict';

// What the tests of every host ask about a page whose subset gives way to the whole.

const { compareSnapshots } = require('../../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../../helpers/snapshot');
const { until } = require('./gate');

/** `/assets/stylegraph-about-1a2b3c4d.css` → `about`. The whole is `whole`, and any other file nothing. */
function nameOf(url) {
  const found =
    /\/(?:stylegraph|css-blocks)(?:-([a-z\d-]+?))??(?:[-.](?:[\w-]{8}|\w{20}|\w{32}))?\.css/.exec(
      url,
    );
  return found ? (found[1] ?? 'whole') : undefined;
}

const isWhole = (url) => nameOf(url) === 'whole';

/** The files of scoped CSS that a gate was asked for, in order. */
const fetchedFrom = (site) => site.requests.flatMap((path) => nameOf(path) ?? []);

/** Those that a page links now. */
async function linkedIn({ raw }) {
  const urls = await raw.evaluate(() =>
    Array.from(document.querySelectorAll('link[rel=stylesheet]'), ({ href }) => href),
  );
  return urls.flatMap((url) => nameOf(url) ?? []);
}

/** Waits until a page links nothing but the whole. Gives what it links then. */
async function afterSwap(page) {
  await until(async () => (await linkedIn(page)).every((name) => name === 'whole'));
  return linkedIn(page);
}

/** Runs in the page. It looks in every frame, and after every change to the DOM. */
function recordLooks(snapshot) {
  window.looks = new Set();
  const look = () => window.looks.add(snapshot(true));
  const everyFrame = () => look() && requestAnimationFrame(everyFrame);
  const changes = { childList: true, attributes: true, subtree: true };
  new MutationObserver(look).observe(document, changes);
  everyFrame();
}

function passFrames({ raw }) {
  return raw.evaluate(async () => {
    for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
  });
}

function watchLooks({ raw }) {
  return raw.evaluate(`(${recordLooks})(${takeSnapshot})`);
}

/** No style and no size has changed since `watchLooks`. */
async function assertUnchanged(assert, page) {
  await passFrames(page);
  const [first, ...later] = (await page.raw.evaluate('[...looks]')).map((one) => JSON.parse(one));
  const changes = later.flatMap((look) => compareSnapshots(first, look));
  assert.deepEqual(
    changes.slice(0, 3).map(({ box, property }) => `${box.label} ${property}`),
    [],
    'no frame looks different',
  );
}

/**
 * Lets a page with a subset become idle, while `site` holds the whole back for some frames. No style
 * and no size may change at any time, and then the subset must be gone.
 */
async function assertSwapsUnseen(assert, site, page) {
  const [subset] = await linkedIn(page);
  const release = site.hold(isWhole);
  await watchLooks(page);
  await page.idle();
  await until(() => site.requests.some(isWhole));
  await passFrames(page);
  assert.deepEqual(await linkedIn(page), ['whole', subset], 'the subset stays meanwhile');

  release();
  assert.deepEqual(await afterSwap(page), ['whole']);
  await assertUnchanged(assert, page);
  assert.deepEqual(fetchedFrom(site), [subset, 'whole']);
}

module.exports = {
  afterSwap,
  assertSwapsUnseen,
  assertUnchanged,
  fetchedFrom,
  isWhole,
  linkedIn,
  nameOf,
  watchLooks,
};
