'use strict';

const path = require('node:path');
const { optimize } = require('../../dist/optimize/optimize');
const { Compiler } = require('../../dist/pipeline/compiler');
const { Files } = require('../../dist/project/files');
const { sourceOutput, styleOutput } = require('../../dist/rewrite/output');
const { boxelApp, PACKAGE } = require('../boxel');
const { generateApp } = require('../generate');
const { printTable } = require('../table');
const { hashedNames, shortestNames } = require('./baselines');
const { CODECS, measure } = require('./measure');

/** The CSS and the templates that a way of styling ships, and the files of each first visit. */
function shipped(program, { styling: stylingOf, minify = (css) => css }) {
  const styling = stylingOf(program);
  const output = new Map([...sourceOutput(program, styling), ...styleOutput(program, styling, [])]);
  const cssOf = (file) => minify(output.get(file).replace(/\n\/\*# source.*\n/, ''));
  const { css, entries } = JSON.parse(output.get('stylegraph.json'));
  return {
    css: css.map(cssOf).join(''),
    templates: program.app.templates.map(({ source }) => output.get(source.path).toString()),
    visits: Object.entries(entries).map(([name, entry]) => ({ name, files: entry.css.map(cssOf) })),
  };
}

function printTotals(program) {
  const rows = {
    '(a) hashed names, Lightning CSS': measure(shipped(program, hashedNames)),
    '(b) shortest names, csso': measure(shipped(program, shortestNames)),
    'ember-stylegraph': measure(shipped(program, { styling: optimize })),
  };
  const [a, b, ours] = Object.values(rows).map(({ brotli }) => brotli);
  printTable(
    ['CSS + class text, in one file', ...Object.keys(CODECS), 'of (a)', 'of (b)'],
    Object.entries(rows).map(([name, sizes]) => [
      name,
      ...Object.values(sizes).map(
        ({ styles, classes, total }) => `${styles} + ${classes} = ${total}`,
      ),
      ...[a, b].map(({ total }) => (sizes.brotli.total / total).toFixed(3)),
    ]),
  );
  return ours.styles;
}

function printFirstVisits(program, whole) {
  // A route with children is never where a visit ends.
  const parents = new Set(program.graph.entries.map(({ route }) => `route:${route?.parent}`));
  const visits = shipped(program, { styling: optimize })
    .visits.filter(({ name }) => !parents.has(name))
    .map(({ name, files }) => ({
      name,
      files,
      bytes: files.reduce((sum, css) => sum + CODECS.brotli(css), 0),
    }))
    .sort((a, b) => a.bytes - b.bytes);
  if (visits.length === 0) return;

  const row = (label, { name, files, bytes }) => [
    `${label}: ${name}`,
    files.length,
    bytes,
    (bytes / whole).toFixed(3),
  ];
  console.log();
  printTable(
    [`First visit, of ${visits.length} entries`, 'files', 'brotli', 'of our whole CSS'],
    [row('median', visits[visits.length >> 1]), row('worst', visits.at(-1))],
  );
}

async function report(title, root) {
  const compile = async (options) =>
    (await new Compiler('production', options).compile(new Files(root))).program;
  const unsplit = await compile({ split: false });
  console.log(`\n${title}: ${unsplit.sheets.length} stylesheets\n`);
  printFirstVisits(await compile({}), printTotals(unsplit));
}

const [folder] = process.argv.slice(2);
if (folder) {
  report(folder, path.resolve(process.env.INIT_CWD ?? '.', folder));
} else {
  report(PACKAGE, boxelApp()).then(() =>
    report('A generated app of 50 routes', generateApp(500, 10)),
  );
}
