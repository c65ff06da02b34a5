'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const {
  build,
  check,
  components,
  routes,
  scratchFolder,
  single,
  writeApp,
  writeFiles,
} = require('../helpers/app');

const TEMPLATE =
  '<div class="café">\n  <p\n    class="note {{if @on \'on\'}}"\n  >naïve</p>\n  <b></b>\n</div>\n';
const STYLESHEET =
  '/* é */\n.café {\n  content: "é";\n}\n@media print {\n  .note.on {\n    top: 1px !important;\n  }\n}\nb:hover {\n  left: 2px;\n}\n';
const SCRIPT =
  "import Component from '@ember/component';\nexport default Component.extend({\n  classNames: ['note'],\n});\n";
const APP = { ...single(TEMPLATE, STYLESHEET, SCRIPT), ...routes({ application: ['<X />'] }) };
const FOLDER = 'src/ui/components/x';

const savedAs = (save) =>
  Object.fromEntries(Object.entries(APP).map(([file, text]) => [file, save(text)]));
const plain = (text) => text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
const resultOf = ({ css, read, warnings }) => ({
  css,
  warnings,
  sources: Object.keys(APP).flatMap((file) => (file.endsWith('.css') ? [] : plain(read(file)))),
});

const SAVINGS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  'lone CR': (text) => text.replaceAll('\n', '\r'),
};

suite('files as people save them', function () {
  for (const [name, save] of Object.entries(SAVINGS)) {
    test(name, async function (assert) {
      for (const env of ['development', 'production']) {
        assert.deepEqual(
          resultOf(await build(savedAs(save), { env })),
          resultOf(await build(APP, { env })),
          env,
        );
      }
    });
  }

  test('a legacy code page that @charset names', async function (assert) {
    const stylesheet = Buffer.from(`@charset "iso-8859-1";\n${STYLESHEET}`, 'latin1');
    assert.deepEqual(
      resultOf(await build({ ...APP, [`${FOLDER}/stylesheet.css`]: stylesheet })),
      resultOf(await build(APP)),
    );
  });

  test('a Unicode line separator before a class', async function (assert) {
    const { read } = await build(
      single('<p>a\u2028b <i class="note"></i></p>', '.note { top: 0 }'),
    );
    assert.strictEqual(read(`${FOLDER}/template.hbs`), '<p>a\u2028b <i class="a"></i></p>');
  });

  test('upper-case keywords and tags', async function (assert) {
    const stylesheet = STYLESHEET.replace(/@media|top|!important|b:hover|left/g, (word) =>
      word.toUpperCase(),
    );
    const actual = resultOf(await build({ ...APP, [`${FOLDER}/stylesheet.css`]: stylesheet }));
    // The tag stays in the selector, because its case matters to an element in an SVG.
    assert.deepEqual(
      { ...actual, css: actual.css.toLowerCase().replace('b.d', '.d') },
      resultOf(await build(APP)),
    );
  });

  test('empty, stray and editor files', async function (assert) {
    const strays = [
      '.DS_Store',
      '.stylesheet.css.swp',
      'stylesheet.css~',
      '#template.hbs#',
      'template.hbs.orig',
      'Thumbs.db',
      'README.md',
      '._template.hbs',
    ];
    const root = writeApp({
      ...APP,
      ...components({ empty: ['', '', ''] }),
      ...Object.fromEntries(
        strays.map((name) => [`${FOLDER}/${name}`, Buffer.from([0, 255, 123])]),
      ),
    });
    fs.symlinkSync('user@host.1234', path.join(root, FOLDER, '.#template.hbs'));
    fs.symlinkSync('nowhere', path.join(root, FOLDER, 'gone.css'));
    assert.deepEqual(resultOf(await build(root)), resultOf(await build(APP)));
  });

  test('linked folders, a loop of links, and spaces and accents in the path', async function (assert) {
    const root = writeFiles(path.join(scratchFolder(), 'my app (é) #1'), {
      ...APP,
      'package.json': '{ "name": "app" }',
    });
    const elsewhere = path.join(scratchFolder(), 'x');
    fs.renameSync(path.join(root, FOLDER), elsewhere);
    fs.symlinkSync(elsewhere, path.join(root, FOLDER), 'junction');
    fs.symlinkSync(path.join(root, 'src'), path.join(root, 'src/ui/components/loop'), 'junction');
    assert.deepEqual(resultOf(await build(root)), resultOf(await build(APP)));
  });

  test('Windows separators in an option', async function (assert) {
    const files = { ...APP, 'theme/deep/site.css': '.a { top: 0 }' };
    const [expected, actual] = await Promise.all(
      ['theme/deep', 'theme\\deep'].map(async (folder) =>
        resultOf(await build(files, { globalStyles: [folder] })),
      ),
    );
    assert.notDeepEqual(expected, resultOf(await build(files)));
    assert.deepEqual(actual, expected);
  });

  test("bytes that can't be decoded name the cause", async function (assert) {
    const messageOf = async (bytes) =>
      (await check({ ...APP, [`${FOLDER}/stylesheet.css`]: bytes })).records
        .map(({ line, message }) => `${line}: ${message}`)
        .join();
    assert.true(/^1: .*legacy code page/.test(await messageOf(Buffer.from(STYLESHEET, 'latin1'))));
    assert.true(
      /^1: .*UTF-16 without a byte-order mark/.test(
        await messageOf(Buffer.from('.a {}', 'utf16le')),
      ),
    );
    assert.true(
      /^1: .*UTF-16 without a byte-order mark/.test(
        await messageOf(Buffer.from(STYLESHEET, 'utf16le')),
      ),
    );
  });
});
