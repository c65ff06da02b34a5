'use strict';

const fs = require('node:fs');
const { module: suite, test } = require('qunit');
const { build, check, single, writeApp } = require('../helpers/app');

const times = (count, textOf) => Array.from({ length: count }, (_, i) => textOf(i)).join(' ');
const nested = (depth, open, inner, close) => open.repeat(depth) + inner + close.repeat(depth);
const [TEMPLATE, STYLESHEET] = ['<p class="a"></p>', '.a { top: 0 }'];

const NESTINGS = {
  elements: (depth) => single(nested(depth, '<div>', TEMPLATE, '</div>'), STYLESHEET),
  blocks: (depth) => single(nested(depth, '{{#if @a}}', TEMPLATE, '{{/if}}'), STYLESHEET),
  'else-if chains': (depth) =>
    single(`{{#if @a}}${'{{else if @b}}'.repeat(depth)}${TEMPLATE}{{/if}}`, STYLESHEET),
  expressions: (depth) =>
    single(`<p class={{if @a "b" ${nested(depth, '(if @a "b" ', '"a"', ')')}}}></p>`, STYLESHEET),
  rules: (depth) => single(TEMPLATE, `.a { ${nested(depth, '& {', 'top: 0', '}')} }`),
  'at-rules': (depth) => single(TEMPLATE, nested(depth, '@media print {', STYLESHEET, '}')),
  values: (depth) => single(TEMPLATE, `.a { top: ${nested(depth, 'calc(', '0px', ')')} }`),
};

suite('limits', function () {
  for (const [name, appOf] of Object.entries(NESTINGS)) {
    test(`${name} nest up to the limit, and are refused far past it`, async function (assert) {
      assert.true((await build(appOf(490))).css.includes('top:'));
      const { brief } = await check(appOf(20_000));
      assert.true(
        /^(template\.hbs|stylesheet\.css):1:\d+ limit-exceeded$/.test(brief.join()),
        brief.join(),
      );
    });
  }

  test('brackets in text, strings and comments are no nesting', async function (assert) {
    const many = '({'.repeat(1000);
    const template = `${TEMPLATE} ${many} {{!-- ${'{{#if a}}'.repeat(1000)} --}} {{concat "${many}"}}`;
    const stylesheet = `/* ${many} */ .a { content: "\\"${many}" }`;
    assert.deepEqual(
      (await check(single(template + '{{#if @a}}{{else if @b}}{{/if}}'.repeat(600), stylesheet)))
        .brief,
      [],
    );
  });

  test('a file that is too long is refused by name', async function (assert) {
    const padding = ' '.repeat(8_000_000);
    assert.deepEqual((await check(single(TEMPLATE + padding, STYLESHEET + padding))).brief, [
      'stylesheet.css:1:1 limit-exceeded',
      'template.hbs:1:1 limit-exceeded',
    ]);
  });

  test('nesting that multiplies selectors is refused', async function (assert) {
    for (const open of ['.a, .b, p {', '& & {']) {
      const { records } = await check(
        single(TEMPLATE, `.a { ${nested(30, open, 'top: 0', '}')} }`),
      );
      assert.true(records[0].message.includes('over 20000 parts'), open);
    }
  });

  test('classes that compose each other many times over build, up to a limit', async function (assert) {
    const appOf = (stylesheet) => ({
      'app/components/x.hbs': '<p local-class="a30"></p>',
      'app/components/x.css': `.a0 { top: 0 } .b0 { left: 0 } ${stylesheet}`,
    });
    const options = { dialect: 'css-modules' };
    for (const stylesheet of [
      times(30, (i) => `.a${i + 1}, .b${i + 1} { composes: a${i} b${i} }`),
      `.a30 { composes: a0 b0; ${'composes: a30 a30;'.repeat(30)} }`,
    ])
      assert.true(
        /top:0.*left:0|left:0.*top:0/.test((await build(appOf(stylesheet), options)).css),
      );

    const chain = times(3000, (i) => `.a${i + 1} { composes: a${i} }`);
    const { records } = await check(appOf(chain), options);
    assert.deepEqual(
      records.map(({ message }) => message),
      ['`.a1000` composes over 1000 classes, counting indirect ones.'],
    );
  });

  test('configs that extend each other many times over are read once', async function (assert) {
    const configs = Array.from({ length: 40 }, (_, i) => [
      `t${i + 1}.json`,
      `{ "extends": ["./t${i}", "./t${i}"] }`,
    ]);
    const { css } = await build({
      ...single(TEMPLATE, '@import "kit/a.css";'),
      ...Object.fromEntries(configs),
      't0.json': '{ "compilerOptions": { "paths": { "kit/*": ["lib/*"] } } }',
      'tsconfig.json': '{ "extends": "./t40" }',
      'lib/a.css': STYLESHEET,
    });
    assert.strictEqual(css, '.b{top:0}');
  });

  test('folders that link to each other are refused at a link', async function (assert) {
    const appWith = (count) => {
      const root = writeApp(single(TEMPLATE, STYLESHEET));
      const names = times(count, (i) => `d${i}`).split(' ');
      for (const name of names) fs.mkdirSync(`${root}/src/utils/${name}`, { recursive: true });
      for (const from of names)
        for (const to of names)
          fs.symlinkSync(`../${to}`, `${root}/src/utils/${from}/${to}`, 'dir');
      return root;
    };
    assert.strictEqual((await build(appWith(3))).css, '.b{top:0}');
    await assert.rejects(build(appWith(12)), /src\/utils\/d0\/d0:1:1: .*\[limit-exceeded\]/);
  });

  test('a script that is too deep to read draws a warning', async function (assert) {
    for (const code of [nested(50_000, '[', '', ']'), `${'"a" + b + '.repeat(50_000)}1`]) {
      const { warnings } = await build({
        ...single(TEMPLATE, STYLESHEET),
        'src/utils/made.js': `x = ${code}`,
      });
      assert.deepEqual(
        warnings.map(({ code }) => code),
        ['unread-script'],
      );
    }
  });

  test('an element with 40 conditional classes keeps every rule', async function (assert) {
    const template = `<p class="${times(40, (i) => `{{if @is${i} 'on${i}' 'off${i}'}}`)}"></p>`;
    const { css } = await build(
      single(
        template,
        times(
          40,
          (i) => `.on${i} { top: ${i + 1}px } .off${i}.on${(i + 1) % 40} { left: ${i + 1}px }`,
        ),
      ),
    );
    assert.strictEqual(css.match(/\dpx/g).length, 80);
  });

  test('a rule with 10,000 declarations keeps them all', async function (assert) {
    const { css } = await build(
      single(TEMPLATE, `.a { ${times(10_000, (i) => `--token${i}: ${i};`)} }`),
    );
    assert.strictEqual(css.match(/--token/g).length, 10_000);
  });
});
