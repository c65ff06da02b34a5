'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { ESLint } = require('eslint');
const { module: suite, test } = require('qunit');

const { DIALECTS } = require('../dist/dialects');
const { CHECKS } = require('../dist/project/check-options');

const ROOT = path.join(__dirname, '..');
const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const filesIn = (folder, ending) =>
  fs
    .readdirSync(path.join(ROOT, folder), { recursive: true })
    .filter((file) => file.endsWith(ending))
    .map((file) => path.join(folder, file));

suite('the project', function () {
  test('no import goes in a circle', function (assert) {
    // The `Dialect` interface is written in the types of the steps that call it.
    const files = filesIn('lib', '.ts').filter((file) => file !== path.join('lib', 'dialect.ts'));
    const importsOf = (file) =>
      Array.from(read(file).matchAll(/^(?:import|export|\}).* from '(\..*)';$/gm), ([, request]) =>
        path.join(file, '..', request),
      ).flatMap((stem) =>
        files.filter((one) => [`${stem}.ts`, path.join(stem, 'index.ts')].includes(one)),
      );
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

  test('the linter holds the direction of imports', async function (assert) {
    const eslint = new ESLint({ cwd: ROOT });
    const isRefused = async (file, request) => {
      const [{ messages }] = await eslint.lintText(`export { a } from '${request}';\n`, {
        filePath: `lib/${file}`,
      });
      return messages.some(({ ruleId }) => ruleId === 'house/direction');
    };
    assert.true(await isRefused('graph/a.ts', '../compile/program'), 'a later step');
    assert.true(await isRefused('compile/a.ts', '../dialects/css/scope-selector'), 'a dialect');
    assert.true(await isRefused('rewrite/a.ts', '../hosts/page/body'), 'a host');
    assert.true(await isRefused('hosts/a.ts', '../dialects/blocks/detect'), 'a dialect, by a host');
    assert.true(await isRefused('hosts/a.ts', '../optimize/optimize'), 'a step, around build.ts');
    assert.true(await isRefused('dialects/css/a.ts', '../blocks/block'), 'another dialect');
    assert.false(await isRefused('graph/a.ts', '../parse/app'));
    assert.false(await isRefused('dialects/blocks/a.ts', '../css/compound-scope'));
  });

  test('no two exported types have one name', function (assert) {
    const names = filesIn('lib', '.ts').flatMap(
      (file) =>
        read(file).match(/(?<=^export (?:interface|type|(?:abstract )?class|enum) )\w+/gm) ?? [],
    );
    assert.true(names.includes('Site'));
    assert.deepEqual(
      names.filter((name, i) => names.indexOf(name) < i),
      [],
    );
  });

  test('the manual names every option and every code', function (assert) {
    const namesIn = (file, start) => {
      const [table] = read(file).split(start)[1].split('\n}');
      return Array.from(table.matchAll(/^ {2}'?([\w-]+)'?[:(]/gm), ([, name]) => name);
    };
    const missingFrom = (names, text) => names.filter((name) => !text.includes(`\`${name}\``));
    const options = [CHECKS, ...DIALECTS.map((dialect) => dialect.options ?? {})].flatMap(
      Object.keys,
    );
    const codes = namesIn('lib/shared/diagnostics/diagnostic.ts', 'const SEVERITIES');
    assert.true(options.includes('entries') && codes.includes('unused-rule'));
    assert.deepEqual(missingFrom(options, read('docs/options.md') + read('docs/blocks.md')), []);
    assert.deepEqual(missingFrom(codes, read('docs/diagnostics.md')), []);
  });

  test('the package has all that the README links to', function (assert) {
    const { files } = JSON.parse(read('package.json'));
    const folders = Array.from(
      read('README.md').matchAll(/\]\((?!https?:|#)([^/)]*)/g),
      ([, to]) => to,
    );
    assert.true(folders.length > 0);
    assert.deepEqual(
      folders.filter((folder) => !files.includes(folder)),
      [],
    );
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
