'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { builtFrom, writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const APP = {
  'app/components/x.hbs': '<p></p>',
  'app/components/x.scss': `
    @use "./near";
    @use "far";
    @use "~kit/depths";
    @use "#app/styles/orders" as orders;
    p { top: near.$top; left: far.$left; z-index: depths.$depth; order: orders.$order }
    .gone { top: 0 }`,
  'app/components/_near.scss': '$top: 1px;',
  'app/styles/far/_index.sass': '$left: 2px',
  'app/styles/_orders.scss': '$order: 4;',
  'node_modules/kit/_depths.scss': '$depth: 3;',
};

/** An app that has one of our packages installed as `name`. */
function appWith(name, installed, files) {
  const manifest = {
    name: 'app',
    imports: { '#app/*': './app/*' },
    devDependencies: { [name]: '*' },
  };
  const root = writeApp({ ...files, 'package.json': JSON.stringify(manifest) });
  fs.mkdirSync(path.join(root, 'node_modules'), { recursive: true });
  const target = path.join(__dirname, '../../node_modules', installed);
  fs.symlinkSync(target, path.join(root, 'node_modules', name), 'junction');
  return root;
}

suite("the app's Sass", function () {
  // Each in a process of its own: two versions of Sass can't share one, and it must end by itself.
  test.each(
    'any version that has `compileString` works',
    {
      oldest: ['sass', 'sass-1.45'],
      newest: ['sass', 'sass'],
      embedded: ['sass-embedded', 'sass-embedded'],
    },
    async function (assert, [name, installed]) {
      const root = appWith(name, installed, APP);
      const { stderr, status } = await stylegraph(root, ['build', '--out', 'out']);
      assert.strictEqual(status, 0, stderr);
      const css = fs.readFileSync(path.join(root, 'out/assets/stylegraph.css'), 'utf8');
      assert.deepEqual(css.match(/[\w-]+:[1-4]/g).sort(), [
        'left:2',
        'order:4',
        'top:1',
        'z-index:3',
      ]);
      assert.true(stderr.includes('x.scss:7:5: warning'), stderr);
    },
  );

  test('an older one is named, and no stylesheet is blamed', async function (assert) {
    const root = writeApp({
      ...APP,
      'node_modules/sass/index.js': `exports.info = 'dart-sass\\t1.32.0\\t(Sass Compiler)';`,
    });
    await assert.rejects(
      new Pipeline('production').compile(new Files(root)),
      /^BuildError: package.json:1:1: error: .* need Sass 1.45 or later, and this app has dart-sass 1.32.0/,
    );
  });

  test('sass-embedded starts one compiler for a build, and stops it', async function (assert) {
    const embedded = require('sass-embedded');
    const events = [];
    const implementation = {
      info: embedded.info,
      compileString: embedded.compileString,
      async initAsyncCompiler() {
        const compiler = await embedded.initAsyncCompiler();
        events.push('start');
        return {
          compileStringAsync: (...args) => compiler.compileStringAsync(...args),
          dispose: () => compiler.dispose().then(() => events.push('stop')),
        };
      },
    };
    const files = [...'abcdef'].flatMap((name, i) => [
      [`app/components/${name}.hbs`, '<p></p>'],
      [`app/components/${name}.scss`, `p { order: ${i} + 1 }`],
    ]);
    const root = writeApp(Object.fromEntries(files));
    const cssPipeline = { languages: { scss: { implementation } } };
    const compiled = await new Pipeline('production', {}, { cssPipeline }).compile(new Files(root));
    assert.strictEqual(builtFrom(root, compiled).css.match(/order:/g).length, 6);
    assert.deepEqual(events, ['start', 'stop']);
  });
});
