'use strict';

const fs = require('node:fs');
const { compareSnapshots } = require('../../dist/verify/compare');
const { PASSES } = require('../../dist/project/options');
const { build, writeApp } = require('../helpers/app');
const { Random } = require('../helpers/random');
const { randomApp, STATES } = require('./random-app');
const { printAll, shrink } = require('./text-tree');

const WIDTHS = [600, 800, 1000];

/** A pointer hovers one branch of the page at a time. An attribute, as specific, can be on many. */
const withHoverAttribute = (css) => css.replaceAll(':hover', '[data-hover]');

function hoverSome(turn) {
  document
    .querySelectorAll('body *')
    .forEach((element, i) => element.toggleAttribute('data-hover', (i * 7 + turn) % 3 < turn));
}

async function snapshotsOf(stage, built) {
  await stage.show(built, withHoverAttribute);
  const snapshots = [];
  for (const [turn, state] of STATES.entries()) {
    await stage.enter({ ...state, width: WIDTHS[turn % WIDTHS.length] });
    await stage.page.evaluate(hoverSome, turn);
    snapshots.push(await stage.snapshot());
  }
  return snapshots;
}

/** The first way in which production differs from development, in words. */
async function differenceIn(stage, files, options, visited) {
  const root = writeApp(files);
  const development = await snapshotsOf(stage, build(root, { env: 'development' }));
  const whole = build(root, options);
  const built = { ...whole, css: whole.cssFor('route:index', ...visited) };
  const production = await snapshotsOf(stage, built);
  fs.rmSync(root, { recursive: true });

  for (const [turn, state] of STATES.entries()) {
    const [found] = compareSnapshots(development[turn], production[turn]);
    if (!found) continue;
    const { box, property } = found;
    return `${box.label}${box.pseudo} has ${property}: ${found.development} in development and ${found.production} in production, with ${JSON.stringify(state)}\n${built.css}`;
  }
  return undefined;
}

/** Tries the app of each seed, and gives the first that differs, shrunk. */
async function findDifference(stage, firstSeed, count) {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    // A pass must be right by itself, so one app in four runs with some others turned off.
    const random = new Random(-seed);
    const optimize =
      seed % 4 === 3 && Object.fromEntries(PASSES.map((pass) => [pass, random.chance(0.6)]));
    const options = { optimize: optimize || true, minChunkBytes: random.pick([0, 0, 150, 10_000]) };
    const visited = ['route:other', 'route:third'].filter(() => random.chance(0.5));
    const differs = (files) => differenceIn(stage, files, options, visited);

    const app = randomApp(seed);
    if (!(await differs(printAll(app)))) continue;
    const files = await shrink(app, differs);
    const listing = Object.entries(files).flatMap(([file, text]) =>
      text ? `--- ${file}\n${text}` : [],
    );
    return {
      seed,
      files,
      report: [`Seed ${seed}: ${await differs(files)}`, ...listing].join('\n'),
    };
  }
  return undefined;
}

module.exports = { findDifference };
