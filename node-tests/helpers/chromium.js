'use strict';

const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { brotliDecompressSync } = require('node:zlib');
const { installedChromium, QUIET_FLAGS } = require('../../dist/tools/verify/browser');

const UNPACKED = path.join(__dirname, '../../.cache/chromium');

// The package's build brings its own libraries and fonts, for machines that have neither.
const LAUNCHER = `#!/bin/sh
here=$(dirname "$0")
LD_LIBRARY_PATH="$here/lib" FONTCONFIG_PATH="$here" exec "$here/chromium" "$@"
`;
const FONT_CONFIG = `<fontconfig>
  <dir prefix="relative">fonts</dir>
  <cachedir prefix="xdg">fontconfig</cachedir>
</fontconfig>
`;

/** The path of a Chromium: CHROME_BIN, an installed one, or the one in @sparticuz/chromium. */
async function findChromium() {
  return installedChromium() || packagedChromium();
}

async function launchChromium() {
  const { chromium } = require('playwright-core');
  return chromium.launch({ executablePath: await findChromium(), args: QUIET_FLAGS });
}

function packagedChromium() {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error(
      'No Chromium found. Install Chrome or Chromium, or set CHROME_BIN to its path.',
    );
  }
  if (!fs.existsSync(UNPACKED)) unpackChromium();
  return path.join(UNPACKED, 'launch');
}

function unpackChromium() {
  const archives = path.join(require.resolve('@sparticuz/chromium'), '../../../bin');
  const read = (name) => brotliDecompressSync(fs.readFileSync(path.join(archives, name)));

  // Unpack aside and rename, so that an interrupted run leaves no half of a browser behind.
  const staging = `${UNPACKED}-${process.pid}`;
  fs.mkdirSync(staging, { recursive: true });
  for (const archive of ['al2023.tar.br', 'fonts.tar.br', 'swiftshader.tar.br']) {
    execFileSync('tar', ['-x', '-C', staging], { input: read(archive) });
  }
  fs.writeFileSync(path.join(staging, 'chromium'), read('chromium.br'), { mode: 0o755 });
  fs.writeFileSync(path.join(staging, 'launch'), LAUNCHER, { mode: 0o755 });
  fs.writeFileSync(path.join(staging, 'fonts.conf'), FONT_CONFIG);
  try {
    fs.renameSync(staging, UNPACKED);
  } catch (error) {
    // Another test process was first.
    if (!fs.existsSync(UNPACKED)) throw error;
    fs.rmSync(staging, { recursive: true });
  }
}

module.exports = { findChromium, launchChromium };
