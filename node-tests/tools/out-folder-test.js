'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { build, writeApp, writeFiles } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const TEMPLATE = 'app/components/card.hbs';
const APP = { [TEMPLATE]: '<p class="note"></p>', 'app/components/card.css': '.note { top: 0 }' };
const BUILT = '<p class="a"></p>';

const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([file, text]) => [`${folder}/${file}`, text]));

suite('the output folder', function (hooks) {
  hooks.beforeEach(function () {
    const root = (this.root = writeApp(APP));
    this.build = (...args) => stylegraph(root, ['build', '--out', 'dist', ...args], this.env);
    this.write = (files) => writeFiles(root, files);
    this.read = (file) =>
      fs.existsSync(`${root}/${file}`) ? fs.readFileSync(`${root}/${file}`, 'utf8') : undefined;
    this.link = (file, target) => {
      this.write({ [file]: null });
      fs.symlinkSync(path.join(root, target), path.join(root, file));
    };
  });

  test("another app's file is replaced only with --force, and a copy of the source without", async function (assert) {
    this.write({ ...within('admin', APP), [TEMPLATE]: 'mine' });
    const run = (...args) => stylegraph(this.root, ['build', 'admin', '--out', '.', ...args]);
    const { status, stderr } = await run();
    assert.deepEqual(
      [status, this.read(TEMPLATE), this.read('stylegraph.json')],
      [1, 'mine', undefined],
    );
    assert.true(
      /^app\/components\/card\.hbs:1:1: .*blocked-output.*\n.*--force/.test(stderr),
      stderr,
    );
    await run('--force');
    assert.strictEqual(this.read(TEMPLATE), BUILT);

    this.write({ ...APP, ...within('dist', APP) });
    await this.build();
    assert.strictEqual(this.read(`dist/${TEMPLATE}`), BUILT);
  });

  test("a link that has taken the place of our folder doesn't make its files ours", async function (assert) {
    this.write({ 'app/components/old.hbs': '' });
    await this.build();
    this.write({ 'other/components/card.hbs': 'mine', 'other/components/old.hbs': 'mine too' });
    this.link('dist/app', 'other');
    this.write({ 'app/components/old.hbs': null });
    assert.strictEqual((await this.build()).status, 1);
    assert.strictEqual(this.read('other/components/card.hbs'), 'mine');

    await this.build('--force');
    this.write({ [TEMPLATE]: '<b class="note"></b>' });
    await this.build();
    assert.deepEqual(
      ['card', 'old'].map((name) => this.read(`other/components/${name}.hbs`)),
      ['<b class="a"></b>', 'mine too'],
      'what we wrote through the link is ours',
    );
  });

  test("not even --force writes into the app's own sources, or removes a folder", async function (assert) {
    this.link('dist/app/components', 'app/components');
    this.write({ 'dist/stylegraph.json/notes.txt': 'mine', 'dist/assets': 'mine' });
    const { status, stderr } = await this.build('--force');
    assert.deepEqual([status, this.read(TEMPLATE)], [1, APP[TEMPLATE]]);
    assert.deepEqual([...new Set(stderr.match(/^dist[^:]*/gm))].sort(), [
      `dist/${TEMPLATE}`,
      'dist/assets',
      'dist/stylegraph.json',
    ]);
  });

  test('a name with a line break is one name, also in the list of an earlier release', async function (assert) {
    const odd = 'app/components/a\nnotes.hbs';
    this.write({ [odd]: '', 'dist/notes.hbs': 'mine' });
    await this.build();
    this.write({ [odd]: null });
    await this.build();
    assert.deepEqual([this.read('dist/notes.hbs'), this.read(`dist/${odd}`)], ['mine', undefined]);

    const old = [
      odd,
      TEMPLATE,
      'app/gone.js',
      'assets/stylegraph.css',
      'assets/stylegraph.css.map',
    ];
    this.write({
      ...within('dist', Object.fromEntries(old.map((file) => [file, 'old']))),
      'dist/.stylegraph-files': `${[...old, '../package.json', 'stylegraph.json'].join('\n')}\n`,
    });
    assert.strictEqual((await this.build()).status, 0);
    assert.deepEqual(
      ['notes.hbs', odd, 'app/gone.js', TEMPLATE].map((file) => this.read(`dist/${file}`)),
      ['mine', undefined, undefined, BUILT],
    );
    assert.true(this.read('package.json').includes('name'));
  });

  test('on a disk that ignores case, a renamed file or folder gets its new name', async function (assert) {
    this.env = {
      NODE_OPTIONS: `--require ${JSON.stringify(require.resolve('../helpers/ignore-case'))}`,
    };
    this.write({ 'app/components/Tab.hbs': 'tab', 'app/components/Ui/list.hbs': 'list' });
    await this.build();
    this.write({ 'app/components/Tab.hbs': null, 'app/components/Ui': null });
    this.write({ 'app/components/tab.hbs': 'tab', 'app/components/ui/list.hbs': 'new' });
    assert.strictEqual((await this.build()).status, 0);
    assert.deepEqual(
      fs.readdirSync(`${this.root}/dist/app/components`, { recursive: true }).sort(),
      ['card.hbs', 'tab.hbs', 'ui', path.join('ui', 'list.hbs')],
    );

    this.write(within('dist/copy', APP));
    const onItself = await stylegraph(
      this.root,
      ['build', 'dist/copy', '--out', 'dist/COPY'],
      this.env,
    );
    assert.deepEqual([onItself.status, this.read(`dist/copy/${TEMPLATE}`)], [2, APP[TEMPLATE]]);

    this.write({ 'app/utils/a.js': '1', 'app/utils/A.js': '2' });
    const { status, stderr } = await this.build();
    assert.deepEqual([status, stderr.includes('only in case')], [1, true], stderr);
  });

  test("no build reads the app's own output, though it reads another app's", async function (assert) {
    const page = '<link rel="stylesheet" href="/css/assets/stylegraph.css">';
    this.write({ 'app/index.html': page, ...within('widgets', APP) });
    for (const out of ['public/css', 'public']) {
      const { stderr } = await stylegraph(this.root, ['build', '--out', out]);
      assert.deepEqual([this.read(`${out}/${TEMPLATE}`), stderr], [BUILT, '']);
    }
    assert.strictEqual((await build(this.root)).css, '.a{top:0}');
    await stylegraph(this.root, ['build', 'widgets', '--out', 'public/widgets']);
    assert.strictEqual((await build(this.root)).css, '.b{top:0}');
  });
});
