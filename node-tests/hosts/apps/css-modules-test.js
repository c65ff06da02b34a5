'use strict';

const QUnit = require('qunit');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { takeSnapshot } = require('../../helpers/snapshot');
const { EMBROIDER, generate, useEmbroider } = require('./helpers/classic-app');
const { addModules, kitManifest, PEERS, SEEN } = require('./helpers/modules-app');
const { setupBrowser } = require('./helpers/page');
const { viteApp } = require('./helpers/vite-app');

const { test } = QUnit;

QUnit.config.testTimeout = 900_000;
QUnit.config.reorder = false;

const SASS = { 'ember-cli-sass': '^11.0.1', sass: '^1.70.0' };
const CONFIGS = ['stylegraph.config.js', 'lib/kit/stylegraph.config.js'];

const TEMPLATE_TAG = {
  'app/router.js': (text) => text.replace('function () {', `function () { this.route('tag');`),
  'app/templates/tag.gjs': () => `
    import styles from './tag.module.css';
    <template><p id="tag" class={{styles.loud}}>Tag</p></template>`,
  'app/templates/tag.module.css': () => '.plain { order: 51 } .loud { composes: plain; top: 52px }',
};

QUnit.module('an app that moves over from ember-css-modules', function (hooks) {
  const { openBuild, defer } = setupBrowser(hooks);

  async function lookAt(assert, build) {
    const page = await openBuild(build);
    await page.shows('Home');
    const seen = {};
    for (const query of Object.keys(SEEN)) seen[query] = await page.style(...query.split(' '));
    assert.deepEqual(seen, SEEN);
    return JSON.parse(await page.raw.evaluate(takeSnapshot));
  }

  async function assertAsBefore(assert, before, build) {
    const differences = compareSnapshots(await lookAt(assert, before), await lookAt(assert, build));
    assert.deepEqual(differences.slice(0, 3), []);
  }

  hooks.before(async function () {
    const peers = { ...PEERS, ...SASS, 'ember-engines': null };
    const app = (this.app = await generate({ ...peers, ...EMBROIDER }));
    addModules(app, Object.keys(PEERS));
    app.replace(
      'ember-cli-build.js',
      'new EmberApp(defaults, {',
      `new EmberApp(defaults, {
        cssModules: {
          headerModules: ['my-app/styles/settings'],
          intermediateOutputPath: 'app/styles/app.scss',
        },`,
    );
    await app.installDependencies();
    this.before = await app.build('development');

    this.printed = await app.installAddon();
    this.stopped = await app.ember(['build'], { fails: true });
    app.editPackage(({ devDependencies }) => {
      for (const name of Object.keys(PEERS)) delete devDependencies[name];
    });
    app.write(kitManifest(['ember-stylegraph']));
  });

  test('`ember install` writes the configs, and the build stops until the old tool is gone', function (assert) {
    assert.true(this.app.read(CONFIGS[0]).includes('my-app/styles/settings'));
    assert.true(this.app.read(CONFIGS[1]).includes('kit/styles/tones'));
    assert.true(this.printed.includes('In lib/kit/package.json'), this.printed);
    assert.true(this.stopped.includes('[rival-package]'), this.stopped);
  });

  test('the classic build looks as before, and its tests can import modules', async function (assert) {
    const development = await this.app.build('development');
    await assertAsBefore(assert, this.before, development);
    await assertAsBefore(assert, this.before, await this.app.build('production'));
    const output = await this.app.ember(['test', '--path', development.site, '--test-port', '0']);
    assert.true(/^ok .*modules: can be imported/m.test(output), output);
  });

  test('so does Embroider with webpack', async function (assert) {
    defer(useEmbroider(this.app));
    const development = await this.app.build('development');
    await assertAsBefore(assert, this.before, development);
    const output = await this.app.ember(['test', '--path', development.site, '--test-port', '0']);
    assert.true(/^ok .*modules: can be imported/m.test(output), output);
  });

  test('so does Vite, where a template tag imports a module too', async function (assert) {
    const app = await viteApp();
    app.editPackage((pkg) =>
      Object.assign(pkg.devDependencies, SASS, { 'ember-cli-htmlbars': '^7.0.0' }),
    );
    await app.install();
    addModules(app, ['ember-stylegraph']);
    for (const file of CONFIGS) app.write({ [file.replace(/js$/, 'cjs')]: this.app.read(file) });
    for (const [file, edit] of Object.entries(TEMPLATE_TAG))
      app.write({ [file]: edit(app.has(file) && app.read(file)) });

    for (const mode of ['production', 'development']) {
      const build = await app.build(mode);
      await assertAsBefore(assert, this.before, build);
      const page = await openBuild(build, '/tag');
      const seen = [await page.style('#tag', 'order'), await page.style('#tag', 'top')];
      assert.deepEqual(seen, ['51', '52px']);
      if (mode === 'production') continue;

      app.replace('testem.cjs', '{', `{ "cwd": ${JSON.stringify(build.site)},`);
      const output = await app.exec('testem', ['ci', '--port', '0']);
      assert.true(/^ok .*modules: can be imported/m.test(output), output);
    }
  });
});
