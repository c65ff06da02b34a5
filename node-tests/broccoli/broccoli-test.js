'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { Builder } = require('broccoli');
const { CompileTree, OptimizeTree, RewriteTree, stylegraph } = require('ember-stylegraph/broccoli');
const { module: suite, test } = require('qunit');
const { single, writeApp, writeFiles } = require('../helpers/app');

const TEMPLATE = 'src/ui/components/x/template.hbs';
const STYLESHEET = 'src/ui/components/x/stylesheet.css';
const UNTOUCHED = { 'src/main.js': '', 'src/ui/styles/app.css': '' };
const STYLES = ['assets/stylegraph.css', 'assets/stylegraph.css.map', 'stylegraph.json'];

suite('the Broccoli trees', function (hooks) {
  hooks.beforeEach(function () {
    this.root = writeApp({
      ...single('<p class="note"></p>', '.note { top: 0 }'),
      ...UNTOUCHED,
    });
    this.src = path.join(this.root, 'src');
    this.build = async (tree) => {
      this.builder ??= new Builder(tree);
      await this.builder.build();
      const { outputPath } = this.builder;
      const files = fs
        .readdirSync(outputPath, { recursive: true })
        .filter((file) => path.extname(file));
      return Object.fromEntries(
        files.sort().map((file) => [file, fs.readFileSync(path.join(outputPath, file), 'utf8')]),
      );
    };
  });

  hooks.afterEach(function () {
    return this.builder?.cleanup();
  });

  test('stylegraph() gives the app back with its styles built', async function (assert) {
    const output = await this.build(stylegraph(this.src, { root: this.root, env: 'production' }));
    assert.deepEqual(
      Object.keys(output),
      [...STYLES, 'src/main.js', TEMPLATE, 'src/ui/styles/app.css'].sort(),
    );
    assert.strictEqual(output[TEMPLATE], '<p class="a"></p>');
  });

  test('the compile tree works alone', async function (assert) {
    const output = await this.build(new CompileTree(this.src, { root: this.root }));
    assert.deepEqual([Object.keys(output), output[STYLES[0]].split(' ')[0]], [STYLES, '.x__note']);
  });

  test('the optimize tree works alone', async function (assert) {
    const output = await this.build(new OptimizeTree(this.src, { root: this.root }));
    assert.true(output[STYLES[0]].startsWith('.a{top:0}'));
  });

  test('the rewrite tree works alone', async function (assert) {
    assert.deepEqual(await this.build(new RewriteTree(this.src, { root: this.root })), {
      ...UNTOUCHED,
      [TEMPLATE]: '<p class="x__note"></p>',
    });
  });

  test('the three work in a chain', async function (assert) {
    const chain = new RewriteTree(new OptimizeTree(new CompileTree(this.src, { root: this.root })));
    assert.deepEqual(await this.build(chain), {
      ...UNTOUCHED,
      [TEMPLATE]: '<p class="a"></p>',
    });
  });

  test('a stylesheet edit reaches the template, also after a mistake', async function (assert) {
    const warnings = [];
    await this.build(
      stylegraph(this.src, { root: this.root }, { warn: (text) => warnings.push(text) }),
    );
    writeFiles(this.root, { [STYLESHEET]: '.note {' });
    await assert.rejects(this.build(), /stylesheet\.css:1:1: error: Unclosed block/);

    writeFiles(this.root, { [STYLESHEET]: '.other { top: 0 }' });
    await this.build();
    assert.strictEqual((await this.build())[TEMPLATE], '<p class="note"></p>');
    assert.strictEqual(warnings.length, 1, 'a warning is not repeated');
  });
});
