'use strict';

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { components, routes, writeApp, writeFiles } = require('../helpers/app');
const { BIN, eventually, stylegraph } = require('../helpers/cli');

const APP = {
  ...routes({ application: ['<Card />'] }),
  ...components({
    card: ['<h1 class="title"></h1>', 'h1 { top: 0 }\n.title { left: 0 }\n.spare { order: 1 }'],
    lone: ['<p></p>', 'p { order: 2 }'],
  }),
};
const STYLESHEET = 'src/ui/components/card/stylesheet.css';

suite('the command line', function (hooks) {
  hooks.beforeEach(function () {
    this.root = writeApp(APP);
    this.run = (...args) => stylegraph(this.root, args);
    this.has = (file) => fs.existsSync(path.join(this.root, file));
    this.read = (file) => fs.readFileSync(path.join(this.root, file), 'utf8');
  });

  test('build writes templates, CSS and the manifest', async function (assert) {
    const { status, stderr } = await this.run('build', '--out', 'dist');
    assert.strictEqual(status, 0);
    assert.true(stderr.startsWith(`${STYLESHEET}:3:1: warning: \`.spare\` never matches`), stderr);
    assert.strictEqual(
      this.read('dist/src/ui/components/card/template.hbs'),
      '<h1 class="a"></h1>',
    );
    assert.true(
      this.read('dist/assets/stylegraph.css').startsWith('.a{top:0;left:0}.b{order:2}\n'),
    );

    const { diagnostics, ...manifest } = JSON.parse(this.read('dist/stylegraph.json'));
    assert.propContains(diagnostics[0], {
      severity: 'warning',
      code: 'unused-rule',
      file: STYLESHEET,
      line: 3,
      column: 1,
    });
    assert.deepEqual(manifest, {
      version: 1,
      css: ['assets/stylegraph.css'],
      entries: {
        'route:application': {
          css: ['assets/stylegraph.css'],
          modules: {
            'template:/app/components/card': 'src/ui/components/card/template.hbs',
            'template:/app/routes/application': 'src/ui/routes/application/template.hbs',
          },
        },
      },
    });
  });

  test('--env and --entry are followed', async function (assert) {
    await this.run('build', '.', '--out=dev', '--env', 'development', '--entry', 'lone');
    assert.true(this.read('dev/assets/stylegraph.css').includes('.card__spare'));
    assert.true('component:lone' in JSON.parse(this.read('dev/stylegraph.json')).entries);
  });

  test('build removes only what it wrote, and a failed build changes nothing', async function (assert) {
    writeFiles(this.root, { 'dist/assets/mine.css': 'mine' });
    await this.run('build', '--out', 'dist');
    writeFiles(this.root, { 'src/ui/components/lone': null });
    await this.run('build', '--out', 'dist');
    assert.deepEqual(
      [this.has('dist/assets/mine.css'), this.has('dist/src/ui/components/lone')],
      [true, false],
    );

    const before = this.read('dist/assets/stylegraph.css');
    writeFiles(this.root, { [STYLESHEET]: 'h1 { top: 1px }\n.a {' });
    const { status, stderr } = await this.run('build', '--out', 'dist');
    assert.deepEqual([status, this.read('dist/assets/stylegraph.css')], [1, before]);
    assert.strictEqual(
      stderr,
      `${STYLESHEET}:2:1: error: Unclosed block. [stylesheet-syntax]
    1 | h1 { top: 1px }
  > 2 | .a {
      | ^
  Fix: Add the missing \`}\`.

1 error, 0 warnings
`,
    );
  });

  test.each(
    'a wrong call exits with 2',
    [
      [[], /Usage/],
      [['biuld'], /Did you mean `build`/],
      [['build'], /--out DIR/],
      [['build', '--oot', 'a'], /Did you mean `--out`/],
      [['build', '--out', 'a', '--env', 'test'], /production or development/],
      [['build', '--out', '.'], /write over the app's own files/],
      [['check', 'nowhere'], /no folder `nowhere`/],
      [['check', '--max-warnings', 'few'], /whole number/],
    ],
    async function (assert, [args, message]) {
      const { status, stderr } = await this.run(...args);
      assert.deepEqual([status, message.test(stderr)], [2, true], stderr);
    },
  );

  test('check fails on errors, and past --max-warnings', async function (assert) {
    assert.strictEqual((await this.run('check', '--max-warnings', '1')).status, 0);
    const { status, stdout } = await this.run('check', '--max-warnings', '0', '--json');
    assert.deepEqual(
      [status, JSON.parse(stdout).diagnostics.map(({ code }) => code)],
      [1, ['unused-rule']],
    );
    writeFiles(this.root, { src: null });
    assert.propContains(await this.run('check'), { status: 1, stdout: '1 error, 0 warnings\n' });
  });

  test('--explain names the source rules of a class', async function (assert) {
    assert.strictEqual(
      (await this.run('build', '--explain', 'a')).stdout,
      `.a { top: 0; left: 0 }
  from ${STYLESHEET}:1:1  h1
  from ${STYLESHEET}:2:1  .title

.a is on:
  src/ui/components/card/template.hbs:1:12
`,
    );
  });

  test('--watch follows edits and new folders, and outlives a mistake', async function (assert) {
    const child = spawn(
      process.execPath,
      [BIN, 'build', '--out', 'dist', '--env', 'development', '--watch'],
      { cwd: this.root },
    );
    let errors = '';
    child.stderr.on('data', (text) => (errors += text));
    const shows = (text) =>
      eventually(
        () =>
          this.has('dist/assets/stylegraph.css') &&
          this.read('dist/assets/stylegraph.css').includes(text),
      );
    try {
      assert.true(await shows('top: 0'));
      writeFiles(this.root, { [STYLESHEET]: 'h1 {' });
      assert.true(await eventually(() => errors.includes('Unclosed block')));
      writeFiles(this.root, {
        [STYLESHEET]: '',
        ...components({ 'new/one': ['<p></p>', 'p { order: 77 }'] }),
      });
      assert.true(await shows('order: 77'));
    } finally {
      child.kill();
    }
  });
});
