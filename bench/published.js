'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const CACHE = path.join(__dirname, '../.cache/published');

/** The folder of a published package, such as `bootstrap@5.3.8`. Nothing in it is run. */
function published(name) {
  const cwd = path.join(CACHE, name.replace(/\W+/g, '-'));
  if (!fs.existsSync(path.join(cwd, 'package/package.json'))) {
    fs.mkdirSync(cwd, { recursive: true });
    const options = { cwd, encoding: 'utf8', shell: process.platform === 'win32' };
    const tarball = execFileSync('npm', ['pack', name, '--silent'], options).trim();
    execFileSync('tar', ['-xzf', tarball], options);
  }
  return path.join(cwd, 'package');
}

module.exports = { published };
