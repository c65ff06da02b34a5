'use strict';

const { analyzeBlocks } = require('ember-stylegraph/analyzer');
const { module: suite, test } = require('qunit');
const { build, check, components, routes, writeApp } = require('../../helpers/app');
const { blockApp, errorsOf, from, refuses } = require('./helpers');

const STYLES = `@block o ${from('o')} @export o; .a[on], .a[size=s], .a[size=l], .b, .link[active], .link[loading] {}`;
const withTemplate = (template, more = '', other = '') =>
  blockApp(`<div>${template}</div>`, STYLES + more, { o: `.c[on] {} ${other}` });
const rewritten = async (template) =>
  (await build(withTemplate(template), { env: 'development' }))
    .template()
    .slice('<div class="x">'.length, -'</div>'.length);
const truthOf = (code) => `(if ${code} true (get ${code} "map"))`;

suite('block templates', function () {
  test.each(
    'compile to built-in helpers',
    [
      [
        '<p block:class="a" block:on block:size="l" xlink:href="u"></p>',
        '<p class="x__a x__a--on x__a--size-l" xlink:href="u"></p>',
      ],
      ['<p class="u" o:scope={{@a}}></p>', `<p class="u  {{if ${truthOf('@a')} "o"}}"></p>`],
      [
        '<p block:class="a" block:size={{@s}}></p>',
        '<p class="x__a {{get (hash s$="x__a--size-s" l$="x__a--size-l") (concat @s "$")}}"></p>',
      ],
      ['<p class="o.c" state:o.on></p>', '<p class="o__c o__c--on"></p>'],
      ['{{y z=(style-of o:scope block:class="a" block:on=false)}}', '{{y z=(concat "o x__a")}}'],
      [
        '{{link-to "a" "b" block:class="link" class="u"}}',
        '{{link-to "a" "b" class=(concat "x__link" " " "u") activeClass="x__link--active" loadingClass="x__link--loading"}}',
      ],
      ['<LinkTo block:class="link" />', '<LinkTo class="x__link" />'],
      ['{{y block:class="a"}}', '{{y block:class="a"}}'],
    ],
    async function (assert, [written, expected]) {
      assert.strictEqual(await rewritten(written), expected);
    },
  );

  test('a long template that only mentions `block:` is not taken for one', async function (assert) {
    const template = `${'<p title={{@a}} id={{@b}}></p>'.repeat(60)}<i style="margin-block: 0"></i>`;
    const files = { 'app/components/x.hbs': template, 'app/components/x.css': 'i { top: 0 }' };
    assert.strictEqual((await build(files)).css, '.a{top:0}');
  });

  test('only the first element is the root, and a template tag imports its helpers', async function (assert) {
    const { read } = await build(
      {
        'app/components/x.gjs': '<template><p block:on={{@a}}></p><p></p></template>',
        'app/components/x.block.css': ':scope[on] {}',
      },
      { env: 'development' },
    );
    assert.true(
      /^import .* get as stylegraph\$get.*<p class="x \{\{if \(if @a true \(stylegraph\$get .*><\/p><p><\/p>/.test(
        read('app/components/x.gjs'),
      ),
    );
  });

  test.each(
    'a block is found in each layout',
    [
      ['src/ui/components/x/template.hbs', 'src/ui/components/x/stylesheet.block.css'],
      ['app/components/x/template.hbs', 'app/components/x/stylesheet.block.css'],
      ['app/templates/components/x.hbs', 'app/styles/components/x.block.css'],
      ['app/templates/x.hbs', 'app/styles/x.block.css'],
    ],
    async function (assert, [template, stylesheet]) {
      assert.strictEqual(
        (await build({ [template]: '<p></p>', [stylesheet]: '' }, { env: 'development' })).read(
          template,
        ),
        '<p class="x"></p>',
      );
    },
  );

  test.each(
    'mistakes',
    [
      ['<p class="none"></p>', /no class `none`/],
      ['<p block:class="lnik"></p>', /Did you mean `link`/],
      ['<p none:class="a"></p>', /@export none/],
      ['<p block:class={{if @a "a"}}></p>', /style-if/],
      ['<p block:class={{style-if @a @b}}></p>', /literal names/],
      ['<p o:scope="yes"></p>', /takes no text/],
      ['<p block:class="a" block:on="x{{@a}}"></p>', /takes no text/],
      ['<p block:class="a" block:size="m"></p>', /no value of `block:size` called `m`/],
      ['<p block:class="a" block:size></p>', /needs a value.*s, l/],
      ['<p block:class="b" block:on></p>', /no state on \.b called `on`/],
      ['{{style-of on=true}}', /no namespace/],
    ],
    async function (assert, [template, message]) {
      await refuses(assert, withTemplate(template), message);
    },
  );

  test('a plain class beside block:class is refused only with strict', async function (assert) {
    await refuses(assert, withTemplate('<p class="u" block:class="a"></p>'), /no plain `class`/, {
      strict: true,
    });
  });

  test('a shared block goes only to the routes that use it', async function (assert) {
    const user = ['<p o:class="c"></p>', `@export o ${from('o')}`];
    const files = {
      ...routes({ a: user, b: user, c: [''] }),
      'src/ui/styles/o.block.css': '.c { order: 77 }',
    };
    const { cssFor } = await build(files, { minChunkBytes: 0 });
    assert.deepEqual(
      ['a', 'b', 'c'].map((name) => cssFor(`route:${name}`).includes('77')),
      [true, true, false],
    );
  });
});

suite('block validators', function () {
  test.each(
    'each is on, and can be turned off',
    {
      'no-root-classes': ['<p o:scope o:class="c"></p>'],
      'no-class-pairs': ['<p block:class="a b"></p>'],
      'no-attribute-orphans': ['<p o:on></p>'],
      'no-duplicate-attribute-groups': ['<p block:class="a" block:size="s" state:size="l"></p>'],
      'no-required-resolution': [
        '<p block:class="b" o:class="c"></p>',
        '.b { top: 0 }',
        '.c { inset: 1px }',
      ],
    },
    async function (assert, given) {
      const name = /\((no-[\w-]+)\)/.exec(await errorsOf(withTemplate(...given)))[1];
      assert.true(assert.test.testName.includes(name));
      assert.deepEqual(
        await errorsOf(withTemplate(...given), { validations: { [name]: false } }),
        [],
      );
    },
  );

  test.each(
    'what never meets, or agrees, is no conflict',
    [
      ['<p block:class={{style-if @a "a" "b"}}></p>'],
      [`<p class={{style-if @a "b" "o.c"}}></p>`, '.b { top: 0 }', '.c { top: 1px }'],
      ['<p block:class="b" o:class="c"></p>', '.b { margin: 1px 2px }', '.c { margin-left: 2px }'],
      ['<p block:class="b" o:class="c"></p>', '.b::after { top: 0 }', '.c { top: 1px }'],
    ],
    async function (assert, given) {
      assert.deepEqual(await errorsOf(withTemplate(...given)), []);
    },
  );

  test.each(
    'conflicts are found',
    {
      'between pseudo-elements': [
        '<p block:class="b" o:class="c"></p>',
        '.b::after { top: 0 }',
        '.c::after { top: 1px }',
      ],
      'in custom properties': [
        '<p block:class="b" o:class="c"></p>',
        '.b { --v: 0 }',
        '.c { --v: 1 }',
      ],
      'through composes': [
        '<p block:class="b"></p>',
        '.b { composes: "o.c"; top: 0 }',
        '.c { top: 1px }',
      ],
      'with a state of a resolved class': [
        '<p block:class="b" o:class="c" o:on></p>',
        '.b { top: 0; top: resolve("o.c") }',
        '.c { top: 1px } .c[on] { top: 2px }',
      ],
    },
    async function (assert, given) {
      await refuses(assert, withTemplate(...given), /no-required-resolution/);
    },
  );

  test('a conflict shows both declarations, and the line to add', async function (assert) {
    const [{ message, fix, file, column }] = (
      await check(
        withTemplate(
          '<p block:class="b" o:class="c"></p>',
          '\n.b { margin-left: 5px }',
          '\n\n.c { margin: 0 }',
        ),
      )
    ).records;
    assert.deepEqual([file, column], ['src/ui/components/x/template.hbs', 25]);
    assert.true(
      /`margin-left: 5px` at .*x\/stylesheet\.css:2:6.*`margin: 0` at .*o\.block\.css:3:6/.test(
        message,
      ),
      message,
    );
    assert.true(fix.startsWith('Add `margin-left: resolve("o.c");`'), fix);
  });

  test("an app's own validator sees each element", async function (assert) {
    const validations = {
      'no-b': (element, analysis, fail) =>
        element.static.includes('x.b') && fail(`One of ${analysis.elements.length}.`),
    };
    await refuses(assert, withTemplate('<p block:class="b"></p>'), /One of 2\. \(no-b\)/, {
      validations,
    });
  });
});

suite('analyzeBlocks', function () {
  test("gives each reached template's blocks and styles as plain data", async function (assert) {
    const root = writeApp({
      ...withTemplate('<p block:class="a" block:size={{@s}} o:scope={{@a}}></p>'),
      ...components({ spare: ['<p></p>', ''] }),
    });
    assert.deepEqual(JSON.parse(JSON.stringify(await analyzeBlocks(root, { entries: ['x'] }))), {
      'src/ui/components/x/template.hbs': {
        blocks: { x: 'src/ui/components/x/stylesheet.css', o: 'src/ui/styles/o.block.css' },
        elements: [
          { name: 'div', offset: 0, static: ['x:scope'], dynamic: [], exclusive: [] },
          {
            name: 'p',
            offset: 5,
            static: ['x.a'],
            dynamic: ['o:scope', 'x.a[size=s]', 'x.a[size=l]'],
            exclusive: [['x.a[size=s]', 'x.a[size=l]']],
          },
        ],
      },
    });
  });
});
