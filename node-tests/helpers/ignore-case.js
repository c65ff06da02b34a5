'use strict';

// Loaded with `--require`. To `fs`, every folder called `dist` is then on a disk that ignores case.

const fs = require('node:fs');
const path = require('node:path');

const { readdirSync, statSync } = fs;

function asOnDisk(location) {
  const isInside = typeof location === 'string' && /[\\/]dist[\\/]/.test(location);
  if (!isInside || !location.startsWith(process.cwd())) return location;
  const [folder, name] = [asOnDisk(path.dirname(location)), path.basename(location)];
  const names = statSync(folder, { throwIfNoEntry: false })?.isDirectory()
    ? readdirSync(folder)
    : [];
  return path.join(folder, names.find((one) => one.toLowerCase() === name.toLowerCase()) ?? name);
}

for (const name of 'exists stat lstat readFile writeFile readdir mkdir rm rmdir rename'.split(
  ' ',
)) {
  const original = fs[`${name}Sync`];
  fs[`${name}Sync`] = (...args) => original(...args.map(asOnDisk));
}

const { native } = fs.realpathSync;
fs.realpathSync.native = (location) => {
  // As on Linux, the answer keeps the case of the question.
  const real = native(asOnDisk(location));
  return real.toLowerCase() === location.toLowerCase() ? location : real;
};
