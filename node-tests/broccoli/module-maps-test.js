'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { Builder } = require('broccoli');
const mergeTrees = require('broccoli-merge-trees');
const { ModuleMapTree, stylegraph } = require('ember-stylegraph/broccoli');
const { module: suite, test } = require('qunit');
const webpack = require('webpack');
const { build, components, routes, scratchFolder, writeApp } = require('../helpers/app');

const part = (name, template = '') => [
  `<p>template of ${name}</p>${template}`,
  'p { order: 1 }',
  `export default 'code of ${name}';`,
];

const GLIMMER_APP = {
  'package.json': '{ "name": "app", "devDependencies": { "@glimmer/application": "*" } }',
  ...components({
    MyApp: part('MyApp', '<Menu />'),
    'MyApp/Menu': part('Menu', '<Item />{{shout "a"}}'),
    'MyApp/Menu/Item': part('Item'),
    Admin: part('Admin', '<Item />'),
    Item: part('OtherItem'),
  }),
  'src/ui/components/shout/helper.js': `export default 'code of shout';`,
  'src/ui/components/whisper/helper.js': `export default 'code of whisper';`,
};

suite('resolution maps', function () {
  test("a bundle of one entry's module map has only the code that it reaches", async function (assert) {
    const root = writeApp(GLIMMER_APP);
    const [src, options] = [path.join(root, 'src'), { root, entries: ['MyApp', 'Admin'] }];
    const builder = new Builder(
      mergeTrees([stylegraph(src, options), new ModuleMapTree(src, options)]),
    );
    await builder.build();

    const out = scratchFolder();
    const map = path.join(builder.outputPath, 'config/component/MyApp/module-map');
    const stats = await promisify(webpack)({
      mode: 'none',
      context: root,
      entry: `${map}.js`,
      output: { path: out, library: { type: 'commonjs2' } },
      resolve: { extensions: ['.js', '.hbs'], symlinks: false },
      module: { rules: [{ test: /\.hbs$/, type: 'asset/source' }] },
    });
    const types = fs.readFileSync(`${map}.d.ts`, 'utf8');
    await builder.cleanup();

    const bundle = path.join(out, 'main.js');
    assert.deepEqual(stats.compilation.errors, []);
    assert.deepEqual(
      fs
        .readFileSync(bundle, 'utf8')
        .match(/(?<=code of )\w+/g)
        .sort(),
      ['Item', 'Menu', 'MyApp', 'shout'],
    );
    assert.strictEqual(
      require(bundle).default['component:/app/components/MyApp/Menu/Item'],
      'code of Item',
    );
    assert.true(types.includes('export default map'));
  });

  test('services and the like are in every map', async function (assert) {
    const { manifest } = await build({ ...routes({ a: [''] }), 'src/services/store.js': '' });
    assert.strictEqual(
      manifest.entries['route:a'].modules['service:/app/services/store'],
      'src/services/store.js',
    );
  });

  test('prune leaves out what no entry reaches, in production, and lists it', async function (assert) {
    const sources = ({ output }) =>
      [...output.keys()].filter((file) => /Admin|whisper|components\/Item/.test(file));
    const options = { entries: ['MyApp'], prune: true };
    const pruned = await build(GLIMMER_APP, options);
    assert.deepEqual(
      [sources(pruned), pruned.manifest.pruned],
      [[], ['component:Admin', 'component:Item', 'helper:whisper']],
    );
    assert.strictEqual(
      sources(await build(GLIMMER_APP, { ...options, env: 'development' })).length,
      5,
    );
  });
});
