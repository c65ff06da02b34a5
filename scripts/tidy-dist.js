'use strict';

// Leaves in dist/ only what users need: no output of a source that is gone, and only those type
// declarations that the package's entry points lead to.

const fs = require('node:fs');
const path = require('node:path');
const { exports: entryPoints } = require('../package.json');

const root = path.join(__dirname, '..');

const needed = new Set(
  Object.values(entryPoints).flatMap(({ types }) => (types ? path.join(root, types) : [])),
);
for (const location of needed) {
  for (const [, request] of fs
    .readFileSync(location, 'utf8')
    .replace(/\/\*[^]*?\*\//g, '')
    .matchAll(/(?:from |import\()['"](\..*?)['"]/g)) {
    const candidates = ['.d.ts', '/index.d.ts'].map((ending) =>
      path.join(location, '..', request.replace(/\.js$/, '') + ending),
    );
    needed.add(candidates.find(fs.existsSync));
  }
}

for (const file of fs.readdirSync(path.join(root, 'dist'), { recursive: true })) {
  const location = path.join(root, 'dist', file);
  const source = path.join(root, file.startsWith('addon') ? '' : 'lib', file.replace(/js$/, 'ts'));
  const isSpare = /\.d\.m?ts$/.test(file)
    ? !needed.has(location)
    : /js$/.test(file) && !fs.existsSync(source);
  if (isSpare) fs.rmSync(location);
}
