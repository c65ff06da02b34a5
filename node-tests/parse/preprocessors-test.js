'use strict';

const { SourceMap } = require('node:module');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { build: build, builtFrom, writeApp, writeFiles } = require('../helpers/app');

const SASS = {
  'app/components/x.hbs': '<p class="a a-b"></p>',
  'app/components/x.scss':
    '@use "tools";\n.a {\n  &-b { @include tools.lift; }\n  &-c { top: 0 }\n}',
  'app/styles/_tools.scss': '@mixin lift {\n  order: 1 + 1;\n}',
};

suite('preprocessors', function () {
  test('Sass works, and warnings and maps point at what was written', async function (assert) {
    const { css, read, warnings } = await build(SASS);
    const entry = new SourceMap(JSON.parse(read('assets/stylegraph.css.map'))).findEntry(
      0,
      css.indexOf('order'),
    );
    assert.strictEqual(css, '.b{order:2}');
    assert.deepEqual(
      [entry.originalSource, entry.originalLine, entry.originalColumn],
      ['app/styles/_tools.scss', 1, 2],
    );
    assert.propContains(warnings[0], {
      code: 'unused-rule',
      file: 'app/components/x.scss',
      line: 4,
      column: 3,
    });
  });

  test('a mistake in a partial is located there', async function (assert) {
    await assert.rejects(
      build({ ...SASS, 'app/styles/_tools.scss': '@mixin lift {\n  order: $none;\n}' }),
      /^BuildError: app\/styles\/_tools\.scss:2:10: error: Undefined variable/,
    );
  });

  test('an edit to a partial reaches the next build, and nothing else runs again', async function (assert) {
    const ran = [];
    const css = (path, content) => (ran.push(path.split(/[/\\]/).at(-1)), { content });
    const root = writeApp({
      ...SASS,
      'app/components/y.hbs': '<p></p>',
      'app/components/y.css': 'p { top: 0 }',
    });
    const pipeline = new Pipeline('production', { preprocessors: { css } });
    await pipeline.compile(new Files(root));
    writeFiles(root, { 'app/styles/_tools.scss': '@mixin lift { order: 7 }' });
    assert.true(builtFrom(root, await pipeline.compile(new Files(root))).css.includes('order:7'));
    assert.deepEqual(ran.sort(), ['x.scss', 'x.scss', 'y.css']);
  });

  test('<style scoped> takes a language', async function (assert) {
    const { css } = await build({
      'app/components/x.gjs':
        '<template><p></p><style scoped lang="scss">$n: 3; p { order: $n }</style></template>',
    });
    assert.strictEqual(css, '.a{order:3}');
  });

  test('global Sass is read, so the optimizer can respect it', async function (assert) {
    const { css, warnings } = await build({
      'app/components/x.hbs': '<p></p>',
      'app/components/x.css': 'p { top: 0 }',
      'app/styles/app.scss': '@use "rest";',
      'app/styles/rest.scss': 'body { p { top: 1px } }',
    });
    assert.deepEqual([css, warnings], ['p:where(.a){top:0}', []]);
  });

  test('PostCSS plugins and other languages plug in, one after the other', async function (assert) {
    const double = {
      postcssPlugin: 'double',
      Once: async (root) => root.walkDecls((node) => void (node.value *= 2)),
    };
    const terse = async (path, content) => ({ content: `p { order: ${content} }` });
    const { css } = await build(
      { 'app/components/x.hbs': '<p></p>', 'app/components/x.terse': '4' },
      { preprocessors: { terse, css: [double] } },
    );
    assert.strictEqual(css, '.a{order:8}');
  });

  test('a language with no preprocessor is an error that says how to add one', async function (assert) {
    await assert.rejects(
      build({ 'app/components/x.hbs': '', 'app/components/x.less': 'p {}' }),
      /x\.less:1:1[^]*preprocessors: \{ less/,
    );
  });
});
