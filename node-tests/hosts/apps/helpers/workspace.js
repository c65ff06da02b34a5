'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { run } = require('./run');

const CHECKOUT = path.join(__dirname, '../../../..');

let workspace;
let tarball;

/** A new folder outside the checkout, where none of our own dependencies can be found. */
function scratchFolder(name) {
  if (!workspace) {
    workspace = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-hosts-')));
    process.on('exit', () => {
      if (process.env.KEEP_APPS) console.log(`The apps are in ${workspace}`);
      else fs.rmSync(workspace, { recursive: true, force: true });
    });
  }
  return fs.mkdtempSync(path.join(workspace, `${name}-`));
}

/** The addon as it would be published. */
function packedAddon() {
  return (tarball ??= pack());
}

async function pack() {
  const folder = scratchFolder('pack');
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { cwd: CHECKOUT });
  return path.join(folder, fs.readdirSync(folder)[0]);
}

module.exports = { CHECKOUT, packedAddon, scratchFolder };
