'use strict';

const path = require('node:path');
const { module: suite, test } = require('qunit');
const { writeApp } = require('../../helpers/app');
const { inComponents, link, setupEditor } = require('../../helpers/editor');

const LESS = path.join(__dirname, '../../../node_modules/less');
const TITLE = '.title { color: red }';
const CARD = { 'card.hbs': '<h2 class="title"></h2>' };
const config = (options) => ({
  'stylegraph.config.js': `module.exports = ${JSON.stringify(options)};`,
});

suite('the language server: rename on the whole page', function (hooks) {
  const open = setupEditor(hooks);
  /** Renames `title` from card.hbs. */
  const rename = (files, name = 'heading') => {
    const root = writeApp(inComponents({ ...CARD, ...files }));
    if ('card.less' in files) link(root, 'node_modules/less', LESS);
    return open(root).rename('card.hbs', 'ti|tle', name);
  };
  const refuses = async (assert, answer, why) => {
    const said = await answer;
    assert.true(why.test(said), `${why}: ${JSON.stringify(said)}`);
  };

  test.each(
    'it refuses a class that global CSS has from the same text',
    {
      '@import': {
        'app/kit/kit.css': TITLE,
        'app/styles/app.css': '@import "../kit/kit.css";',
        'card.css': '@import "../kit/kit.css";',
      },
      'a mixin, through another partial': {
        'app/styles/_kit.scss': `@mixin titles { ${TITLE} }`,
        'app/styles/_all.scss': '@forward "kit";',
        'app/styles/app.scss': '@use "all"; main { @include all.titles; }',
        'card.scss': '@use "kit"; @include kit.titles;',
      },
      '@extend': {
        'app/styles/_kit.scss': `%big { top: 0 } .title { @extend %big; }`,
        'app/styles/app.scss': '@use "kit"; h1 { @extend .title; }',
        'card.scss': '@use "kit";',
      },
      "a script's import of Less": {
        'app/kit/kit.less': TITLE,
        'app/kit/page.less': '@import (reference) "kit"; h1:extend(.title) {}',
        'app/app.js': `import './kit/page.less';`,
        'card.less': '@import "../kit/kit";',
      },
    },
    (assert, files) =>
      refuses(assert, rename(files), /^`title` is in the global CSS of app\/\S+ too/),
  );

  test('it refuses where global CSS that the build lacks may have the class', async function (assert) {
    const files = { 'app/styles/_kit.scss': TITLE, 'card.scss': '@use "kit";' };
    await refuses(
      assert,
      rename({ ...files, 'app/styles/app.scss': '@use "kit"; a { top: $from-addon }' }),
      /may also reach the page through app\/styles\/app.scss/,
    );
    await refuses(
      assert,
      rename({ ...files, 'app/styles/app.scss': '', 'app/styles/print.scss': '@use "kit";' }),
      /may also reach the page through app\/styles\/print.scss/,
    );
    await refuses(
      assert,
      rename({
        'vendor/kit.css': TITLE,
        './ember-cli-build.js': `module.exports = (app) => app.import('vendor/kit.css');`,
        'card.css': '@import "../../vendor/kit.css";',
      }),
      /may also reach the page through vendor\/kit.css/,
    );
  });

  test('global CSS that the rename leaves as it is does not stop it', async function (assert) {
    const kit = `$gap: 1px; @mixin titles { ${TITLE} }`;
    const edited = await rename({
      'app/styles/_kit.scss': kit,
      'app/styles/app.scss': '@use "kit"; .title, .heading, [class^="head"] { top: kit.$gap }',
      'card.scss': '@use "kit"; @include kit.titles;',
    });
    assert.deepEqual(edited, {
      'card.hbs': '<h2 class="heading"></h2>',
      '_kit.scss': kit.replace('.title', '.heading'),
    });
  });

  test('an animation of the same name stays as it is', async function (assert) {
    const css = '.title { animation: title 1s } @keyframes title { to { top: 0 } }';
    assert.strictEqual(
      (await rename({ 'card.css': css }))['card.css'],
      css.replace('title', 'heading'),
    );
  });

  test('it refuses what other packages may use', async function (assert) {
    const root = writeApp({
      'kit/package.json': '{ "name": "kit" }',
      'kit/kit.css': TITLE,
      'shop/package.json': '{ "name": "shop" }',
      'shop/app/components/card.hbs': CARD['card.hbs'],
      'shop/app/components/card.css': '@import "kit/kit.css";',
    });
    link(root, 'shop/node_modules/kit', 'kit');
    await refuses(
      assert,
      open(root).rename('shop/app/components/card.hbs', 'ti|tle', 'z'),
      /is also in ..\/kit\/kit.css, which other packages may use/,
    );
  });

  test('it is proved on each open app that reads the files', async function (assert) {
    const tabs = open(
      writeApp({
        'shop/package.json': '{ "name": "shop" }',
        'shop/app/components/card.hbs': CARD['card.hbs'],
        'shop/app/components/card.css': TITLE,
        'admin/package.json': '{ "name": "admin" }',
        'admin/app/templates/index.hbs': '<h1 class="title"></h1>',
        'admin/app/styles/app.css': '@import "../../../shop/app/components/card.css";',
      }),
    );
    await tabs.type('index.hbs');
    await refuses(
      assert,
      tabs.rename('card.hbs', 'ti|tle', 'z'),
      /^In ..\/admin, .*is in the global CSS/,
    );
  });

  test('no element gains or loses a global rule', async function (assert) {
    const css = { 'card.css': TITLE, 'app/styles/app.css': '.lead { top: 0 }' };
    await refuses(
      assert,
      rename({ ...css, 'card.js': `export const handle = '.lead';` }, 'lead'),
      /^After the rename, `lead` keeps its name on an element in \S+card.hbs, because code/,
    );
    const style = '<style>[class*="Head" i] { top: 0 }</style>';
    await refuses(
      assert,
      rename({ ...css, 'app/index.html': style }),
      /would change what `\[class\*="Head" i\]` in app\/index.html matches/,
    );
    const blocks = {
      ...config({ dialect: 'blocks' }),
      'card.hbs': '<div><h2 block:class="title"></h2></div>',
      'card.block.css': TITLE,
    };
    for (const name of ['card__title', 'card__heading'])
      await refuses(
        assert,
        rename({ ...blocks, 'app/styles/app.css': `.${name} { top: 0 }` }),
        new RegExp(`the global CSS has \`.${name}\`, which an element there would gain or lose`),
      );
  });

  test('a class that is dynamic in one of the sheets that share it is called so', function (assert) {
    const shared = '@import "../kit/kit.css";';
    const files = {
      'app/kit/kit.css': TITLE,
      'card.css': shared,
      'tab.css': shared,
      'tab.hbs': '<p class="ti{{@rest}}"></p>',
    };
    return refuses(assert, rename(files), /^`title` is dynamic at app\/kit\/kit.css:1/);
  });

  test('it renames a class that only scopedClass uses', async function (assert) {
    const imports = `import { scopedClass } from 'ember-stylegraph';\n`;
    const css = `.box { top: 0 }\n${TITLE}`;
    for (const files of [
      { 'card.hbs': `<p class="box"><Tab @kind={{scoped-class 'box title'}} /></p>` },
      { 'card.gts': `${imports}<template><p class="box {{scopedClass "title"}}"></p></template>` },
      {
        'card.js': `${imports}export const find = (p) => p.querySelector(\`.\${scopedClass('title')}\`);`,
        'card.hbs': '<p class="box"></p>',
      },
    ]) {
      const [[file, text]] = Object.entries(files);
      const tabs = open(writeApp(inComponents({ ...files, 'card.css': css })));
      assert.deepEqual(await tabs.rename(file, 'ti|tle', 'z'), {
        [file]: text.replace('title', 'z'),
        'card.css': css.replace('title', 'z'),
      });
    }
  });
});
