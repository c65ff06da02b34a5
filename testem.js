'use strict';

const { QUIET_FLAGS } = require('./dist/tools/verify/browser');
const { findChromium } = require('./node-tests/helpers/chromium');

module.exports = async function () {
  // Chromium refuses to start its sandbox as root.
  const rootFlags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

  return {
    test_page: 'tests/index.html?hidepassed',
    disable_watching: true,
    launch_in_ci: ['Chromium'],
    launch_in_dev: ['Chromium'],
    browser_start_timeout: 120,
    browser_paths: { Chromium: await findChromium() },
    browser_args: {
      Chromium: {
        ci: [
          '--headless',
          '--disable-dev-shm-usage',
          '--remote-debugging-port=0',
          '--window-size=1440,900',
          ...QUIET_FLAGS,
          ...rootFlags,
        ],
      },
    },
  };
};
