'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { Sizes } = require('../../dist/split/sizes');
const { overBudget } = require('../../dist/tools/cli/check');
const { writeApp } = require('../helpers/app');

const read = (page) => fs.readFileSync(path.join(__dirname, '../../docs', page), 'utf8');

/** The code blocks that start with a comment that names their file. A later one replaces an earlier. */
function filesIn(text) {
  const blocks = text.matchAll(/^```\w+\n\W+ ([\w./-]+\.\w+)\W*?\n([^]*?)^```/gm);
  return Object.fromEntries(Array.from(blocks, ([, file, content]) => [file, content]));
}

async function codesOf(files) {
  const build = await new Pipeline('production').check(new Files(writeApp(files)));
  const { program, diagnostics } = build;
  const { project } = program.app;
  const sizes = project.options.budgets && new Sizes(program, build.optimized().styling);
  const visits = sizes && program.graph.entries.map((entry) => sizes.visitTo(entry));
  return [...diagnostics, ...(visits ? overBudget(visits, project) : [])].map(({ code }) => code);
}

suite("the manual's examples", function () {
  const sections = read('diagnostics.md')
    .split(/^### /m)
    .slice(1)
    .map((text) => [/`(.*?)`/.exec(text)[1], filesIn(text.split(/^## /m)[0])]);

  test('all but four diagnostics have files that can be built', function (assert) {
    const without = sections.filter(([, files]) => Object.keys(files).length === 0);
    assert.deepEqual(
      without.map(([code]) => code),
      ['invalid-url', 'unreadable-file', 'limit-exceeded', 'blocked-output'],
    );
  });

  for (const [code, files] of sections.filter(([, some]) => Object.keys(some).length > 0)) {
    test(`that of \`${code}\` reports it`, async function (assert) {
      const codes = await codesOf({ 'app/components/card.hbs': '<p></p>', ...files });
      assert.deepEqual([...new Set(codes)], [code]);
    });
  }

  test("the guide's app reports no warning", async function (assert) {
    const files = filesIn(read('guide.md'));
    assert.true('app/components/post-card.css' in files);
    assert.deepEqual(await codesOf({ 'package.json': '{ "name": "my-app" }', ...files }), []);
  });
});
