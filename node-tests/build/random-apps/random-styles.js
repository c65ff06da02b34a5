'use strict';

const { group, sequence } = require('./text-tree');

const CLASSES = ['one', 'two', 'three', 'four'];
const TAGS = ['div', 'p', 'span'];

/** Few values and many overlaps, so that rules both fight and repeat one another. */
const DECLARATIONS = [
  [
    'order: 1',
    'order: 2',
    'order: 3',
    'order: next(1)',
    'z-index: 1',
    'z-index: 2',
    'z-index: 1.0',
  ],
  [
    'color: red',
    'color: #0000FF',
    'color: rgb(0, 128, 0)',
    'color: not-a-color',
    'color: var(--tone)',
    '--tone: teal',
    '--tone: gold',
  ],
  [
    'margin: 1px',
    'margin: 0px 2px 0px 2px',
    'margin-left: 3px',
    'margin-inline-start: 4px',
    'margin-block: 5px',
    'margin-top: 0.50em',
    '-webkit-margin-start: 6px',
  ],
  [
    'font: 10px serif',
    'line-height: 30px',
    'font-size: 12px',
    'font-weight: bold',
    'font-variant-numeric: tabular-nums',
  ],
  [
    'border: 1px solid',
    'border-top-width: 2px',
    'border-color: white',
    'border-inline-end: 3px dotted',
    'border: 0',
  ],
  [
    'inset: 1px',
    'top: 2px',
    'width: 5px',
    'inline-size: 6px',
    'writing-mode: vertical-rl',
    'direction: rtl',
  ],
  [
    'all: unset',
    'all: revert-layer',
    'order: revert-layer',
    'order: inherit',
    'animation: 9s paused spin',
    'animation: 9s paused fade',
    'opacity: 0.5',
  ],
];
const SHARED = [
  'display: flex',
  'align-items: center',
  'padding: 4px 8px',
  'text-transform: uppercase',
  'cursor: pointer',
  'letter-spacing: 1px',
  'text-align: right',
];
const PSEUDOS = [':hover', ':first-child', ':last-child', ':nth-child(2n)', '[data-on]', ':empty'];
const AT_RULES = [
  '@media (min-width: 700px)',
  '@media (max-width: 900px)',
  '@supports (display: grid)',
  '@layer low',
  '@layer high',
  '@layer',
];

/**
 * For the app's outermost element, which is then about 470, 630 and 790 pixels wide at the tested
 * widths. So a container query and the media query with the same text don't always agree.
 */
const PAGE_CONTAINER = 'container: page / inline-size; width: 80%';
const INNER_CONTAINERS = ['container-type: inline-size', 'container: card / inline-size'];
const CONTAINER_QUERIES = [
  '@container (min-width: 700px)',
  '@container page (min-width: 700px)',
  '@container page (max-width: 500px)',
  '@container card (min-width: 550px)',
  '@container style(--tone: teal)',
];

const block = (prelude, rules) => group(`${prelude} { `, rules, ' }');

class RandomStyles {
  constructor(random, unknown) {
    this.random = random;
    this.unknown = unknown;
    this.families = random.several(1, 3, () => random.pick(DECLARATIONS));
    // Half of the apps keep to the main road, where the optimizer dares the most.
    this.oddity = random.pick([0.15, 1]);
  }

  /** `bound` gives the root or the limit of a `@scope`, and is offered global selectors for it. */
  sheet(rule, bound, most) {
    const { random } = this;
    const keyframes = ['spin', 'fade'].flatMap((name) =>
      random.chance(0.15)
        ? `@keyframes ${name} { from, to { flex-grow: ${random.between(1, 2)} } }`
        : [],
    );
    const scope = () =>
      `@scope (${bound(['body', '#top', ...TAGS])})${random.chance(0.5) ? ` to (${bound(TAGS)})` : ''}`;
    const inside = (prelude) => block(prelude, random.several(1, 2, rule));
    const wrapped = () =>
      random.weighted([
        [14, rule],
        [3.5, () => inside(this.unknown.atRule(random.pick(AT_RULES)))],
        [1.5, () => inside(random.pick(CONTAINER_QUERIES))],
        [0.5, () => inside(scope())],
        [1, () => this.tieOfScopes(scope)],
      ]);
    const rules = [...random.several(1, most, wrapped), ...this.unknown.rivals()];
    return group('', [...rules, ...keyframes], '', { joint: '\n' });
  }

  /** Rules that differ only in their scope and value, so that the nearer root wins, and not the later rule. */
  tieOfScopes(scope) {
    const { random } = this;
    const selector = random.pick([...TAGS, '*', '*', `.${random.pick(CLASSES)}`, ':scope > *']);
    const property = random.pick(['order', 'z-index', 'flex-shrink']);
    const rules = random.several(2, 3, (i) => {
      const rule = `${selector} { ${property}: ${i + 1}; }`;
      return i > 0 && random.chance(0.4) ? rule : block(scope(), [rule]);
    });
    return group('', rules, '', { joint: '\n' });
  }

  scoped() {
    const { random } = this;
    // Templates are small, so a local bound is seldom above anything.
    const bound = (outer) =>
      random.chance(0.7) ? `:global(${random.pick(outer)})` : this.compound();
    return this.sheet(() => this.rule(() => this.selector(), true), bound, 9);
  }

  global() {
    const { random } = this;
    const selector = () =>
      random.weighted([
        [
          6,
          () =>
            random.pick([
              ...TAGS,
              '.util',
              'p.util',
              'div span',
              'body p',
              '*',
              '.a',
              '.b',
              '.util .util',
              '.one',
              '#top p',
            ]),
        ],
        [
          this.oddity,
          () =>
            random.pick([
              'p:not([class])',
              '[class*="two"]',
              '[class^="util"]',
              '[class$="util"]',
              'span::before',
            ]),
        ],
      ]);
    return this.sheet(
      () => this.rule(() => this.unknown.compound(selector()), false),
      (outer) => random.pick(outer),
      3,
    );
  }

  rule(selector, mayNest) {
    const { random } = this;
    const selectors = random.several(1, random.chance(0.25) ? 3 : 1, selector);
    const body = random.several(
      1,
      3,
      () =>
        `${this.unknown.declaration(random.pick(random.pick(this.families)))}${random.chance(0.07) ? ' !important' : ''};`,
    );
    if (random.chance(0.25))
      body.unshift(...SHARED.filter(() => random.chance(0.85)).map((text) => `${text};`));
    if (random.chance(0.1)) body.push(`${random.pick(INNER_CONTAINERS)};`);
    if (selectors.some((text) => text.endsWith('before'))) body.push('content: "";');
    if (mayNest && random.chance(0.15)) {
      const nested = () =>
        random.pick([
          '&:hover',
          `& > ${this.compound()}`,
          `${this.compound()} &`,
          `&.${random.pick(CLASSES)}`,
          AT_RULES[0],
          CONTAINER_QUERIES[0],
        ]);
      const inner = nested();
      body.splice(
        random.between(0, body.length),
        0,
        sequence(inner, this.rule(() => '', false).parts[1]),
      );
    }
    return sequence(
      group('', selectors, '', { joint: ', ', least: 1 }),
      group(' { ', body, ' }', { joint: ' ' }),
    );
  }

  selector() {
    const { random } = this;
    const context = random.several(
      0,
      random.pick([0, 1, 1, 2]),
      () => this.compound() + random.pick([' ', ' ', ' ', ' > ', ' > ', ' + ', ' ~ ']),
    );
    const ending = random.weighted([
      [12, () => ''],
      [1, () => '::before'],
      [this.oddity * 0.4, () => '::-moz-focus-inner'],
    ]);
    return context.join('') + this.compound() + this.unknown.ending(ending);
  }

  compound() {
    const { random, oddity } = this;
    const name = () => `.${random.pick(CLASSES)}`;
    const tag = () => random.pick(TAGS);
    const base = random.weighted([
      [10, name],
      [4, tag],
      [1.5, () => name() + name()],
      [1.5, () => tag() + name()],
      [1, () => '&'],
      [1 + oddity, () => random.pick(['*', '*', `:global(${tag()})`, ':global(.plain)'])],
      [
        oddity,
        () =>
          random.pick([
            ':global(.util)',
            `:global(${tag()})`,
            `${name()}:global(.util)`,
            '.tone-a',
            '.tone-b',
          ]),
      ],
      [
        oddity,
        () =>
          random.pick([
            `:is(${name()}, ${tag()})`,
            `:where(${name()})`,
            `${tag()}:not(${name()})`,
            `${name()}:has(> ${name()})`,
            `${name()}:has(${tag()})`,
          ]),
      ],
    ]);
    return this.unknown.compound(random.chance(0.15) ? base + random.pick(PSEUDOS) : base);
  }
}

module.exports = { CLASSES, PAGE_CONTAINER, RandomStyles, TAGS };
