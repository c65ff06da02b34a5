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

class RandomStyles {
  constructor(random) {
    this.random = random;
    this.families = random.several(1, 3, () => random.pick(DECLARATIONS));
    // Half of the apps keep to the main road, where the optimizer dares the most.
    this.oddity = random.pick([0.15, 1]);
  }

  sheet(rule, most) {
    const { random } = this;
    const keyframes = ['spin', 'fade'].flatMap((name) =>
      random.chance(0.15)
        ? `@keyframes ${name} { from, to { flex-grow: ${random.between(1, 2)} } }`
        : [],
    );
    const wrapped = () =>
      random.chance(0.2)
        ? group(`${random.pick(AT_RULES)} { `, random.several(1, 2, rule), ' }')
        : rule();
    return group('', [...random.several(1, most, wrapped), ...keyframes], '', { joint: '\n' });
  }

  scoped() {
    return this.sheet(() => this.rule(() => this.selector(), true), 9);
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
    return this.sheet(() => this.rule(selector, false), 3);
  }

  rule(selector, mayNest) {
    const { random } = this;
    const selectors = random.several(1, random.chance(0.25) ? 3 : 1, selector);
    const body = random.several(
      1,
      3,
      () =>
        `${random.pick(random.pick(this.families))}${random.chance(0.07) ? ' !important' : ''};`,
    );
    if (random.chance(0.25))
      body.unshift(...SHARED.filter(() => random.chance(0.85)).map((text) => `${text};`));
    if (selectors.some((text) => text.includes('::before'))) body.push('content: "";');
    if (mayNest && random.chance(0.15)) {
      const nested = () =>
        random.pick([
          '&:hover',
          `& > ${this.compound()}`,
          `${this.compound()} &`,
          `&.${random.pick(CLASSES)}`,
          AT_RULES[0],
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
    return context.join('') + this.compound() + ending;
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
    return random.chance(0.15) ? base + random.pick(PSEUDOS) : base;
  }
}

module.exports = { CLASSES, RandomStyles, TAGS };
