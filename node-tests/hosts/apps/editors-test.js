'use strict';

const fs = require('node:fs');
const path = require('node:path');
const QUnit = require('qunit');
const { writeApp } = require('../../helpers/app');
const { BIN } = require('../../helpers/cli');
const { findNeovim } = require('../../helpers/neovim');
const { run } = require('./helpers/run');
const { CHECKOUT, scratchFolder } = require('./helpers/workspace');

const { test } = QUnit;

QUnit.config.testTimeout = 900_000;

QUnit.module('Editors', function () {
  test("Neovim, with the manual's lines, on files with CRLF, a byte-order mark and emoji", async function (assert) {
    const manual = fs.readFileSync(path.join(CHECKOUT, 'docs/editor.md'), 'utf8');
    const template = '\ufeff<template>\r\n😀<h2 class="title"></h2>\r\n</template>\r\n';
    const css = '\ufeff/* 😀 */ .title { color: red }\r\n/* 😀 */ .new { top: 0 }\r\n';
    const root = writeApp({
      'init.lua': /```lua\n(.*?)```/s.exec(manual)[1],
      'app/components/card.gjs': template,
      'app/components/card.css': css,
    });
    const read = (file) => fs.readFileSync(path.join(root, file), 'utf8');
    fs.mkdirSync(path.join(root, 'node_modules/.bin'), { recursive: true });
    fs.symlinkSync(BIN, path.join(root, 'node_modules/.bin/stylegraph'));

    const session = path.join(__dirname, 'helpers/neovim-session.lua');
    await run(findNeovim(), ['--clean', '-n', '-u', 'init.lua', '-l', session], {
      cwd: root,
      env: { XDG_STATE_HOME: scratchFolder('neovim') },
    });

    const { hover, ...seen } = JSON.parse(read('seen.json'));
    assert.deepEqual(seen, {
      warned: '.new',
      offered: ['title', 'new'],
      jumped: '.title { color: red }',
    });
    assert.true(/is local.*color: red/s.test(hover), hover);
    assert.strictEqual(read('app/components/card.css'), css.replace('title', 'heading'));
    assert.strictEqual(
      read('app/components/card.gjs'),
      template.replace('title', 'heading').replace('</t', '<i class="new"></i>\r\n</t'),
    );
  });

  test('the VS Code extension packs, with its client and its CSS data', async function (assert) {
    const cwd = scratchFolder('extension');
    const filter = (location) => !/node_modules|\.vsix$/.test(path.relative(CHECKOUT, location));
    fs.cpSync(path.join(CHECKOUT, 'editors/vscode'), cwd, { recursive: true, filter });
    await run('npm', ['run', 'package'], { cwd });
    // A zip file has the names of its files as plain text.
    const packed = fs.readFileSync(path.join(cwd, 'stylegraph.vsix'), 'latin1');
    for (const file of ['extension.js', 'css-data.json', 'node_modules/vscode-languageclient/'])
      assert.true(packed.includes(`extension/${file}`), file);
    assert.false(packed.includes('node_modules/@vscode/vsce/'));
  });
});
