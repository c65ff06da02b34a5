'use strict';

const { spawnSync } = require('node:child_process');
const path = require('node:path');

const INSTALLED = path.join(__dirname, '../../.cache/neovim');

/** The path of a Neovim of 0.10 or later: NVIM_BIN, an installed one, or conda-forge's, by micromamba. */
function findNeovim() {
  const fetched = path.join(INSTALLED, 'bin/nvim');
  const found = [process.env.NVIM_BIN, 'nvim', fetched].find((one) => one && isRecent(one));
  if (found) return found;
  const args = ['create', '--yes', '--prefix', INSTALLED, '--channel', 'conda-forge', 'nvim'];
  const { stderr } = spawnSync('micromamba', args, { encoding: 'utf8' });
  if (isRecent(fetched)) return fetched;
  throw new Error(
    `No Neovim of 0.10 or later found. Install it or micromamba, or set NVIM_BIN to its path.\n${stderr ?? ''}`,
  );
}

function isRecent(command) {
  const { stdout } = spawnSync(command, ['--version'], { encoding: 'utf8' });
  return /^NVIM v(0\.\d\d|[1-9])/.test(stdout ?? '');
}

module.exports = { findNeovim };
