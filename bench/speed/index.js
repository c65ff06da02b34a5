'use strict';

// Times whole processes, as ratios within this run. `--quick` leaves out the two that take minutes.
// Given the folders of real apps, it times only those, against the floor with scripts.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { generateApp } = require('../generate');
const { peer } = require('../peers');
const { blocksApp, oneLargeApp, sassApp, scriptsApp, TIED_APPS } = require('./apps');
const { shapeApps } = require('./shapes');

const isQuick = process.argv.includes('--quick');
const realApps = process.argv.slice(2).filter((arg) => !arg.startsWith('--'));

function run(script, ...args) {
  const start = performance.now();
  const { status, output } = spawnSync(
    process.execPath,
    ['--require', './peak-memory.js', script, ...args],
    {
      cwd: __dirname,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
      maxBuffer: Infinity,
      encoding: 'utf8',
    },
  );
  if (status !== 0) throw new Error(`${script} failed.\n${output[2]}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: output[3] / 1024,
    stdout: output[1],
  };
}

function coldBuild(root, env = 'production', out = path.join(root, 'dist')) {
  fs.rmSync(out, { recursive: true, force: true });
  return run('../../bin/stylegraph.js', 'build', root, '--out', out, '--env', env);
}

const median = (runs) => runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1];

/** The median of three runs, unless one takes long enough to be steady. */
function measure(once) {
  const first = once();
  return first.seconds > 10 ? first : median([first, once(), once()]);
}

const ratio = (a, b) => `${(a.seconds / b.seconds).toFixed(2)}×`;
const time = ({ seconds }) => `${seconds.toFixed(2)} s`;

/** The two take turns, seven times, so that a busy moment slows both. */
function withScripts(root) {
  const out = fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-bench-'));
  const runs = Array.from({ length: 7 }, () => [
    run('floor.js', root, '--scripts'),
    coldBuild(root, 'production', out),
  ]);
  fs.rmSync(out, { recursive: true });
  const [floor, ours] = [0, 1].map((i) => median(runs.map((pair) => pair[i])));
  return {
    'floor with scripts': time(floor),
    ours: time(ours),
    'ours / floor': ratio(ours, floor),
  };
}

const scripted =
  realApps.length > 0
    ? realApps.map((folder) => [folder, path.resolve(process.env.INIT_CWD ?? '.', folder)])
    : [100, 1000].map((count) => [`${count} components with scripts`, scriptsApp(count)]);
console.table(Object.fromEntries(scripted.map(([title, root]) => [title, withScripts(root)])));
if (realApps.length > 0) process.exit();

peer('opticss/package.json');
const builds = new Map();
for (const count of isQuick ? [100, 1000] : [100, 1000, 10_000]) {
  const root = generateApp(count);
  const floor = measure(() => run('floor.js', root));
  const ours = measure(() => coldBuild(root));
  builds.set(count, ours);
  const row = {
    floor: time(floor),
    ours: time(ours),
    'ours / floor': ratio(ours, floor),
    'our MB': Math.round(ours.megabytes),
  };
  if (count > 1000) row['of 1,000'] = ratio(ours, builds.get(1000));
  if (count <= 1000) {
    const page = path.join(root, 'report.html');
    row['report / ours'] = ratio(
      measure(() => run('../../bin/stylegraph.js', 'report', root, '--out', page)),
      ours,
    );

    row['ember-scoped-css / floor'] = ratio(
      measure(() => run('scoped-css.js', root)),
      floor,
    );
    for (const [edited, ms] of Object.entries(JSON.parse(run('rebuild.js', root).stdout))) {
      row[`${edited} edit / floor`] = `${(ms / floor.seconds / 10).toFixed(1)}%`;
    }
  }
  if (count <= (isQuick ? 100 : 1000)) {
    const inBlocks = blocksApp(count);
    row['CSS Blocks / ours'] = ratio(
      measure(() => run('css-blocks.js', inBlocks)),
      measure(() => coldBuild(inBlocks)),
    );
  }
  console.table({ [`${count} components`]: row });
}

const inSass = [100, 1000].map((count) => {
  const roots = ['sass', 'sass-embedded'].map((compiler) => sassApp(count, compiler));
  const [sass, embedded] = roots.map((root) => measure(() => coldBuild(root)));
  const row = {
    sass: time(sass),
    'sass-embedded / sass': ratio(embedded, sass),
    'sass-embedded / Vite': ratio(
      embedded,
      measure(() => run('vite-sass.js', roots[1])),
    ),
  };
  return [`${count} components in Sass`, row];
});
console.table(Object.fromEntries(inSass));

const growthOf = (appOf) =>
  ratio(...[10_000, 1000].map(appOf).map((root) => measure(() => coldBuild(root))));
console.table({
  'elements in one template': { '10,000 / 1,000': growthOf((count) => oneLargeApp(count, 8)) },
  'rules in one stylesheet': { '10,000 / 1,000': growthOf((count) => oneLargeApp(25, count)) },
});

const tied = Object.entries(TIED_APPS).map(([title, appOf]) => {
  const [large, small] = [2000, 200].map(appOf).map((root) => ({
    ...measure(() => coldBuild(root)),
    bytes: fs.statSync(path.join(root, 'dist/assets/stylegraph.css')).size,
  }));
  const growth = `${(large.bytes / small.bytes).toFixed(2)}×`;
  return [title, { 'time, 2,000 / 200': ratio(large, small), 'the whole, 2,000 / 200': growth }];
});
console.table(Object.fromEntries(tied));

const shapes = shapeApps().map(([title, root]) => {
  const [development, production] = ['development', 'production'].map((env) =>
    measure(() => coldBuild(root, env)),
  );
  const row = { development: time(development), production: time(production) };
  return [title, { ...row, ratio: ratio(production, development) }];
});
console.table(Object.fromEntries(shapes));
