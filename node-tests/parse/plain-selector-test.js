'use strict';

const { isDeepStrictEqual } = require('node:util');
const { module: suite, test } = require('qunit');
const { parseSelectors } = require('../../dist/parse/stylesheet/parse-selector');
const { readPlainSelector } = require('../../dist/parse/stylesheet/plain-selector');
const { Random } = require('../helpers/random');

const CASES = Number(process.env.CASES ?? 500) * 10;
const USUAL = 'a h1 my-tag .a .B-c ._ :hover :scope :before ::after ::marker [open] [data-x]';
const ODD = 'A :HOVER [Open] :global :deep ::: . - 1 é > , * & #a [a=b] :not(a) \\ | %';
const JOINTS = [' ', ' ', ' > ', ' + ', ' ~ '];

function randomSelector(random) {
  const piece = () =>
    random.weighted([
      [12, () => random.pick(USUAL.split(' '))],
      [5, () => random.pick(JOINTS)],
      [1, () => random.pick(ODD.split(' '))],
    ]);
  return random.several(1, 6, piece).join('');
}

suite('plain selectors', () => {
  test('are read just as the parser reads them', (assert) => {
    const random = new Random(0);
    const plain = Array.from({ length: CASES }, () => randomSelector(random)).filter(
      readPlainSelector,
    );
    assert.true(plain.length > CASES / 5);
    // A list is never plain, so this goes to the parser.
    const parsed = (text) => parseSelectors(`${text}, b`)[0].selector;
    const misread = plain.filter(
      (text) => !isDeepStrictEqual(readPlainSelector(text), parsed(text)),
    );
    assert.deepEqual(misread, []);
  });
});
