'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { pathToFileURL } = require('node:url');
const QUnit = require('qunit');
const { devDependencies } = require('../../../package.json');
const { ViteApp } = require('./helpers/vite-app');
const { run } = require('./helpers/run');
const { CHECKOUT, packedAddon, scratchFolder } = require('./helpers/workspace');

const { test } = QUnit;

QUnit.config.testTimeout = 900_000;

async function appWith(...packages) {
  const app = new ViteApp(scratchFolder('consumer'));
  app.write({
    'package.json': '{ "name": "shop", "private": true }',
    'app/components/hi.gjs': '<template><h1 class="title wide">Hi</h1></template>',
    'app/components/hi.css':
      'h1 { color: red; margin: 0 } .title { color: blue } .wide { margin: 5px }',
  });
  await run('npm', ['install', ...packages], { cwd: app.root });
  return app;
}

async function assertMainJob(assert, app) {
  await app.exec('stylegraph', ['build', '--out', 'dist']);
  assert.true(app.read('dist/assets/stylegraph.css').startsWith('.a{margin:5px;color:blue}'));
  assert.true(app.read('dist/app/components/hi.gjs').includes('<h1 class="a">'));
  await app.exec('stylegraph', ['report', '--out', 'report.html']);
  assert.true(app.read('report.html').includes('"app/components/hi.css"'));
}

/** A repository of the checkout's files as they are now, with nothing built. */
async function repository() {
  const cwd = scratchFolder('repository');
  const isSource = (location) =>
    !/^(\.git|\.cache|dist|tmp)$|node_modules/.test(path.relative(CHECKOUT, location));
  fs.cpSync(CHECKOUT, cwd, { recursive: true, filter: isSource });
  const author = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...author, 'commit', '-m', 'All']])
    await run('git', args, { cwd });
  return `git+${pathToFileURL(cwd)}`;
}

QUnit.module('The package', function () {
  test('from the tarball, it runs its main job, and brings no host and nothing spare', async function (assert) {
    const app = await appWith(await packedAddon());
    await assertMainJob(assert, app);
    const hosts = [
      'ember-cli',
      'ember-source',
      'vite',
      'webpack',
      'rollup',
      'sass',
      'playwright-core',
    ];
    assert.deepEqual(
      hosts.filter((name) => app.has(`node_modules/${name}`)),
      [],
    );
    assert.deepEqual(
      fs
        .readdirSync(app.locate('node_modules/ember-stylegraph'))
        .filter((name) => name !== 'node_modules')
        .sort()
        .join(' '),
      'LICENSE README.md analyzer.js bin blueprints dist docs index.d.ts index.js package.json template-registry.d.mts',
    );
  });

  test('from a git URL, it builds itself and runs its main job', async function (assert) {
    await assertMainJob(assert, await appWith(await repository()));
  });

  test('each entry point loads as an ES module, and has types that check', async function (assert) {
    const tools = ['typescript', '@types/node', 'vite', 'webpack', 'rollup'];
    const app = await appWith(
      await packedAddon(),
      ...tools.map((name) => `${name}@${devDependencies[name]}`),
    );
    app.write({
      'use.mts': `
        import { Analyzer } from 'ember-stylegraph/analyzer';
        import { babelPlugin, compileJsx } from 'ember-stylegraph/babel';
        import { stylegraph } from 'ember-stylegraph/broccoli';
        import rollup from 'ember-stylegraph/rollup';
        import vite from 'ember-stylegraph/vite';
        import { StylegraphPlugin } from 'ember-stylegraph/webpack';
        import type { scopedClass } from 'ember-stylegraph';
        import type { localClass } from 'ember-stylegraph/test-support';
        import type Registry from 'ember-stylegraph/template-registry';

        export type InApps = [ReturnType<typeof scopedClass>, ReturnType<typeof localClass>, Registry];
        // @ts-expect-error
        vite({ split: 'no' });
        // @ts-expect-error
        new StylegraphPlugin({ outputCssFile: 1 }).onComplete(({ assetPath }) => assetPath.length);
        console.log([Analyzer, babelPlugin, compileJsx, stylegraph, rollup].map((one) => typeof one).join());`,
    });
    const output = await app
      .exec('tsc', ['use.mts', '--strict', '--module', 'nodenext', '--types', 'node'])
      .catch(({ message }) => message);
    // Other packages' own declarations are not ours to fix.
    assert.deepEqual(
      output.match(/^(use\.mts|node_modules\/ember-stylegraph\/(?!node_modules)).*/gm),
      null,
    );
    assert.strictEqual(
      (await run(process.execPath, ['use.mjs'], { cwd: app.root })).trim(),
      Array(5).fill('function').join(),
    );
  });
});
