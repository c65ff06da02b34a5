'use strict';

const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { boxelApp, PACKAGE } = require('../boxel');
const { generateApp } = require('../generate');
const { printTable } = require('../table');
const { globalCssOf, hashedNames, ours, scopedCss, shortestNames } = require('./contestants');
const { CODECS, measure } = require('./measure');

const ratio = (part, whole) => (part / whole).toFixed(3);

function printTotals(program) {
  const shipped = {
    '(a) hashed names, Lightning CSS': hashedNames(program),
    '(b) shortest names, csso': shortestNames(program),
    // It has no way to build a src/ app.
    ...(program.app.project.layout.folder === 'app' && {
      '(c) ember-scoped-css, Lightning CSS': scopedCss(program),
    }),
    'ember-stylegraph': ours(program),
  };
  const rows = Object.entries(shipped).map(([name, files]) => ({
    name,
    ...files,
    sizes: measure(files),
  }));
  const baselines = rows.slice(0, -1);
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
  return rows;
}

function printFirstVisits(program, rows) {
  // A route with children is never where a visit ends.
  const parents = new Set(program.graph.entries.map(({ route }) => `route:${route?.parent}`));
  const visits = ours(program)
    .visits.filter(({ name }) => !parents.has(name))
    .map(({ name, files }) => ({
      name,
      files,
      bytes: files.reduce((sum, css) => sum + CODECS.brotli(css), 0),
    }))
    .sort((a, b) => a.bytes - b.bytes);
  if (visits.length === 0) return;

  const global = globalCssOf(program);
  const [whole, baseline] = [
    rows.at(-1),
    rows.find(({ name }) => name.startsWith('(c)')) ?? rows[0],
  ];
  const row = (label, { name, files, bytes }) => [
    `${label}: ${name}`,
    files.length,
    bytes,
    ratio(bytes, whole.sizes.brotli.styles),
    ratio(bytes + CODECS.brotli(global), CODECS.brotli(global + baseline.css)),
  ];
  console.log();
  printTable(
    [
      `First visit, of ${visits.length} entries`,
      'files',
      'brotli',
      'of our whole CSS',
      `of ${baseline.name.slice(0, 3)}, with global CSS`,
    ],
    [row('median', visits[visits.length >> 1]), row('worst', visits.at(-1))],
  );
}

async function report(title, root) {
  const compile = async (options) =>
    (await new Pipeline('production', options).compile(new Files(root))).program;
  const unsplit = await compile({ split: false });
  console.log(`\n${title}: ${unsplit.sheets.length} stylesheets\n`);
  printFirstVisits(await compile({}), printTotals(unsplit));
}

async function main(folder) {
  if (folder) return report(folder, path.resolve(process.env.INIT_CWD ?? '.', folder));
  await report(PACKAGE, boxelApp());
  await report('A generated app of 50 routes', generateApp(250, 5));
}

main(process.argv[2]).catch((error) => {
  console.error(error.isSilentError ? error.message : error);
  process.exitCode = 1;
});
