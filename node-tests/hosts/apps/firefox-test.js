'use strict';

// The tests of the optimizer's promise that `npm test` runs in Chromium, run again in Firefox.

process.env.STAGE_BROWSER = 'firefox';

require('../../optimize/browser-facts-test');
require('../../optimize/unknown-test');
require('../../build/random-apps/same-page-test');
