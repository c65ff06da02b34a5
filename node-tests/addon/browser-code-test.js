'use strict';

const fs = require('node:fs');
const { parse } = require('@babel/parser');
const { module: suite, test } = require('qunit');
const { earlyScript } = require('../../dist/split/route-links');
const { serverScript } = require('../../dist/hosts/page');
const { ADDON_FOLDER, browserCode } = require('../../dist/shared/browser-code');

suite('the modules of addon/, as text', function () {
  test('each is whole, declares no name twice, and works on one line', function (assert) {
    const files = fs.readdirSync(ADDON_FOLDER, { recursive: true });
    for (const file of files.filter((one) => one.endsWith('.js'))) {
      const code = browserCode(file.slice(0, -'.js'.length).replaceAll('\\', '/'));
      const { program, comments } = parse(code, { sourceType: 'module' });
      const leftOver = program.body.filter(
        ({ type, source }) => type.startsWith('Export') || source?.value.startsWith('.'),
      );
      assert.deepEqual([...leftOver, ...comments], [], file);
    }
  });

  test('what no Babel compiles has no syntax that an old minifier lacks', function (assert) {
    for (const code of [earlyScript({ mayUseHash: true }), serverScript([])])
      assert.false(/=>|`|\?\.|\?\?|\blet\b/.test(code), code);
  });
});
