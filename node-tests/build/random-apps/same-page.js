'use strict';

const fs = require('node:fs');
const { transform } = require('lightningcss');
const { Pipeline } = require('../../../dist/build');
const { Files } = require('../../../dist/project/files');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../helpers/snapshot');
const crowds = require('../../../dist/optimize/rules/crowds');
const { PASSES } = require('../../../dist/project/options');
const { build, builtFrom, writeApp } = require('../../helpers/app');
const { inFutureBrowser } = require('../../helpers/future-css');
const { Random } = require('../../helpers/random');
const { randomApp, STATES } = require('./random-app');
const { printAll, shrink } = require('./text-tree');

const WIDTHS = [600, 800, 1000];
/** A rare app has far more, and then a snapshot is longer than a string may be. */
const MOST_ELEMENTS = 5000;

/** A pointer hovers one branch of the page at a time. An attribute, as specific, can be on many. */
const withHoverAttribute = (css) => css.replaceAll(':hover', '[data-hover]');
const asShown = (css) => withHoverAttribute(inFutureBrowser(css));

function hoverSome(turn) {
  document
    .querySelectorAll('body *')
    .forEach((element, i) => element.toggleAttribute('data-hover', (i * 7 + turn) % 3 < turn));
}

/** After a change, Chromium may or may not keep a line for an empty inline with margins. */
function layOutAfresh() {
  document.body.style.setProperty('display', 'none', 'important');
  document.body.getBoundingClientRect();
  document.body.removeAttribute('style');
}

/** Equal for equal snapshots, which are megabytes that would take long to leave the page. */
async function digestOf(snapshot) {
  const text = snapshot.replace(/"label":"[^"]*"/g, '');
  return new Uint8Array(
    await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text)),
  ).join();
}

async function snapshotsOf(stage, take) {
  const snapshots = [];
  for (const [turn, state] of STATES.entries()) {
    await stage.enter({ ...state, width: WIDTHS[turn % WIDTHS.length] });
    await stage.page.evaluate(`(${hoverSome})(${turn}); (${layOutAfresh})()`);
    snapshots.push(await take());
  }
  return snapshots;
}

/** As Vite's minifier does by default. */
function lower(css) {
  const targets = { chrome: 111 << 16, firefox: 114 << 16, safari: (16 << 16) | (4 << 8) };
  return String(
    transform({ filename: 'a.css', code: Buffer.from(css), minify: true, targets }).code,
  );
}

/** These apps are too small to have crowds by themselves. */
function withCrowds(size, work) {
  const { crowdSizeFor } = crowds;
  if (size) crowds.crowdSizeFor = () => size;
  try {
    return work();
  } finally {
    crowds.crowdSizeFor = crowdSizeFor;
  }
}

/**
 * Builds an app in both modes, and gives what `take` sees in every state: in development, and then in
 * production with the route's subset alone, and after the whole has taken its place.
 */
async function lookAt(
  stage,
  files,
  { options, route, hasHiddenEdges, crowdSize, isLowered },
  take,
) {
  const root = writeApp(files);
  await stage.show(await build(root, { env: 'development' }), asShown, route);
  const development = await snapshotsOf(stage, take);

  const host = { cssPipeline: isLowered ? { lower } : {} };
  const compiled = await new Pipeline('production', options, host).compile(new Files(root));
  const built = withCrowds(crowdSize, () => builtFrom(root, compiled));
  // No subset can know of a component that a name from data renders.
  const first = hasHiddenEdges ? built.css : built.cssFor(`route:${route}`);
  await stage.show({ ...built, css: first }, asShown, route);
  const stylesheets = [...new Set([first, built.css])];
  // A modifier may move elements as the state changes, so the page goes through the states only once.
  const seen = await snapshotsOf(stage, async () => {
    const snapshots = [];
    for (const css of stylesheets) {
      await stage.swapCss(asShown(css));
      await stage.page.evaluate(layOutAfresh);
      snapshots.push(await take());
    }
    return snapshots;
  });
  const production = stylesheets.map((css, i) => ({ css, snapshots: seen.map((one) => one[i]) }));
  fs.rmSync(root, { recursive: true });
  return { development, production };
}

/** Whether each view of production is the same as in development. */
async function compareViews(stage, files, setting) {
  const digest = async () => {
    const count = await stage.page.evaluate(() => document.querySelectorAll('*').length);
    if (count <= MOST_ELEMENTS)
      return stage.page.evaluate(`(${digestOf})((${takeSnapshot})(true))`);
    return console.log(`# Not compared: a page of ${count} elements`);
  };
  const { development, production } = await lookAt(stage, files, setting, digest);
  return production.flatMap(({ snapshots }) =>
    snapshots.flatMap((one, turn) => (one || development[turn] ? one === development[turn] : [])),
  );
}

/** The first way in which production differs from development, in words. */
async function describeDifference(stage, files, setting) {
  const { development, production } = await lookAt(stage, files, setting, () => stage.snapshot());
  for (const { css, snapshots } of production) {
    for (const [turn, state] of STATES.entries()) {
      const [found] = compareSnapshots(development[turn], snapshots[turn]);
      if (!found) continue;
      const { box, property } = found;
      return `${box.label}${box.pseudo} has ${property}: ${found.development} in development and ${found.production} in production, with ${JSON.stringify(state)}\n${css}`;
    }
  }
  return 'The difference did not show again.';
}

/** Tries the app of each seed, and gives the first that differs, shrunk. */
async function findDifference(stage, firstSeed, count, { shrinks = true } = {}) {
  let views = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    // A pass must be right by itself, so one app in four runs with some others turned off.
    const random = new Random(-seed);
    const optimize =
      seed % 4 === 3 && Object.fromEntries(PASSES.map((pass) => [pass, random.chance(0.6)]));
    const options = { optimize: optimize || true, minChunkBytes: 0, stableNames: seed % 3 === 1 };
    const { files: app, route, hasHiddenEdges } = randomApp(seed);
    const crowdSize = seed % 5 === 2 && random.between(2, 3);
    const setting = { options, route, hasHiddenEdges, crowdSize, isLowered: seed % 7 >= 5 };
    const results = await compareViews(stage, printAll(app), setting);
    views += results.length;
    if (!results.includes(false)) continue;
    const differs = async (smaller) =>
      (await compareViews(stage, smaller, setting)).includes(false);
    const files = await shrink(app, (smaller) => shrinks && differs(smaller));
    const listing = Object.entries(files).flatMap(([file, text]) =>
      text ? `--- ${file}\n${text}` : [],
    );
    return {
      seed,
      files,
      report: [
        `Seed ${seed}, at ${route}: ${await describeDifference(stage, files, setting)}`,
        ...listing,
      ].join('\n'),
    };
  }
  console.log(`# Compared ${views} views, in version ${stage.browser.version()}`);
  return undefined;
}

module.exports = { findDifference };
