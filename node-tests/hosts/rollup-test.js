'use strict';

const fs = require('node:fs');
const path = require('node:path');
const QUnit = require('qunit');
const { rollup, watch } = require('rollup');
const { writeApp, writeFiles } = require('../helpers/app');
const { until } = require('./apps/helpers/gate');

const { test } = QUnit;

const LIBRARY = {
  'package.json': '{ "name": "@acme/kit" }',
  'src/components/alert.hbs': `<Button class="close" />`,
  'src/components/alert.css': `@layer base; .close { order: 1; }`,
  'src/components/button.hbs': `<button class="button" ...attributes></button>`,
  'src/components/button.css': `.button { background: url(dot.svg); }`,
  'src/components/dot.svg': '<svg/>',
  'src/components/plain.hbs': `<p class="button"></p>`,
};

const templatesAsText = {
  name: 'templates-as-text',
  transform: {
    order: 'pre',
    handler: (code) => ({ code: `export default ${JSON.stringify(code)}`, map: { mappings: '' } }),
  },
};

QUnit.module('The Rollup plugin', function (hooks) {
  const cwd = process.cwd();
  hooks.afterEach(() => process.chdir(cwd));

  async function setUp(files) {
    const { default: stylegraph } = await import('ember-stylegraph/rollup');
    const root = writeApp({ ...LIBRARY, ...files });
    process.chdir(root);
    const names = ['alert', 'button', 'plain'].map((name) => `components/${name}`);
    const config = {
      input: Object.fromEntries(names.map((name) => [name, `src/${name}.hbs`])),
      output: { dir: 'dist', sourcemap: true },
      plugins: [templatesAsText, stylegraph()],
    };
    return { root, config };
  }

  const read = (file) =>
    fs.existsSync(`dist/${file}`) ? fs.readFileSync(`dist/${file}`, 'utf8') : '';
  const importsOf = (name) =>
    Array.from(read(`components/${name}.js`).matchAll(/import '(.+)'/g), ([, request]) =>
      path.posix.join('components', request),
    );

  test('a component imports its CSS module, and the modules that no component uses', async function (assert) {
    const { config } = await setUp({
      'stylegraph.config.js': `module.exports = { dialect: 'css-modules' };`,
      'src/components/alert.css': 'q { order: 1; }',
      'src/components/button.css': null,
      'src/components/plain.hbs': '<p local-class="a"></p>',
      'src/components/plain.css': '.a { order: 2; }',
    });
    await (await rollup(config)).write(config.output);
    const [name] = /_a_\w+/.exec(read('components/plain.js'));
    const css = importsOf('plain').map(read).join('');
    assert.true(css.includes('q {') && css.includes(`.${name} {`), css);
    assert.false(importsOf('button').map(read).join('').includes(name));
  });

  test("a component imports its callees' CSS, and then its own", async function (assert) {
    const { config } = await setUp();
    await (await rollup(config)).write(config.output);

    const [preamble, button, alert] = importsOf('alert');
    assert.true(read(preamble).startsWith('@layer base;'));
    assert.true(/^\.acme-kit-\w+-button__button \{/.test(read(button)));
    assert.true(read('components/alert.js').includes(/^\.([\w-]+__close)/.exec(read(alert))[1]));
    assert.false(read(alert).includes('background'), 'each rule is in one file');
    assert.deepEqual(importsOf('button'), [preamble, button]);
    assert.deepEqual(importsOf('plain'), []);

    const beside = (pattern) => read(`${path.dirname(button)}/${pattern.exec(read(button))[1]}`);
    assert.strictEqual(beside(/url\((.+)\)/), '<svg/>');
    assert.deepEqual(JSON.parse(beside(/URL=(\S+)/)).sources, ['src/components/button.css']);
  });

  test('a package with no name is refused', async function (assert) {
    await assert.rejects(setUp({ 'package.json': '{}' }), /no package name/);
  });

  test('watch mode follows edits, new files and mistakes', async function (assert) {
    const { root, config } = await setUp({ 'src/components/alert.css': '.close {' });
    const events = [];
    const watcher = watch(config).on('event', (event) => events.push(event));
    // The watcher doesn't say when it is ready, so an edit is made until it is seen.
    async function edit(files, isSeen) {
      let tries = 0;
      await until(() => isSeen() || void (tries++ % 20 === 0 && writeFiles(root, files)));
    }

    try {
      await until(() => events.some(({ code }) => code === 'ERROR'));
      assert.true(events.find(({ error }) => error).error.message.includes('alert.css:1:1'));

      await edit({ 'src/components/alert.css': '.close { order: 2; }' }, () =>
        read('scoped-css/alert.css').includes('order: 2'),
      );
      await edit({ 'src/components/plain.css': '.button { order: 3; }' }, () =>
        read('components/plain.js').includes('plain__button'),
      );
      assert.deepEqual(importsOf('plain'), ['scoped-css/plain.css']);
    } finally {
      await watcher.close();
    }
  });
});
