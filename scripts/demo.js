'use strict';

// Builds the demo for production, and compares its scoped CSS as written with what ships.

const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { brotliCompressSync } = require('node:zlib');
const { Files } = require('../dist/project/files');

const OUTPUT = 'tmp/demo';
const files = new Files(path.join(__dirname, '..'));

function build() {
  const ember = files.locate('node_modules/ember-cli/bin/ember');
  const args = [ember, 'build', '--environment=production', `--output-path=${OUTPUT}`];
  const { status } = spawnSync(process.execPath, [...args, '--suppress-sizes'], {
    cwd: files.root,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(status ?? 1);
}

function measure(folder, pattern) {
  const found = files.list(folder).filter((file) => pattern.test(file));
  const css = Buffer.concat(found.map((file) => files.bytes(file)));
  return { count: found.length, raw: css.length, brotli: brotliCompressSync(css).length };
}

function printRow(label, ...cells) {
  console.log(
    label.padEnd(30) + cells.map((cell) => cell.toLocaleString('en').padStart(9)).join(''),
  );
}

build();

const before = measure('tests/dummy/src', /\/stylesheet\.css$/);
// The whole holds every rule. Any other file is a subset of it.
const after = measure(`${OUTPUT}/assets`, /\/stylegraph-[\da-f]{32}\.css$/);
const saved = (key) => `${Math.round(100 * (1 - after[key] / before[key]))}%`;

console.log();
printRow('Scoped CSS, in bytes', 'raw', 'brotli');
printRow(`before: ${before.count} files, as written`, before.raw, before.brotli);
printRow('after: for all routes', after.raw, after.brotli);
printRow('saved', saved('raw'), saved('brotli'));
console.log(`\nThe site is in ${OUTPUT}. Run \`npm start\` to browse it.`);
