'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { module: suite, test } = require('qunit');
const { scratchFolder, writeApp, writeFiles } = require('../../helpers/app');
const { eventually } = require('../../helpers/cli');
const { Editor, link, setupEditor, Tabs } = require('../../helpers/editor');

const APP = {
  'app/components/x.hbs': '<p class="a"></p>',
  'app/components/x.css': '.a { top: 0 }\n.a > .b { top: 0 }',
};
const UNUSED = 'x.css:2 .a > .b [unused-rule]';

suite('the language server: files', function (hooks) {
  const open = setupEditor(hooks);
  const shows = async (assert, tabs, expected, message) =>
    assert.deepEqual(await tabs.shown(expected), expected, message);

  test('it checks the folder that it starts in, and ends when told to', async function (assert) {
    const root = writeApp(APP);
    const editor = await Editor.start({ root });
    const tabs = new Tabs(editor, root);
    await shows(assert, tabs, [UNUSED]);
    const [{ tags, severity, message }] = editor.diagnostics.get(tabs.uriOf('x.css'));
    assert.deepEqual([tags, severity], [[1], 2], 'a warning that is dimmed');
    assert.true(/never matches.*\nFix: /.test(message));
    assert.strictEqual(await editor.stop(), 0);
  });

  test('diagnostics follow unsaved text, also into closed files', async function (assert) {
    const tabs = open(writeApp(APP));
    await tabs.type('x.hbs');
    await shows(assert, tabs, [UNUSED]);
    await tabs.type('x.hbs', '<p class="a"><b class="b"></b></p>');
    await shows(assert, tabs, []);
    await tabs.close('x.hbs');
    await shows(assert, tabs, [UNUSED], 'closed without saving');
    await tabs.type(
      'app/components/y.gjs',
      '<template><style scoped>i { top: 0 }</style></template>',
    );
    await shows(assert, tabs, [UNUSED, 'y.gjs:1 i [unused-rule]'], 'a file that was never saved');
  });

  test('a file that is opened again gets its diagnostics again', async function (assert) {
    const tabs = open(writeApp(APP));
    await tabs.type('x.css');
    await shows(assert, tabs, [UNUSED]);
    for (const step of ['close', 'type']) {
      tabs.editor.diagnostics.clear();
      await tabs[step]('x.css');
      await shows(assert, tabs, [UNUSED], step);
    }
  });

  test('an app is checked once, under whichever path the editor uses', async function (assert) {
    const root = writeApp(APP);
    const linked = link(scratchFolder(), 'link', root);
    const editor = await Editor.start({ root: linked });
    const [real, byLink] = [root, linked].map((one) => new Tabs(editor, one));
    await shows(assert, byLink, [UNUSED]);

    for (const [tabs, other] of [
      [real, byLink],
      [byLink, real],
    ]) {
      const [{ uri }] = await tabs.ask('definition', 'x.hbs', '"|a');
      assert.strictEqual(uri, tabs.uriOf('x.css'));
      await tabs.type('x.hbs', '<p class="a b"></p>');
      await shows(assert, tabs, [UNUSED]);
      await shows(assert, other, [], 'and not twice');
      await tabs.type('x.hbs', '<p class="a"><b class="b"></b></p>');
      await shows(assert, tabs, [], 'unsaved text');
      await tabs.close('x.hbs');
    }

    for (const tabs of [real, byLink]) await tabs.type('x.css');
    for (const tabs of [real, byLink]) await shows(assert, tabs, [UNUSED], 'open under both');
    const { changes } = await real.ask('rename', 'x.css', '.|a', { newName: 'z' });
    assert.deepEqual(Object.keys(changes), [real.uriOf('x.css'), real.uriOf('x.hbs')]);
    await editor.stop();
  });

  test('a folder or a file that the app has by a link is followed under both paths', async function (assert) {
    const root = writeApp({
      'shop/package.json': '{}',
      'shop/app/components/y.hbs': '<p class="a"></p>',
      'kit/x.hbs': APP['app/components/x.hbs'],
      'kit/x.css': APP['app/components/x.css'],
      'loose/other.css': '.a { top: 0 }',
    });
    link(root, 'shop/app/components/kit', 'kit');
    link(root, 'shop/app/components/y.css', 'loose/other.css');
    const tabs = open(root);
    const [{ uri }] = await tabs.ask('definition', 'shop/app/components/kit/x.hbs', '"|a');
    assert.strictEqual(uri, tabs.uriOf('shop/app/components/kit/x.css'));
    await tabs.type('kit/x.css', '.a { top: 1px }');
    await shows(assert, tabs, []);
    assert.deepEqual(await tabs.definition('kit/x.css', '.|a'), ['x.hbs:1 p']);

    writeFiles(root, { 'loose/other.css': '.c { top: 0 }' });
    await shows(assert, tabs, ['y.css:1 .c [unused-rule]'], 'on disk');
    await tabs.type('loose/other.css', '.d { top: 0 }');
    await shows(assert, tabs, ['other.css:1 .d [unused-rule]'], 'unsaved');
  });

  test('while a file does not parse, it answers from the last good check', async function (assert) {
    const tabs = open(writeApp(APP));
    await tabs.type('x.css');
    await shows(assert, tabs, [UNUSED]);
    await tabs.type('x.hbs', '<div>\n<i class="b"></i><p class="a"></p>');
    await shows(assert, tabs, [UNUSED, 'x.hbs:1 <div [template-syntax]']);
    await tabs.type('x.css', `\n${APP['app/components/x.css']}`);
    await shows(assert, tabs, [UNUSED.replace('2', '3'), 'x.hbs:1 <div [template-syntax]']);
    assert.deepEqual(await tabs.definition('x.hbs', '"|a'), ['x.css:2 .a', 'x.css:3 .a > .b']);
    assert.deepEqual(await tabs.definition('x.hbs', '"|b'), ['x.css:3 .a > .b'], 'a new word');
  });

  test('positions are right with CRLF, a byte-order mark and emoji', async function (assert) {
    const [template, css] = [
      '<i title="😀" class="a">\r\n😀<b class="a"></b></i>',
      '/*😀*/.a { top: 0 }\r\n/*😀*/.b { top: 0 }',
    ];
    const tabs = open(
      writeApp({
        'app/components/x.hbs': `\ufeff${template}`,
        'app/components/x.css': `\ufeff${css}`,
      }),
    );
    const renamed = (text) => text.replace(/(?<=[".])a\b/g, 'zed');
    assert.deepEqual(await tabs.rename('x.hbs', '<b class="|a', 'zed'), {
      'x.hbs': renamed(template),
      'x.css': renamed(css),
    });
    await shows(assert, tabs, ['x.css:2 .b [unused-rule]']);
    await tabs.type('x.css', `\ufeff${css}`);
    assert.deepEqual(
      await tabs.rename('x.css', '.a|', 'zed'),
      { 'x.hbs': renamed(template), 'x.css': `\ufeff${renamed(css)}` },
      'from an editor that sends the mark',
    );
  });

  test('Sass sees unsaved partials, and what is printed stays out of the protocol', async function (assert) {
    const tabs = open(
      writeApp({
        'stylegraph.config.js': `console.log('said'); process.stdout.write('aloud'); module.exports = {};`,
        'app/components/x.hbs': '<p class="a"></p>',
        'app/components/x.scss': '@use "names";\n.#{names.$own} { top: 0 }',
        'app/styles/names/_index.scss': '@forward "own";',
        'app/styles/names/_own.scss': '$own: a;',
      }),
    );
    assert.deepEqual(await tabs.definition('x.hbs', '"|a'), ['x.scss:2 .#{names.$own}']);
    await tabs.type('_own.scss', '$own: b;');
    await shows(assert, tabs, ['x.scss:2 .#{names.$own} [unused-rule]']);
    assert.true(tabs.editor.stderr.includes('said\naloud'));
  });

  test('Less sees the unsaved text of what it imports', async function (assert) {
    const root = writeApp({
      'app/components/x.hbs': '<p class="a"></p>',
      'app/components/x.less': '@import "names";\n.a { top: @top }',
      'app/styles/names.less': '@top: 1px;',
    });
    link(root, 'node_modules/less', path.join(__dirname, '../../../node_modules/less'));
    const tabs = open(root);
    await tabs.type('names.less', '@top: 2px;');
    assert.true((await tabs.hover('x.hbs', '"|a')).includes('top: 2px'));
  });

  test('a package that the app builds from source is checked with the app', async function (assert) {
    const root = writeApp({
      'package.json': '{ "private": true }',
      'shop/package.json': '{ "name": "shop", "dependencies": { "kit": "*" } }',
      'shop/app/templates/index.gjs': `import X from 'kit/src/components/x';\n<template><X /></template>`,
      'kit/package.json': '{ "name": "kit", "devDependencies": { "ember-stylegraph": "*" } }',
      'kit/src/components/x.gjs': '<template><p class="a"></p></template>',
      'kit/src/components/x.css': APP['app/components/x.css'],
    });
    link(root, 'shop/node_modules/kit', 'kit');
    const tabs = open(root);
    await tabs.type('shop/app/templates/index.gjs');
    await shows(assert, tabs, [UNUSED], 'with none of its files open');
    const hover = await tabs.hover('kit/src/components/x.gjs', '"|a');
    assert.true(hover.includes('../kit/src/components/x.css:1'), 'the app answers');
    await tabs.type('kit/src/components/x.css', '.a { top: 0 }');
    await shows(assert, tabs, []);
  });

  test('a broken config or a deleted folder does not end it', async function (assert) {
    const root = writeApp(APP);
    const tabs = open(root);
    await tabs.type('package.json');
    await shows(assert, tabs, [UNUSED]);

    writeFiles(root, { 'stylegraph.config.js': 'module.exports = { prun: true };' });
    await shows(assert, tabs, ['stylegraph.config.js:1 prun [invalid-option]', UNUSED]);
    writeFiles(root, { 'stylegraph.config.js': `Promise.reject(new Error('late')); oops` });
    await shows(assert, tabs, ['stylegraph.config.js:1 oops [invalid-option]', UNUSED]);
    writeFiles(root, { 'stylegraph.config.js': null });
    await shows(assert, tabs, [UNUSED]);
    assert.true(await eventually(() => tabs.editor.logged.splice(0).join().includes('late')));

    writeFiles(root, { 'app/components': null });
    await shows(assert, tabs, []);
    writeFiles(root, APP);
    await shows(assert, tabs, [UNUSED], 'made again');
    writeFiles(root, { 'app/components/x.css': '.c { top: 0 }' });
    await shows(assert, tabs, ['x.css:1 .c [unused-rule]'], 'and watched again');

    fs.rmSync(root, { recursive: true });
    await shows(assert, tabs, ['package.json:1  [invalid-project]'], 'the whole app');
  });

  test('a change to what the config imports is checked, and so is a new partial', async function (assert) {
    const root = writeApp({
      'app/components/x.hbs': '<p class="a"></p>',
      'app/components/x.css': '@import "kit/rules.css";\n.b { top: 0 }',
      'stylegraph.config.mjs': `import kit from './config/kit.mjs';\nexport default { aliases: { kit } };`,
      'config/kit.mjs': `export default 'one';`,
      'one/rules.css': '.one { top: 0 }',
    });
    const tabs = open(root);
    await tabs.type('x.hbs');
    await shows(assert, tabs, ['x.css:2 .b [unused-rule]']);
    writeFiles(root, { 'config/kit.mjs': `export default 'two';` });
    await shows(assert, tabs, ['x.css:1 @import [invalid-import]']);
    writeFiles(root, { 'two/rules.css': '.two { top: 0 }' });
    await shows(assert, tabs, ['x.css:2 .b [unused-rule]']);
  });

  test('each app has its own check, and a package with no templates has none', async function (assert) {
    const inside = (folder, files) =>
      Object.entries({ 'package.json': '{}', ...files }).map(([file, text]) => [
        `${folder}/${file}`,
        text,
      ]);
    const tabs = open(
      writeApp(
        Object.fromEntries([
          ...inside('one', APP),
          ...inside('two é', { ...APP, 'app/components/x.css': '.two { top: 0 }' }),
          ...inside('react', { 'src/main.jsx': '', 'src/main.css': '.a {' }),
        ]),
      ),
    );
    assert.strictEqual(await tabs.ask('hover', 'main.css', '.|a'), null);
    await tabs.type('one/app/components/x.hbs');
    await tabs.type('two é/app/components/x.hbs');
    await shows(assert, tabs, ['x.css:1 .two [unused-rule]', UNUSED]);
    const untitled = { textDocument: { uri: 'untitled:1' }, position: { line: 0, character: 0 } };
    assert.strictEqual(
      await tabs.editor.connection.sendRequest('textDocument/hover', untitled),
      null,
    );
  });
});
