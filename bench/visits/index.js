'use strict';

// What a first visit waits for, in brotli bytes: its file, and all that we add to the page.

const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { builtAppIn } = require('../../dist/hosts/built-app');
const { asOneElement } = require('../../dist/hosts/page');
const { Files } = require('../../dist/project/files');
const { sum, unique, upsert } = require('../../dist/shared/collections');
const { counted } = require('../../dist/shared/diagnostics/format');
const { BuiltApp } = require('../../dist/split/page/built-app');
const { pageSplitOf } = require('../../dist/tools/global/blocking-css');
const { Sizes } = require('../../dist/split/sizes');
const { visitsOf } = require('../../dist/split/visits');
const { generateApp } = require('../generate');
const { CODECS } = require('../size/measure');
const { printTable } = require('../table');
const { habitApps } = require('./habits');
const { purged } = require('./purge');
const { scriptVisits } = require('./scripts');

const ratio = (part, whole) => (part / whole).toFixed(3);

const COLUMNS = ['First visit', 'brotli', 'of the whole', 'with the whole file', 'of the whole'];

/** `visits` are in order of size. */
function rowsOf(visits, whole) {
  return Object.entries({ median: visits[visits.length >> 1], worst: visits.at(-1) }).map(
    ([label, { name, bytes, total }]) => [
      `${label}: ${name}`,
      bytes,
      ratio(bytes, whole),
      total,
      ratio(total, whole),
    ],
  );
}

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
  const { visits, whole, table, styling } = await measure(root);
  console.log(`\n${title}: ${visits.length} entries, and a whole of ${whole} bytes`);
  if (styling.subsets.length === 0) return console.log(styling.summary);
  console.log(`${styling.subsets.length} subsets, and a table of ${table} bytes by itself\n`);
  printTable(COLUMNS, rowsOf(visits, whole));
}

function unsplit(root) {
  return new Pipeline('production', { split: false }, { onlyReads: true }).build(new Files(root));
}

/** The same for all CSS of a finished build, with `split: { global: true }`. */
async function printPageVisits(title, root, folder) {
  const { program, styling } = await unsplit(root);
  const built = builtAppIn(folder);
  const split = pageSplitOf(program, styling, built);
  const known = new Map();
  const sizeOf = (texts) => sum(texts, (text) => upsert(known, text, () => CODECS.brotli(text)));
  const whole = sizeOf(split.textsFor());
  console.log(`\n${title}: ${visitsOf(program).length} entries, and a whole of ${whole} bytes`);
  if (split.subsets.length === 0) return console.log(split.summary);

  const visits = visitsOf(program)
    .map((entry) => {
      const texts = [...split.textsFor(entry), split.added];
      const total = sizeOf(unique([...texts, ...split.textsFor()]));
      return { name: entry.name, bytes: sizeOf(texts), total };
    })
    .sort((a, b) => a.bytes - b.bytes);
  const files = counted(split.subsets[0].files.length, 'file');
  console.log(
    `${split.subsets.length} subsets of ${files}, and a table of ${sizeOf([split.added])} bytes by itself\n`,
  );
  // It can't know our class names, so it gets only the global CSS.
  const app = new BuiltApp(built, program);
  const global = app.textsOf(app.main.links.filter((link) => link !== app.main.scoped));
  const kept = whole - sizeOf(global) + sizeOf(await purged(root, global, app.main.html));
  printTable(COLUMNS, [
    ...rowsOf(visits, whole),
    ['PurgeCSS, on any route', kept, ratio(kept, whole), '', ''],
  ]);
}

/** The same for scripts, from builds without and with `split: { components: true }`. */
async function printScriptVisits(title, root, ...folders) {
  const { visits, whole } = scriptVisits((await unsplit(root)).program, folders);
  console.log(`\n${title}: ${visits.length} URLs, and a whole of ${whole} bytes\n`);
  printTable(COLUMNS, rowsOf(visits, whole));
  const { before, bytes, total } = visits[visits.length >> 1];
  const [first, all] = [bytes, total].map((own) => before - whole + own);
  console.log(
    `\nThe median visit's page and all its scripts: ${before} bytes without the split, ${first} at first, and ${all} in the end`,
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
  const locate = (folder) => path.resolve(process.env.INIT_CWD ?? '.', folder);
  // `my-app=my-app/dist` is an app and its finished build, and `my-app=without=with` has two builds.
  for (const given of folders.map((one) => one.split('='))) {
    const print = [printVisits, printPageVisits, printScriptVisits][given.length - 1];
    await print(given[0], ...given.map(locate));
  }
  if (folders.length > 0) return;
  await printVisits('A generated app', generateApp(250, 5));
  await printHabits();
}

main(process.argv.slice(2)).catch((error) => {
  console.error(error.isSilentError ? error.message : error);
  process.exitCode = 1;
});
