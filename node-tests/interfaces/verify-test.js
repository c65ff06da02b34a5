'use strict';

const { module: suite, test } = require('qunit');
const { build, scratchFolder, single, writeApp, writeFiles } = require('../helpers/app');
const { findChromium } = require('../helpers/chromium');
const { stylegraph } = require('../helpers/cli');

const STYLESHEET = `.note { color: teal; animation: fade 1s infinite }
.note:hover { order: 1 }
@media (min-width: 1000px) { b { order: 2 } }
@keyframes fade { to { opacity: 0 } }`;

suite('stylegraph verify', function (hooks) {
  hooks.before(function () {
    const root = writeApp(single('<p id="t" class="note"><b>a</b></p>', STYLESHEET));

    // This template is plain HTML, so a page of it stands for a built app.
    const site = (env, edit = (css) => css) => {
      const { output, template, read } = build(root, { env });
      return writeFiles(scratchFolder(), {
        ...Object.fromEntries(output),
        'assets/stylegraph.css': edit(read('assets/stylegraph.css')),
        'index.html': `<!DOCTYPE html><link rel="stylesheet" href="/assets/stylegraph.css">${template()}`,
      });
    };
    this.verify = async (edit) =>
      stylegraph(
        root,
        [
          'verify',
          '--dev',
          site('development'),
          '--prod',
          site('production', edit),
          '--url',
          '/a/b',
        ],
        { CHROME_BIN: await findChromium() },
      );
    this.root = root;
  });

  test('passes builds that look the same', async function (assert) {
    assert.propContains(await this.verify(), {
      status: 0,
      stdout: 'same    /a/b (4 elements)\n1 page compared at 375, 800, 1400 px: none differed.\n',
    });
  });

  test('names the element, property and source rule of each difference', async function (assert) {
    const { status, stdout } = await this.verify((css) =>
      css.replace('teal', 'pink').replace('order:1', 'order:8').replace('order:2', 'order:9'),
    );
    const source = 'development rule: src/ui/components/x/stylesheet.css';
    assert.strictEqual(status, 1);
    assert.deepEqual(
      stdout
        .split('\n')
        .filter((line) => /px, |in development|development rule/.test(line))
        .map((line) => line.trim()),
      [
        'p#t.x__note, at 375 px, at rest',
        'color: rgb(0, 128, 128) in development, rgb(255, 192, 203) in production',
        `${source}:1:9  .x__note { color: teal }`,
        'p#t.x__note, at 375 px, hovered',
        'order: 1 in development, 8 in production',
        `${source}:2:15  .x__note:hover { order: 1 }`,
        'b.x--elements, at 1400 px, at rest',
        'order: 2 in development, 9 in production',
        `${source}:3:34  b:where(.x--elements) { order: 2 }`,
      ],
    );
  });

  test('says what to do when it cannot make the builds', async function (assert) {
    const { status, stderr } = await stylegraph(this.root, ['verify'], {
      CHROME_BIN: await findChromium(),
    });
    assert.deepEqual([status, /--dev and --prod/.test(stderr)], [1, true], stderr);
  });
});
