'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { ESLint } = require('eslint');
const { module: suite, test } = require('qunit');

const ROOT = path.join(__dirname, '..');
const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const filesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => path.join(folder, file));

suite('the project', function () {
  test('no import goes in a circle', function (assert) {
    const files = filesIn('lib', '.ts');
    const importsOf = (file) =>
      Array.from(read(file).matchAll(/^(?:import|export|\}).* from '(\..*)';$/gm), ([, request]) =>
        path.join(file, '..', request),
      ).map((stem) => (files.includes(`${stem}.ts`) ? `${stem}.ts` : path.join(stem, 'index.ts')));
    const [circles, done] = [[], new Set()];
    const visit = (file, above) => {
      if (above.includes(file))
        circles.push([...above.slice(above.indexOf(file)), file].join(' → '));
      else if (!done.has(file)) for (const next of importsOf(file)) visit(next, [...above, file]);
      done.add(file);
    };
    for (const file of files) visit(file, []);
    assert.deepEqual(circles, []);
  });

  test('the linter refuses an import that points down the pipeline', async function (assert) {
    const rulesBrokenBy = async (request) => {
      const code = `export { a } from '${request}';\n`;
      const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, {
        filePath: 'lib/graph/a.ts',
      });
      return messages.map(({ ruleId }) => ruleId);
    };
    assert.deepEqual(await rulesBrokenBy('../optimize/fold'), ['house/direction']);
    assert.deepEqual(await rulesBrokenBy('../parse/app'), []);
  });

  test('the manual names every option and every code', function (assert) {
    const namesIn = (file, start) => {
      const [table] = read(file).split(start)[1].split('\n}');
      return Array.from(table.matchAll(/^ {2}'?([\w-]+)'?[:(]/gm), ([, name]) => name);
    };
    const missingFrom = (names, text) => names.filter((name) => !text.includes(`\`${name}\``));
    const options = namesIn('lib/project/check-options.ts', 'const CHECKS');
    const codes = namesIn('lib/shared/diagnostics/diagnostic.ts', 'const SEVERITIES');
    assert.true(options.includes('entries') && codes.includes('unused-rule'));
    assert.deepEqual(missingFrom(options, read('docs/options.md') + read('docs/blocks.md')), []);
    assert.deepEqual(missingFrom(codes, read('docs/diagnostics.md')), []);
  });

  test("the manual's links lead somewhere, and the README lists every page", function (assert) {
    const anchorsOf = (file) =>
      Array.from(read(file).matchAll(/^#+ (.*)/gm), ([, title]) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
    const pages = filesIn('docs', '.md');
    const broken = ['README.md', ...pages].flatMap((page) =>
      [...read(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
        .filter(([, file, anchor]) => {
          const target = file ? path.join(page, '..', file) : page;
          return (
            !fs.existsSync(path.join(ROOT, target)) ||
            (anchor && !anchorsOf(target).includes(anchor))
          );
        })
        .map(([link]) => `${page}: ${link}`),
    );
    assert.deepEqual(broken, []);
    assert.deepEqual(
      pages.filter((page) => !read('README.md').includes(path.basename(page))),
      [],
    );
  });
});
