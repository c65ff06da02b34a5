'use strict';

const { Random } = require('../../helpers/random');

// Only some browsers know these, or only the one that helpers/future-css.js makes.
const FUNCTIONS = [':-moz-any', ':-moz-any', ':-webkit-any', ':matches', ':future-any'];
const ARGUMENTS = ['p', 'div', '*', 'div, p, span', '#top *', '*, [data-on]'];
const STATES = [':future-weightless', ':future-weighty', ':-moz-first-node'];
const HOLDERS = [':is(', ':is(p, ', ':not(', ':has(', ':nth-child(odd of '];
/** Each pair always matches, at one specificity. */
const EQUALS = [
  [':-moz-any(*)', ''],
  [':-moz-any(body *)', ':is(body *)'],
  [':not(:-moz-any(#none))', ':not(#none)'],
  [':future-weightless', ''],
  [':future-weighty', ':not(#none)'],
];
const DECLARATIONS = [
  ['font-synthesis: weight position', 'font-synthesis-position: none', 'font: 10px serif'],
  ['future-spacing: 8px', 'margin-future: 9px', '-moz-margin-end: 7px', 'margin: 1px'],
];

/**
 * Works CSS that the cascade model doesn't know into an app: each method takes a usual piece, and
 * sometimes gives another. That holds the optimizer back, so half of the apps get none.
 */
class UnknownCss {
  constructor(seed) {
    this.random = new Random(~seed);
    this.rate = this.random.pick([0, 0, 0.1, 0.3]);
    this.declarations = this.random.pick(DECLARATIONS);
  }

  atRule(usual) {
    return this.sometimes(['@future'], usual);
  }

  declaration(usual) {
    return this.sometimes(this.declarations, usual);
  }

  ending(usual) {
    return this.sometimes(['::before', '::future-before'], usual);
  }

  compound(usual) {
    return usual + this.sometimes([this.pseudo()], '');
  }

  /** Rules that tie on an element in some browser, as those of a random sheet seldom do. */
  rivals() {
    const { random } = this;
    const tag = random.pick(['p', 'div', 'span']);
    const [unknown, known] = random.pick(EQUALS).map((pseudo) => tag + pseudo);
    const rules = [
      `${random.pick(['@media (min-width: 1px)', '@supports (top: 0)'])} { ${unknown} { flex-shrink: 2; } }`,
      `${known} { flex-shrink: 3; }`,
    ];
    return this.sometimes([rules, rules.toReversed()], []);
  }

  pseudo() {
    const { random } = this;
    const pseudo = random.chance(0.7)
      ? `${random.pick(FUNCTIONS)}(${random.pick(ARGUMENTS)})`
      : random.pick(STATES);
    return random.chance(0.3) ? `${random.pick(HOLDERS)}${pseudo})` : pseudo;
  }

  sometimes(choices, usual) {
    return this.random.chance(this.rate) ? this.random.pick(choices) : usual;
  }
}

module.exports = { UnknownCss };
