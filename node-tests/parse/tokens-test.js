'use strict';

const { module: suite, test } = require('qunit');
const { replaceLiterals, splitList, tokensOf } = require('../../dist/shared/css/tokens');
const { build } = require('../helpers/app');
const { Random } = require('../helpers/random');

const PIECES = [...'.#:@&[](){},;"\'\\/* \nau', '/*', '*/', '//', 'url(', '#{', '\\31 ', '::'];

const described = (text, syntax) =>
  tokensOf(text, syntax)
    .filter(({ kind }) => kind !== 'space')
    .map((token) => `${token.kind} ${token.text}`);

suite('CSS tokens', function () {
  test('a name takes in its escapes and interpolations', function (assert) {
    assert.deepEqual(described('.a\\.b#{f("}", #{$c})}-d #e::after @{f}'), [
      'class .a\\.b#{f("}", #{$c})}-d',
      'id #e',
      'pseudo ::after',
      'word @{f}',
    ]);
  });

  test('nothing is syntax inside an attribute, a string, a comment or a URL', function (assert) {
    assert.deepEqual(described(`[a="].b"] /* " .c */ '/* .d' e:url(//f.g/*)`), [
      'attribute [a="].b"]',
      'comment /* " .c */',
      "string '/* .d'",
      'word e',
      'sign :',
      'url url(//f.g/*)',
    ]);
  });

  test('only Sass and Less have line comments', function (assert) {
    assert.deepEqual(described("// it's\n.a", { hasLineComments: true }), [
      "comment // it's",
      'class .a',
    ]);
    assert.deepEqual(described('//.a'), ['sign /', 'sign /', 'class .a']);
  });

  test('a list is split only at its own commas', function (assert) {
    assert.deepEqual(splitList('a\\,b,:is(c,d)[e=","],/*,*/f'), [
      { text: 'a\\,b', start: 0 },
      { text: ':is(c,d)[e=","]', start: 5 },
      { text: '/*,*/f', start: 21 },
    ]);
  });

  test('the tokens of any text are that text', function (assert) {
    const texts = Array.from({ length: 2000 }, (_, seed) => {
      const random = new Random(seed);
      return random.several(1, 12, () => random.pick(PIECES)).join('');
    });
    const isLost = (text) =>
      [{}, { hasLineComments: true }].some(
        (syntax) =>
          replaceLiterals(text, (literal) => literal, syntax) !== text ||
          tokensOf(text, syntax).reduce((all, token) => all + token.text, '') !== text,
      );
    assert.deepEqual(texts.filter(isLost), []);
  });

  test("a pod's `&` is only text in an attribute", async function (assert) {
    const { css } = await build(
      {
        'app/components/x/template.hbs': '<a></a>',
        'app/components/x/styles.css': 'a[href*="&"] { order: 1 } &[title="&"] { order: 2 }',
      },
      { dialect: 'ember-component-css', env: 'development' },
    );
    assert.true(/\.__x__\w+ a\[href\*="&"\] .*\.__x__\w+\[title="&"\]/s.test(css), css);
  });
});
