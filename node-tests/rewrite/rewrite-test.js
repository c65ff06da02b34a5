'use strict';

const { SourceMap } = require('node:module');
const { module: suite, test } = require('qunit');
const { build, components, routes, single } = require('../helpers/app');

const inDevelopment = (files, options) => build(files, { env: 'development', ...options });

suite('rewriting', function () {
  test.each(
    'a class is added to any form of attribute',
    [
      ['<p></p>', '<p class="x--root"></p>'],
      ['<p class></p>', '<p class="x--root"></p>'],
      ['<p class=u></p>', '<p class="u x--root"></p>'],
      ['<p class=a></p>', '<p class="x__a x--root"></p>'],
      ["<p class = 'u'\n/>", "<p class = 'u x--root'\n/>"],
      ['<p class={{@c}}></p>', '<p class="{{@c}} x--root"></p>'],
      ['<p CLASS="a {{if @b "a"}}"></p>', '<p CLASS="x__a x--root {{if @b "x__a"}}"></p>'],
      ['<Y::Z/>', '<Y::Z class="x--root"/>'],
    ],
    async function (assert, [written, expected]) {
      assert.strictEqual(
        (await inDevelopment(single(written, '& { top: 0 } .a { top: 1px }'))).template(),
        expected,
      );
    },
  );

  test('every other byte is left alone', async function (assert) {
    const template = (name) =>
      `\ufeff{{!-- "a" --}}\r\n\\{{a}} &amp; é😀 <!-- a -->\r{{~#if  a ~}}\r\n\t<p title='a'   class="u  ${name}\r\n v" {{on "a" a}}>a</p>{{~/if}}`;
    assert.strictEqual(
      (await inDevelopment(single(template('a'), '.a { top: 0 }'))).template(),
      template('x__a'),
    );
  });

  test('words that touch a mustache are not renamed', async function (assert) {
    const written = `<p class="a{{if @x '-b'}} c {{~if @x 'd'}} e{{if @x ' f'}}"></p>`;
    const { template } = await inDevelopment(single(written, '.a, .a-b, .cd, .e, .f { top: 0 }'));
    assert.strictEqual(
      template(),
      `<p class="a{{if @x '-b'}} c {{~if @x 'd'}} x__e x--dynamic{{if @x ' x__f'}}"></p>`,
    );
  });

  test('forty conditions glued together build', async function (assert) {
    const glued = Array.from({ length: 40 }, (_, i) => `{{if @a${i} "w${i}"}}`).join('');
    const { css, warnings } = await build(single(`<p class="${glued}"></p>`, '.w1w39 { top: 0 }'));
    assert.deepEqual([css.includes('.w1w39'), warnings], [true, []]);
  });

  test('class arguments of curly calls are renamed', async function (assert) {
    const { template } = await inDevelopment(
      single(
        `{{link-to "a" "b" class="a u"}}{{y class=(if @b 'a') title="a"}}<Y @class="a" />`,
        '.a { top: 0 }',
      ),
    );
    assert.strictEqual(
      template(),
      `{{link-to "a" "b" class="x__a u"}}{{y class=(if @b 'x__a') title="a"}}<Y @class="x__a" />`,
    );
  });

  test('production removes the words, and the attribute, that it has no use for', async function (assert) {
    const { template } = await build(
      single(
        '<p class="one u two three"></p><i class="none"></i><br a=b class="none"/>',
        '.one { top: 0 } .two { left: 0 } .three, .none {}',
      ),
    );
    assert.strictEqual(template(), '<p class="a u"></p><i></i><br a=b />');
  });

  test('development names avoid global classes and each other', async function (assert) {
    const { template } = await inDevelopment({
      ...components({
        'a/b': ['<p class="c"></p>', '.c { top: 0 }'],
        'a-b': ['<p class="c"></p>', '.c { top: 0 }'],
      }),
      'src/ui/styles/app.css': '.a-b__c {}',
    });
    assert.deepEqual(
      [template('a-b'), template('a/b')],
      ['<p class="a-b__c-2"></p>', '<p class="a-b-2__c"></p>'],
    );
  });

  test('a template-only component gets a script where Ember gives it a wrapper', async function (assert) {
    const files = {
      ...single('<p></p>', '& { top: 0 }'),
      'package.json': '{ "devDependencies": { "ember-source": "~3.8.3" } }',
    };
    const { read, template } = await inDevelopment(files);
    assert.strictEqual(template(), '<p></p>');
    assert.true(
      read('src/ui/components/x/component.js').includes(
        `Component.extend({ classNames: ['x--root'] })`,
      ),
    );
  });

  test('a tagless component, by its own word or its base, has no wrapper', async function (assert) {
    const { template } = await inDevelopment(
      components({
        base: [
          '',
          undefined,
          `import Component from '@ember/component'; export default Component.extend({ tagName: '' });`,
        ],
        x: [
          '<p></p>',
          '& { top: 0 }',
          `import Base from '../base/component'; export default Base.extend();`,
        ],
      }),
    );
    assert.strictEqual(template(), '<p class="x--root"></p>');
  });

  test('local lookups are spelled out for a host that asks', async function (assert) {
    const files = routes({
      posts: ['<Card>{{#card}}{{/card}}</Card>{{component "card"}}'],
      'posts/-components/card': [''],
    });
    assert.strictEqual(
      (await inDevelopment(files, { host: { expandLocalLookup: true } })).read(
        'src/ui/routes/posts/template.hbs',
      ),
      '<Routes::posts::card>{{#routes/posts/card}}{{/routes/posts/card}}</Routes::posts::card>{{component "routes/posts/card"}}',
    );
  });

  test('a relative url() is emitted, and others are left', async function (assert) {
    const { css, output } = await build({
      ...single('<p></p>', 'p { background: url("my dot.svg#a"), url(/b.png), url(data:,c) }'),
      'src/ui/components/x/my dot.svg': '<svg/>',
    });
    const [, emitted] =
      /url\((stylegraph\/my-dot-\w{8}\.svg)#a\),url\(\/b\.png\),url\(data:,c\)/.exec(css);
    assert.strictEqual(output.get(`assets/${emitted}`).toString(), '<svg/>');
  });

  test.each(
    'the source map leads from a declaration to where it was written',
    ['development', 'production'],
    async function (assert, env) {
      const { read } = await build(
        single('<p class="a b"></p>', '.a {\n  content: "é";\n}\n.b {\n    order: 7;\n}'),
        { env },
      );
      const before = read('assets/stylegraph.css').split('order')[0].split('\n');
      const entry = new SourceMap(JSON.parse(read('assets/stylegraph.css.map'))).findEntry(
        before.length - 1,
        before.at(-1).length,
      );
      assert.deepEqual(
        [entry.originalSource, entry.originalLine, entry.originalColumn],
        ['src/ui/components/x/stylesheet.css', 4, 4],
      );
    },
  );
});
