'use strict';

const path = require('node:path');
const { Builder } = require('broccoli');
const funnel = require('broccoli-funnel');
const mergeTrees = require('broccoli-merge-trees');
const { module: suite, test } = require('qunit');
const addon = require('../..');
const { Files } = require('../../dist/project/files');
const { single, writeApp } = require('../helpers/app');

suite('a GlimmerApp', function () {
  test('gets its trees back in their places, with the CSS linked and no block left', async function (assert) {
    const root = writeApp({
      ...single('<p kit:scope></p>', '@export kit from "../../styles/kit.block.css";'),
      'src/ui/index.html': '<body></body>',
      'src/ui/styles/app.css': 'body { top: 0 }',
      'src/ui/styles/kit.block.css': ':scope { top: 1px }',
    });
    const folder = (destDir) => funnel(path.join(root, destDir), { destDir });
    const project = { root, addons: [], ui: { writeLine() {} } };
    const trees = { src: folder('src'), styles: folder('src/ui/styles'), public: null };
    const app = {
      name: 'app',
      env: 'production',
      project,
      options: {},
      trees,
      compileTemplatesToJSON() {},
    };
    const self = {
      project,
      parent: project,
      registry: { load: () => [] },
      _super: { included() {} },
    };
    addon.included.call(self, app);

    const builder = new Builder(
      mergeTrees(Object.entries(trees).map(([destDir, tree]) => funnel(tree, { destDir }))),
    );
    await builder.build();
    const files = new Files(builder.outputPath);
    const read = (file) => files.read(file, []).text;
    assert.deepEqual(files.list('styles'), ['styles/src/ui/styles/app.css']);
    assert.strictEqual(read('src/src/ui/components/x/template.hbs'), '<p class="a"></p>');
    assert.true(read('public/assets/stylegraph.css').includes('.a{top:1px}'));
    assert.true(read('src/src/ui/index.html').includes('{{rootURL}}assets/stylegraph.css'));
    await builder.cleanup();
  });
});
