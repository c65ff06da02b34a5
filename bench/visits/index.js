'use strict';

// What a first visit waits for, in brotli bytes: its file, and all that we add to the page.

const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { asOneElement } = require('../../dist/hosts/page');
const { Files } = require('../../dist/project/files');
const { upsert } = require('../../dist/shared/collections');
const { Sizes } = require('../../dist/split/sizes');
const { visitsOf } = require('../../dist/split/visits');
const { generateApp } = require('../generate');
const { CODECS } = require('../size/measure');
const { printTable } = require('../table');
const { habitApps } = require('./habits');

const ratio = (part, whole) => (part / whole).toFixed(3);

async function measure(root) {
  const pipeline = new Pipeline('production', {}, { onlyReads: true });
  const { program, styling } = await pipeline.build(new Files(root));
  const sizes = new Sizes(program, styling);
  const table = sizes.html ? CODECS.brotli(asOneElement(sizes.html)) : 0;
  const known = new Map();
  const sizeOf = (file) => upsert(known, file, () => CODECS.brotli(sizes.textOf(file)));

  const whole = sizeOf(styling.whole);
  const visits = visitsOf(program)
    .map((entry) => {
      const file = sizes.fileOf(entry);
      const bytes = sizeOf(file) + table;
      return { name: entry.name, bytes, total: bytes + (file === styling.whole ? 0 : whole) };
    })
    .sort((a, b) => a.bytes - b.bytes);
  return { visits, median: visits[visits.length >> 1], whole, table, styling };
}

async function printVisits(title, root) {
  const { visits, median, whole, table, styling } = await measure(root);
  console.log(`\n${title}: ${visits.length} entries, and a whole of ${whole} bytes`);
  if (styling.subsets.length === 0) return console.log(styling.summary);
  console.log(`${styling.subsets.length} subsets, and a table of ${table} bytes by itself\n`);
  const row = (label, { name, bytes, total }) => [
    `${label}: ${name}`,
    bytes,
    ratio(bytes, whole),
    total,
    ratio(total, whole),
  ];
  printTable(
    ['First visit', 'brotli', 'of the whole', 'with the whole file', 'of the whole'],
    [row('median', median), row('worst', visits.at(-1))],
  );
}

async function printHabits() {
  const rows = [];
  for (const [title, ...roots] of habitApps()) {
    // Without the table, which would only flatter the ratio.
    const [before, after] = [await measure(roots[0]), await measure(roots[1])].map(
      ({ median, table }) => median.bytes - table,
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
