'use strict';

const { Preprocessor } = require('content-tag');
const { module: suite, test } = require('qunit');
const { readScript } = require('../../dist/parse/script/read-script');
const { readTemplateTags } = require('../../dist/parse/template-tags');
const { SourceFile } = require('../../dist/shared/diagnostics/source-file');

const TAG = '<template><p>é😀</p></template>';
const read = (text, name = 'x.gjs') =>
  readTemplateTags(new SourceFile(name, text), { dialects: [] });

suite('finding template tags', function () {
  test.each(
    'they are where content-tag has them',
    {
      alone: TAG,
      'after an import': `import a from 'a';\n${TAG}`,
      'as values': `const a = ${TAG}, b = { c: ${TAG} }; f(${TAG});`,
      'in a class': `class A { b() {}\n${TAG} c = 1; }`,
      'after a comment in a class': `class A { b = 1\n/** c */ ${TAG} d() {} }`,
      'in a string': `const a = '${TAG}'; ${TAG}`,
      'in a template literal': `const a = \`${TAG} \${${TAG}}\`;`,
      'in a regular expression': `const a = /<template>[</template>]/;`,
      'opened in a comment': `// <template>\n${TAG}`,
      'opened and closed in comments': `// <template>\nconst a = 1;\n// </template>`,
      'before satisfies': `import a from 'a';\n${TAG} satisfies A;`,
    },
    function (assert, text) {
      const expected = new Preprocessor()
        .parse(text)
        .map(({ contentRange }) => contentRange)
        .map((range) => ({ start: range.startUtf16Codepoint, end: range.endUtf16Codepoint }));
      const { template, script } = read(text, 'x.gts');
      assert.deepEqual(template.sections, expected);
      assert.true(script.isRead);
    },
  );

  test.each(
    'a mistake is still reported',
    [
      `const a = ;\n${TAG}`,
      `const a = <b />;\n${TAG}`,
      '<template><p></p>',
      `<template><div>${TAG}</div></template>`,
    ],
    function (assert, text) {
      assert.deepEqual(
        read(text).template.problems.map(({ code }) => code),
        ['template-syntax'],
      );
    },
  );

  test('a plain script may have Flow, with or without saying so', function (assert) {
    for (const head of ['', '// @flow\n']) {
      const text = `${head}import type A from './a'; const b: A = 'c';`;
      const { isRead, imports } = readScript(new SourceFile('x.js', text));
      assert.true(isRead && imports[0].isOnlyTypes);
    }
  });
});
