'use strict';

// Installs the dependencies, unless they are already there, so that a fresh clone needs one command.

const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

function packagesIn(lockfile) {
  const location = path.join(root, lockfile);
  return fs.existsSync(location) ? JSON.parse(fs.readFileSync(location, 'utf8')).packages : {};
}

// npm keeps a record of what it installed, in the form of a lockfile.
const installed = packagesIn('node_modules/.package-lock.json');
const isCurrent = Object.entries(packagesIn('package-lock.json')).every(
  ([folder, { version, optional }]) =>
    !folder || optional || installed[folder]?.version === version,
);

if (!isCurrent) {
  const command = 'npm install --include=dev --no-save --no-audit --no-fund --loglevel=error';
  console.log('Installing the dependencies…');
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: 'inherit' }).status ?? 1;
}
