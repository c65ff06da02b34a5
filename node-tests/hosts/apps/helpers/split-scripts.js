'use strict';

// What the tests of `split: { components: true }` share.

const { findChromium } = require('../../../helpers/chromium');
const { stylegraph } = require('../../../helpers/cli');

const THE_OPTION = {
  'stylegraph.config.js': 'module.exports = { split: { components: true } };',
};

/** A test for the app itself. A page with split scripts would fail it. */
const EVERYTHING_TEST = {
  ...THE_OPTION,
  'tests/unit/scripts-test.js': `
    import { module, test } from 'qunit';
    module('split scripts', function () {
      test('a test has every module', function (assert) {
        const { entries } = window.requirejs;
        assert.ok(Object.keys(entries).some((id) => /The post page/.test(entries[id].callback)));
        assert.notOk(document.querySelector('#stylegraph-scripts'));
      });
    });
  `,
};
const HAS_EVERYTHING = /^ok .* split scripts: a test has every module$/m;

const isScriptSubset = (path) => /stylegraph-first-\w+\.js$/.test(path);
const isRest = (path) => /stylegraph-rest-\w+\.js$/.test(path);

/** Runs in the page. What it notes outlasts a reload. */
function noteLoadsAndMisses() {
  const note = (text) => (sessionStorage.notes = `${sessionStorage.notes ?? ''} ${text}`);
  note('load');
  document.addEventListener('stylegraph:miss', ({ detail }) => note(detail));
}

const prepare = (page) => page.addInitScript(noteLoadsAndMisses);

/** For a page that was opened with `prepare`: 'load' for each load, and the module of each miss. */
const notesOf = ({ raw }) => raw.evaluate(() => sessionStorage.notes.trim().split(' '));

/** Runs in the page of an app that has the initializer of routed-app.js. */
function keepOwner() {
  window.onApp = (app) => (window.owner = () => [...app._applicationInstances][0]);
}

const areRegistered = ({ raw }, names) =>
  raw.evaluate((all) => all.map((name) => window.owner().hasRegistration(name)), names);

/** Waits until the page has the module with this text, and no longer its stub. */
const whenDefined = ({ raw }, text) =>
  raw.waitForFunction(
    (wanted) =>
      Object.values(window.requirejs.entries).some(({ callback }) =>
        String(callback).includes(wanted),
      ),
    text,
  );

function assertRefused(assert, output, bundler) {
  assert.true(output.includes(`built with ${bundler}, which has lazy routes of its own`), output);
  assert.true(/Fix: .*`splitAtRoutes`/.test(output), output);
}

/** What `stylegraph verify` says, without the counts of elements and scoped rules. */
async function verify(app, builds, urls) {
  const args = ['verify', ...builds, '--width=800', ...urls.map((url) => `--url=${url}`)];
  const env = { ...app.env, CHROME_BIN: await findChromium() };
  const { status, stdout, stderr } = await stylegraph(app.root, args, env);
  return { status, text: (stdout + stderr).replace(/ \(\d+ elements\)|.*scoped rules.*\n/g, '') };
}

module.exports = {
  areRegistered,
  assertRefused,
  EVERYTHING_TEST,
  HAS_EVERYTHING,
  isRest,
  isScriptSubset,
  keepOwner,
  notesOf,
  prepare,
  THE_OPTION,
  verify,
  whenDefined,
};
