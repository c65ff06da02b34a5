'use strict';

// The rules of random CSS modules. Few names and properties make many ties.

const { escapeIdentifier } = require('../../../dist/shared/css/identifiers');

const TAGS = ['div', 'p', 'b', 'span'];
const CLASSES = ['a', 'b', 'c', 'size-s', 'size-l', 'é', 'w:1'];
const KEYFRAMES = ['k', 'k', 'ké', 'k\\@'];
const PROPERTIES = ['order', 'z-index', 'flex-grow'];

/** The packages run a list inside `:global()` together, so they get it as what it means. */
const withListsSpelledOut = (css) =>
  css.replace(/(:global|:local)\((\.\w,\s+\.\w)\)/g, '$1(:is($2))');

class RandomRules {
  #values = 0;
  /** Declarations to use beside the usual ones. */
  more = [];

  constructor(random) {
    this.random = random;
  }

  rule() {
    const { random } = this;
    return random.weighted([
      [16, () => this.styleRule(true)],
      [1, () => `${this.compound()} :global .a { ${this.declaration()} }`],
      [2, () => `@media (min-width: 1px) { ${this.styleRule(true, [])} }`],
      [2, () => this.scope()],
    ]);
  }

  keyframes() {
    const name = this.random.pick(KEYFRAMES);
    const written = this.random.pick([name, name, `:global(${name})`, `:local(${name})`]);
    return `@keyframes ${written} { from, to { top: ${++this.#values}px } }`;
  }

  /** In a prelude, the packages rename nothing unless a local class comes first. */
  scope() {
    const { random } = this;
    const bound = () =>
      random.pick([`(:local(${this.name()}))`, `( :global( ${this.name()} ) )`, '(div)']);
    const inner = () => random.pick([':scope', ':scope > *', '& > p', this.compound()]);
    const rules = random.several(1, 2, () => `${inner()} { ${this.declaration([])} }`);
    return `@scope ${bound()} ${random.chance(0.3) ? `to ${bound()}` : ''} { ${rules.join(' ')} }`;
  }

  styleRule(isOuter, more = this.more) {
    const { random } = this;
    const nested = () => random.pick([this.selector(), '&.b', '& > .a', ':global(.b) &']);
    const selectors = random.several(1, random.chance(0.2) ? 2 : 1, () =>
      isOuter ? this.selector() : nested(),
    );
    const inner = isOuter && random.chance(0.2) ? this.styleRule(false, more) : '';
    return `${selectors.join(random.pick([', ', ',\n']))} { ${this.declaration(more)}; ${inner} }`;
  }

  declaration(more = this.more) {
    const { random } = this;
    const animation = () => {
      const name = random.pick(KEYFRAMES);
      return `${random.pick([name, name, `global(${name})`])} 1000s linear paused`;
    };
    return random.weighted([
      [12, () => `${random.pick(PROPERTIES)}: ${++this.#values}`],
      [1, () => `${random.pick(PROPERTIES)}: level`],
      [2, () => `animation: ${animation()}`],
      [more.length, () => random.pick(more)],
    ]);
  }

  selector() {
    const joint = (i) => (i === 0 ? '' : this.random.pick([' ', '\n  ', ' > ', ' + ']));
    const most = this.random.chance(0.6) ? 1 : 2;
    return this.random.several(1, most, (i) => joint(i) + this.compound()).join('');
  }

  compound() {
    const { random } = this;
    const name = () => this.name();
    return random.weighted([
      [10, name],
      [3, () => this.wrapped() + random.pick(['', '', name(), ':first-child'])],
      [1, () => random.pick(TAGS)],
      [1, () => random.pick(TAGS) + name()],
      [1, () => name() + name()],
      [1, () => name() + this.wrapped()],
      [3, () => random.pick([name(), '']) + this.pseudoClass(0)],
      [0.5, () => random.pick(['#a', ':global(#a)'])],
    ]);
  }

  wrapped() {
    const { random } = this;
    const inside = random.weighted([
      [3, () => this.name()],
      [3, () => random.pick([' ', '\n  ', '/* , */']) + this.name() + random.pick([' ', '\n'])],
      [2, () => `.a,${random.pick([' ', '\n'])}${random.pick(['.b', '.c'])}`],
    ]);
    return `${random.pick([':global', ':global', ':local'])}(${inside})`;
  }

  pseudoClass(depth) {
    const { random } = this;
    const item = () =>
      random.weighted([
        [3, () => this.name()],
        [2, () => this.wrapped()],
        [1, () => `:global ${this.name()}`],
        [1, () => random.pick(TAGS)],
        [depth < 2 ? 2 : 0, () => this.pseudoClass(depth + 1)],
      ]);
    const opening = random.pick([':not(', ':is(', ':where(', ':nth-child(1 of ']);
    if (depth === 0 && random.chance(0.15)) return `:has(> ${this.wrapped()})`;
    return `${opening}${random.several(1, 2, item).join(', ')})`;
  }

  name() {
    return `.${escapeIdentifier(this.random.pick(CLASSES))}`;
  }
}

module.exports = { CLASSES, RandomRules, TAGS, withListsSpelledOut };
