'use strict';

const { isDeepStrictEqual } = require('node:util');
const { module: suite, test } = require('qunit');
const { SourceFile } = require('../../dist/shared/diagnostics/source-file');
const { parseWithGlimmer } = require('../../dist/parse/template/syntax/glimmer');
const { scanTemplate } = require('../../dist/parse/template/syntax/scan-markup');
const { Random } = require('../helpers/random');
const { mutated } = require('../build/mutated');
const { randomTemplate, TEMPLATE_SCRAPS } = require('./random-template');

const [SEED, CASES] = [Number(process.env.SEED ?? 0), Number(process.env.CASES ?? 400) * 10];

/** `same`, `unsure` or `different`, for a template in the middle of a file. */
function verdictOn(text) {
  const file = new SourceFile('a.gjs', `{{\n<b "${text}">}}`);
  const span = { start: 7, end: 7 + text.length };
  const scanned = scanTemplate(file, span);
  if (!scanned) return 'unsure';
  return isDeepStrictEqual(scanned, parseWithGlimmer(file, span)) ? 'same' : 'different';
}

function judged(count, textOf) {
  const texts = { same: [], unsure: [], different: [] };
  for (let seed = SEED; seed < SEED + count; seed++) {
    const text = textOf(new Random(seed));
    texts[verdictOn(text)].push(text);
  }
  for (const some of Object.values(texts)) some.sort((a, b) => a.length - b.length);
  return texts;
}

suite('the scan of templates', function (hooks) {
  hooks.beforeEach((assert) => assert.timeout(3_600_000));

  test("gives Glimmer's tree for everyday syntax", function (assert) {
    const { unsure, different } = judged(CASES / 10, randomTemplate);
    assert.deepEqual(different.slice(0, 5), []);
    assert.deepEqual(unsure.slice(0, 5), []);
  });

  test('gives the same tree or none for a damaged template', function (assert) {
    const { same, unsure, different } = judged(CASES, (random) =>
      mutated(randomTemplate(random), random, TEMPLATE_SCRAPS),
    );
    assert.deepEqual(different.slice(0, 5), []);
    assert.true(Math.min(same.length, unsure.length) > CASES / 10, 'it met both kinds');
  });

  test('leaves odd syntax to Glimmer', function (assert) {
    const odd = [
      '{{{html}}}',
      '\\{{a}}',
      '{{a.[b c]}}',
      '{{a "b\\"c"}}',
      '{{else-where}}',
      '<!-- {{a}} -->',
      '<!-- a ---><p></p>',
      '<script>a <b</script>',
      '<title /><p></p>',
      '<a b = "c"></a>',
      '<p>'.repeat(101) + '</p>'.repeat(101),
    ];
    assert.deepEqual(
      odd.filter((text) => verdictOn(text) !== 'unsure'),
      [],
    );
  });
});
