'use strict';

// A route that comes by its components in roundabout ways.

const { test } = require('qunit');
const { findChromium } = require('../../../helpers/chromium');
const { stylegraph } = require('../../../helpers/cli');

const part = (name, order) => ({
  [`app/components/${name}.gjs`]: `<template><p id="${name.split('/').pop()}" class="part">A part</p></template>`,
  [`app/components/${name}.css`]: `.part { order: ${order}; }`,
});

/**
 * `script` imports `Aliased` and finds `Globbed`, as the host allows. It also defines `find`, which
 * takes the app's owner and a name that only the page knows.
 */
function addBoard(app, script) {
  app.replace('app/router.js', `this.route('about');`, `this.route('about'); this.route('board');`);
  app.write({
    ...part('parts/aliased', 9001),
    ...part('tiles/globbed', 9002),
    ...part('named-part', 9003),
    'app/templates/board.gjs': `import Board from '../components/part-board';\n<template><Board /></template>`,
    'app/components/part-board.gjs': `
      import Component from '@glimmer/component';
      import { getOwner } from '@ember/owner';
      ${script}
      export default class extends Component {
        Named = find(getOwner(this), location.hash.slice(1));
        <template>The board page <Aliased /><Globbed /><this.Named /></template>
      }
    `,
  });
}

function testBoard({ open, serveBuild }) {
  const BOARD = '/board#named-part';

  test('a first visit has the CSS that only an alias or a glob reaches', async function (assert) {
    const page = await open((await serveBuild(this.production)).url + BOARD);
    assert.strictEqual(await page.style('#aliased', 'order'), '9001');
    assert.strictEqual(await page.style('#globbed', 'order'), '9002');
    assert.strictEqual(
      await page.style('#named-part', 'order'),
      '0',
      'but not that of a name from data',
    );
  });

  test('that of a name from data arrives by itself', async function (assert) {
    const page = await open((await serveBuild(this.production)).url + BOARD, { idles: true });
    await page.gets('#named-part', 'order', '9003');
    assert.strictEqual(await page.style('#aliased', 'order'), '9001');
  });

  test('`stylegraph verify` names it, with an import comment that fixes it', async function (assert) {
    const { app, development, production } = this;
    const builds = ['--dev', development.site, '--prod', production.site];
    const { status, stdout } = await stylegraph(
      app.root,
      ['verify', ...builds, '--url', BOARD, '--width', '800'],
      { CHROME_BIN: await findChromium() },
    );
    assert.strictEqual(status, 1, stdout);
    assert.true(/^LATE [^]*none differed[^]*reached by a transition\.$/m.test(stdout), stdout);

    const [, comment, file] = /Fix: Add `(.*)` to (\S+)\./.exec(stdout);
    const undo = app.replace(file, '<template>', `<template>${comment}`);
    const why = await stylegraph(app.root, ['graph', '--why', 'named-part']).finally(undo);
    assert.strictEqual(comment, '{{! import named-part }}');
    assert.true(why.stdout.includes('route:board'), why.stdout);
  });
}

module.exports = { addBoard, testBoard };
