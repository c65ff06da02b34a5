'use strict';

// What a first visit waits for, in brotli bytes: its files, and the route table in the page.

const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { needsOwnElement } = require('../../dist/optimize/rules/our-classes');
const { Files } = require('../../dist/project/files');
const { isRule } = require('../../dist/shared/css/items');
const { printedText } = require('../../dist/shared/css/print-css');
const { deliveryOf } = require('../../dist/tools/report/sizes');
const { generateApp } = require('../generate');
const { CODECS } = require('../size/measure');
const { printTable } = require('../table');
const { habitApps } = require('./habits');

const ratio = (part, whole) => (part / whole).toFixed(3);
const isScoped = (item) => isRule(item) && item.selectors.some(needsOwnElement);

/** The bytes of some files, and the same with only the rules that are scoped to a template. */
function sizesOf(stylesheets) {
  const sizeOf = (keeps) =>
    stylesheets
      .map(({ parts }) => CODECS.brotli(printedText(parts.flat().filter(keeps))))
      .reduce((a, b) => a + b);
  return { all: sizeOf(() => true), scoped: sizeOf(isScoped) };
}

async function visitsOf(root) {
  const build = await new Pipeline('production', {}, { onlyReads: true }).compile(new Files(root));
  const { program, styling } = build.optimized();
  const { table, stylesheetsFor } = deliveryOf(program, styling);
  const extra = table ? CODECS.brotli(table) : 0;

  // A route with children is never where a visit ends.
  const { entries } = program.graph;
  const parents = new Set(entries.map(({ route }) => `route:${route?.parent}`));
  const visits = entries
    .filter(({ name }) => !parents.has(name))
    .map((entry) => {
      const files = stylesheetsFor(entry);
      const { all, scoped } = sizesOf(files);
      return { name: entry.name, files: files.length, all: all + extra, scoped: scoped + extra };
    })
    .sort((a, b) => a.all - b.all);
  const whole = sizesOf(build.optimized('production', { split: false }).styling.stylesheets);
  return { visits, median: visits[visits.length >> 1], whole, table: extra };
}

async function printVisits(title, root) {
  const { visits, median, whole, table } = await visitsOf(root);
  if (!median) return console.log(`${title} has no routes or entries.`);
  const row = (label, { name, files, all, scoped }) => [
    `${label}: ${name}`,
    files,
    all,
    ratio(all, whole.all),
    ratio(scoped, whole.scoped),
  ];
  console.log(`\n${title}: ${visits.length} entries, and a table of ${table} bytes by itself\n`);
  printTable(
    ['First visit', 'files', 'brotli', 'of one file', 'scoped rules only'],
    [row('median', median), row('worst', visits.at(-1))],
  );
}

async function printHabits() {
  const rows = [];
  for (const [title, ...roots] of habitApps()) {
    // Without the table, which would only flatter the ratio.
    const [before, after] = [await visitsOf(roots[0]), await visitsOf(roots[1])].map(
      ({ median, table }) => median.all - table,
    );
    rows.push([title, before, after, ratio(after, before)]);
  }
  console.log();
  printTable(["The median visit's CSS, of 20 routes", 'without', 'with', 'ratio'], rows);
}

async function main(folders) {
  for (const folder of folders)
    await printVisits(folder, path.resolve(process.env.INIT_CWD ?? '.', folder));
  if (folders.length > 0) return;
  await printVisits('A generated app', generateApp(250, 5));
  await printHabits();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.isSilentError ? error.message : error);
  process.exitCode = 1;
});
