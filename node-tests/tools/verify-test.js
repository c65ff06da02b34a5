'use strict';

const { module: suite, test } = require('qunit');
const { serve } = require('../../dist/tools/verify/serve');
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
    const site = async (env, edit = (css) => css) => {
      const { output, template, read } = await build(root, { env });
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
          await site('development'),
          '--prod',
          await site('production', edit),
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
      stdout: `same    /a/b (4 elements)
1 page compared at 375, 800, 1400 px: none differed.
None of them was also reached by a transition. A transition needs an Ember router with the \`history\` or \`hash\` location.
3 of 3 scoped rules (100%) matched on some page.
`,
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

  test('says what is wrong with a call, and how to fix it', async function (assert) {
    const files = writeFiles(scratchFolder(), {
      'index.html': '',
      'broken.json': '{ secret',
      'odd.json': '{ "cookies": [{ "name": "a" }] }',
      'old.json': '{ "cookies": [{ "name": "a", "value": "", "domain": "a.test", "expires": 1 }] }',
    });
    const gone = await serve(files);
    await gone.close();
    const state = (name) => ['--storage-state', `${files}/${name}.json`];
    const calls = [
      [['--before', files, '--dev', files], 2, /Leave out --dev/],
      [['--before', this.root], 2, /has no index.html/],
      [['--proxy', 'localhost:3000'], 2, /must be a URL such as/],
      [['--block', 'https://a.test/'], 2, /or a host such as/],
      [['--url', 'https://a.test/posts'], 2, /such as `\/posts`/],
      [['--width', '0'], 2, /from 1 to/],
      [['--proxy', gone.url], 1, /can't be reached: ECONNREFUSED.\n {2}Fix:/],
      [state('missing'), 1, /is not a file.\n {2}Fix:/],
      [state('broken'), 1, /is not JSON.\n {2}Fix:/],
      [state('odd'), 1, /a list of { name, value, domain }/],
      [state('old'), 1, /have expired/],
    ];
    for (const [args, expected, message] of calls) {
      const { status, stderr } = await stylegraph(this.root, ['verify', ...args]);
      assert.deepEqual([status, message.test(stderr)], [expected, true], stderr);
      assert.false(/^ +at |secret/m.test(stderr));
    }
  });

  test('says what to do when it cannot make the builds', async function (assert) {
    const { status, stderr } = await stylegraph(this.root, ['verify'], {
      CHROME_BIN: await findChromium(),
    });
    assert.deepEqual([status, /--dev and --prod/.test(stderr)], [1, true], stderr);
  });
});
