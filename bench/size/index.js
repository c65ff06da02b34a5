'use strict';

const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { boxelApp, PACKAGE } = require('../boxel');
const { generateApp } = require('../generate');
const { printTable } = require('../table');
const { hashedNames, ours, scopedCss, shortestNames } = require('./contestants');
const { CODECS, measure } = require('./measure');
const { changedShares } = require('./stability');

const ratio = (part, whole) => (part / whole).toFixed(3);

function printTotals(program) {
  const { layout, options } = program.app.project;
  const shipped = {
    '(a) hashed names, Lightning CSS': hashedNames(program),
    '(b) shortest names, csso': shortestNames(program),
    // It has no way to build a src/ app, or CSS Modules.
    ...(layout.folder === 'app' &&
      options.dialect !== 'css-modules' && {
        '(c) ember-scoped-css, Lightning CSS': scopedCss(program),
      }),
    'ember-stylegraph': ours(program),
    'with stableNames': ours(program, { stableNames: true }),
  };
  const rows = Object.entries(shipped).map(([name, files]) => ({
    name,
    ...files,
    sizes: measure(files),
  }));
  const baselines = rows.slice(0, -2);
  printTable(
    [
      'CSS + class text, in one file',
      ...Object.keys(CODECS),
      ...baselines.map(({ name }) => `of ${name.slice(0, 3)}`),
    ],
    rows.map(({ name, sizes }) => [
      name,
      ...Object.values(sizes).map(
        ({ styles, classes, total }) => `${styles} + ${classes} = ${total}`,
      ),
      ...baselines.map((baseline) => ratio(sizes.brotli.total, baseline.sizes.brotli.total)),
    ]),
  );
}

async function printStability(root) {
  const percent = (share) => `${(share * 100).toFixed(1)}%`;
  const [shortest, stable] = await changedShares(root);
  if (stable.length === 0) return;
  const row = (name, shares) => [name, percent(shares[shares.length >> 1]), percent(shares.at(-1))];
  console.log();
  printTable(
    ['Templates that one added rule changes', `median of ${stable.length} edits`, 'worst'],
    [row('ember-stylegraph', shortest), row('with stableNames', stable)],
  );
}

async function report(title, root) {
  const pipeline = new Pipeline('production', { split: false }, { onlyReads: true });
  const { program } = await pipeline.compile(new Files(root));
  console.log(`\n${title}: ${program.sheets.length} stylesheets\n`);
  printTotals(program);
}

async function main(folder) {
  if (folder) {
    const root = path.resolve(process.env.INIT_CWD ?? '.', folder);
    await report(folder, root);
    return printStability(root);
  }
  await report(PACKAGE, boxelApp());
  await report('A generated app', generateApp(250, 5));
  console.log('\nA generated app of 200 components');
  await printStability(generateApp(200));
}

main(process.argv[2]).catch((error) => {
  console.error(error.isSilentError ? error.message : error);
  process.exitCode = 1;
});
