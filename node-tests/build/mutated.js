'use strict';

/** A text with one to three slips: something lost, doubled, or replaced by one of `scraps`. */
function mutated(text, random, scraps) {
  return random.several(1, 3, () => {}).reduce((one) => withSlip(one, random, scraps), text);
}

function withSlip(text, random, scraps) {
  const at = random.between(0, text.length);
  const end = at + random.pick([0, 1, 1, 3, 12]);
  const from = random.between(0, text.length);
  const word = /^[\w-]*/.exec(text.slice(at))[0];
  return random.pick([
    text.slice(0, at) + text.slice(end),
    text.slice(0, at) + random.pick(scraps) + text.slice(end),
    text.slice(0, at) + random.pick(scraps) + text.slice(at + word.length),
    text.slice(0, at) + text.slice(from, from + 10) + text.slice(at),
  ]);
}

module.exports = { mutated };
