'use strict';

const { module: suite, test } = require('qunit');
const { writeApp } = require('../../helpers/app');
const { inComponents, setupEditor } = require('../../helpers/editor');

const APP = {
  'app/templates/application.hbs': '{{outlet}}',
  'app/templates/posts.hbs': '<Card class="muted" />',
  'app/templates/about.hbs': '<p class="muted"></p>',
  'app/styles/app.css': ':root { --gap: 4px }\n.muted { opacity: 0.5 }',
  'card.hbs': [
    `<h2 class="title muted {{if @on 'on'}}">`,
    `  <b class="tone-{{@tone}} bare"></b>`,
    `</h2>`,
    `<Knob class="wide" @icon={{scoped-class 'on'}} />`,
  ].join('\n'),
  'card.js': `import { scopedClass } from 'ember-stylegraph';\nexport const on = scopedClass('on');`,
  'card.css': [
    '.title { color: red; --own: 1 }',
    'h2 > b, .title.on { top: 0 }',
    '@media print { .wide { width: 100% } }',
    '.tone-warm { color: orange }',
    '.title :deep(.face) { left: 0 }',
  ].join('\n'),
  'knob.hbs': '<span>\n<button ...attributes><i class="face"></i></button></span>',
};

suite('the language server: features', function (hooks) {
  const open = setupEditor(hooks);
  const app = (files) => open(writeApp(inComponents(files)));

  test('definition leads from a class to its rules', async function (assert) {
    const tabs = app(APP);
    assert.deepEqual(await tabs.definition('card.hbs', 'ti|tle'), [
      'card.css:1 .title',
      'card.css:2 .title.on',
      'card.css:5 .title :deep(.face)',
    ]);
    assert.deepEqual(await tabs.definition('card.hbs', `class 'o|n`), ['card.css:2 .title.on']);
    assert.deepEqual(await tabs.definition('card.js', `('|on`), ['card.css:2 .title.on']);
    assert.deepEqual(await tabs.definition('card.hbs', 'mu|ted'), ['app.css:2 .muted']);
    assert.deepEqual(await tabs.definition('knob.hbs', 'fa|ce'), [
      'card.css:5 .title :deep(.face)',
    ]);
    assert.deepEqual(await tabs.definition('card.hbs', '@to|ne'), []);
  });

  test('definition links selectors and elements, through ...attributes', async function (assert) {
    const tabs = app(APP);
    assert.deepEqual(await tabs.definition('card.css', '> |b'), ['card.hbs:2 b']);
    assert.deepEqual(await tabs.definition('card.css', '.wi|de'), [
      'card.hbs:4 Knob',
      'knob.hbs:2 button',
    ]);
    assert.deepEqual(await tabs.definition('card.css', '.fa|ce'), ['knob.hbs:2 i']);
    assert.deepEqual(await tabs.definition('knob.hbs', '<but|ton'), ['card.css:3 .wide']);
    assert.deepEqual(await tabs.definition('app.css', '.mu|ted'), [
      'about.hbs:1 p',
      'card.hbs:1 h2',
      'posts.hbs:1 Card',
    ]);
  });

  test("references finds all that mention a class, and not another file's of that name", async function (assert) {
    const tabs = app({
      ...APP,
      'b.hbs': '<p class="on muted"></p>',
      'b.css': '.on, .muted { top: 0 }',
    });
    const uses = ['card.hbs:1 on', 'card.hbs:4 on', 'card.js:2 on'];
    assert.deepEqual(await tabs.references('card.css', '.o|n'), ['card.css:2 on', ...uses]);
    assert.deepEqual(await tabs.references('card.js', `('o|n`, false), uses);
    assert.deepEqual(await tabs.references('about.hbs', 'mu|ted'), [
      'about.hbs:1 muted',
      'app.css:2 muted',
      'card.hbs:1 muted',
      'posts.hbs:1 muted',
    ]);
    assert.deepEqual(await tabs.references('card.css', 'h|2'), ['card.hbs:2 b']);
  });

  test('hover says what a class is, and what a selector matches', async function (assert) {
    const tabs = app(APP);
    assert.strictEqual(
      await tabs.hover('card.hbs', 'wi|de'),
      '`.wide` is local: the build renames it.\n\n```css\n/* app/components/card.css:3, in @media print */\n.wide {\n  width: 100%;\n}\n```',
    );
    assert.true(/is global.*opacity: 0\.5/s.test(await tabs.hover('card.hbs', 'mu|ted')));
    assert.true(/found no rule/.test(await tabs.hover('card.hbs', 'ba|re')));
    assert.true(/is dynamic/.test(await tabs.hover('card.css', '.to|ne')));
    assert.strictEqual(
      await tabs.hover('card.css', 'h|2'),
      'This selector may match:\n\n- `<b>` in app/components/card.hbs:2\n\nLoaded by `posts`.',
    );
    assert.strictEqual(await tabs.hover('card.css', 'col|or'), undefined);
    await tabs.type('card.css', '.title { & > b { top: 0 } }');
    assert.true((await tabs.hover('card.hbs', 'ti|tle')).includes('\n.title > b {\n'), 'nested');
  });

  test("hover keeps the user's text out of its Markdown", async function (assert) {
    const name = '__x__ [id]*<b>&a_b';
    const tabs = app({
      [`${name}.hbs`]: '<p class="`a"></p>',
      [`${name}.css`]: '.\\`a { content: "````" }',
    });
    assert.strictEqual(
      await tabs.hover(`${name}.hbs`, '`|a'),
      '``.`a`` is local: the build renames it.\n\n`````css\n/* app/components/__x__ [id]*<b>&a_b.css:1 */\n.\\`a {\n  content: "````";\n}\n`````',
    );
    const hover = await tabs.hover(`${name}.css`, '`|a');
    assert.true(
      hover.includes(String.raw`in app/components/\_\_x\_\_ \[id\]\*\<b\>\&a_b.hbs:1`),
      hover,
    );
  });

  test('completion works in text that does not parse', async function (assert) {
    const tabs = app(APP);
    await tabs.hover('card.hbs', '|');
    const offered = async (file, typed) => {
      await tabs.type(file, `${APP[file]}\n${typed.replace('|', '')}`);
      const labels = await tabs.complete(file, `\n${typed}`);
      await tabs.type(file, APP[file]);
      return labels;
    };
    const all = ['title', 'on', 'wide', 'tone-warm', 'face', 'muted'];
    assert.deepEqual(await offered('card.hbs', '<p class="a |'), all, 'local ones first');
    assert.deepEqual(await offered('card.hbs', `<p class={{if (eq @a "b") 'ti|`), all);
    assert.deepEqual(await offered('card.hbs', `{{x-y class="|`), all);
    assert.false((await offered('card.js', `foo(scopedClass('|`)).includes('muted'));
    assert.true((await offered('card.hbs', `<X @a={{scoped-class "|`)).includes('title'));
    for (const typed of ['<p class="a {{if |', '<p class="a" id="|', '<p>class |'])
      assert.deepEqual(await offered('card.hbs', typed), [], typed);

    assert.deepEqual(await offered('card.css', 'a:hover .|'), ['muted', 'bare']);
    assert.deepEqual(await offered('card.css', 'b { top: var(--|'), ['--own', '--gap']);
    for (const typed of ['b { top: .|', '/* .|', 'b { background: url(a.|'])
      assert.deepEqual(await offered('card.css', typed), [], typed);

    await tabs.type('card.hbs', '<p class="x tone-w y"');
    const [{ textEdit }] = await tabs.ask('completion', 'card.hbs', 'tone-|w');
    assert.deepEqual(tabs.edited({ changes: { [tabs.uriOf('card.hbs')]: [textEdit] } }), {
      'card.hbs': '<p class="x title y"',
    });
  });

  test('rename changes a local class in every file, and nothing else', async function (assert) {
    const tabs = app(APP);
    assert.deepEqual(await tabs.rename('card.css', '.o|n', 'lit'), {
      'card.css': APP['card.css'].replace('.on', '.lit'),
      'card.hbs': APP['card.hbs'].replaceAll(`'on'`, `'lit'`),
      'card.js': APP['card.js'].replace(`'on'`, `'lit'`),
    });
    const range = await tabs.ask('prepareRename', 'card.css', '.ti|tle');
    assert.strictEqual(tabs.describe({ uri: tabs.uriOf('card.css'), range }), 'card.css:1 title');
    assert.deepEqual(await tabs.shown([]), [], 'the trial leaves no trace');
  });

  test('rename follows Sass, <style scoped> and a shared stylesheet', async function (assert) {
    const inline = `<template><p class="a"></p><style scoped>.a, :global(.a) { top: 0 }</style></template>`;
    const tabs = app({
      'x.hbs': '<p class="a"><b class="b c"></b></p>',
      'x.scss': '// .a\n.a {\n  .b { top: 0 }\n}\n.c { @extend .a; }',
      'y.gts': inline,
      'app/kit/kit.css': '.kit { top: 0 }',
      'v.hbs': '<p class="kit"></p>',
      'v.css': '@import "../kit/kit.css";',
      'w.hbs': '<i class="kit"></i>',
      'w.css': '@import "../kit/kit.css";',
    });
    assert.deepEqual(await tabs.rename('x.hbs', '"|a', 'z'), {
      'x.hbs': '<p class="z"><b class="b c"></b></p>',
      'x.scss': '// .a\n.z {\n  .b { top: 0 }\n}\n.c { @extend .z; }',
    });
    assert.deepEqual(await tabs.rename('y.gts', '>.|a', 'zed'), {
      'y.gts': inline.replace('"a"', '"zed"').replace('.a,', '.zed,'),
    });
    assert.deepEqual(await tabs.rename('v.hbs', 'k|it', 'z'), {
      'kit.css': '.z { top: 0 }',
      'v.hbs': '<p class="z"></p>',
      'w.hbs': '<i class="z"></i>',
    });
  });

  test('rename refuses what it cannot prove, and says why', async function (assert) {
    const tabs = app({
      ...APP,
      'x.hbs': '<p class="a a-b grip" {{sortable handle=".grip"}}></p>',
      'y.hbs': '<p class="my-icon"></p>',
      'y.css': '.my-icon { top: 0 }\n[class*="icon"] { left: 0 }',
      'x.scss': '.a { top: 0; &-b { top: 1px } }\n.grip { top: 2px }',
    });
    const refuses = async (file, place, name, why) => {
      const answer = await tabs.rename(file, place, name);
      assert.true(why.test(answer), `${why}: ${JSON.stringify(answer)}`);
    };
    await refuses('card.css', '.tone|-warm', 'z', /is dynamic/);
    await refuses('card.hbs', 'mu|ted', 'z', /keeps its name/);
    await refuses('card.hbs', 'ti|tle', 'bare', /in use at app\/components\/card.hbs:2/);
    await refuses('card.hbs', 'ti|tle', 'tone-warm', /in use at app\/components\/card.css:4/);
    await refuses('card.hbs', 'ti|tle', 'a b', /not a plain class name/);
    await refuses('card.hbs', 'ti|tle', 'tone-cold', /After the rename, `tone-cold` is dynamic/);
    await refuses('y.hbs', 'my|-icon', 'z', /what `\[class\*="icon"\]` in \S+y.css matches/);
    await refuses('x.hbs', 'a-|b', 'z', /a preprocessor builds it/);
    await refuses('x.hbs', '"|a', 'z', /preprocessor builds with `&`/);
    await refuses('x.hbs', ' gr|ip', 'z', /code uses it/);
    await assert.rejects(tabs.ask('prepareRename', 'card.css', '.tone|-warm'), /is dynamic/);
    await tabs.type('x.scss', '.a {');
    await refuses('card.hbs', 'ti|tle', 'z', /has an error at app\/components\/x.scss:1/);
  });

  test('each quick fix clears its warning', async function (assert) {
    const tabs = app({ 'x.hbs': '<p class="a"></p>', 'x.css': '' });
    const fixesOf = async (css) => {
      await tabs.type('x.css', css);
      const fixes = await tabs.fixes('x.css');
      for (const [title, text] of Object.entries(fixes)) {
        await tabs.type('x.css', text);
        assert.deepEqual(await tabs.shown([]), [], title);
        await tabs.type('x.css', css);
        await tabs.hover('x.css', '|');
      }
      return fixes;
    };
    assert.deepEqual(await fixesOf('.old {\r\n  top: 0;\r\n}\r\n\r\n.a { top: 0 }'), {
      'Remove the rule': '.a { top: 0 }',
      'Mark the rule as `@dynamic`':
        '/* @dynamic */\r\n.old {\r\n  top: 0;\r\n}\r\n\r\n.a { top: 0 }',
      'Silence this warning':
        '/* stylegraph-ignore unused-rule */\r\n.old {\r\n  top: 0;\r\n}\r\n\r\n.a { top: 0 }',
    });
    assert.deepEqual(await fixesOf('.a, h1 { top: 0 }'), {
      'Remove `h1`': '.a { top: 0 }',
      'Silence this warning': '.a, /* stylegraph-ignore unused-rule */ h1 { top: 0 }',
    });
  });

  test('a rule is not removed with something live inside it', async function (assert) {
    const tabs = app({
      'x.hbs': '<p class="a-b"></p>',
      'x.scss': '.a { top: 0; &-b { top: 0 } }',
      'y.hbs': '<p></p>',
      'y.scss': '$a: 0;\n.a { // b\n  top: $a;\n}\np { top: 0 }',
    });
    assert.false('Remove the rule' in (await tabs.fixes('x.scss')));
    assert.strictEqual((await tabs.fixes('y.scss'))['Remove the rule'], '$a: 0;\np { top: 0 }');
  });
});
