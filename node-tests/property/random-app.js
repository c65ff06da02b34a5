'use strict';

const { components, routes } = require('../helpers/app');
const { Random } = require('../helpers/random');
const { CLASSES, RandomStyles, TAGS } = require('./random-styles');
const { group, sequence } = require('./text-tree');

const NAMES = ['alpha', 'zulu', 'beta', 'yankee'];
const PASSED = '@a={{@b}} @b={{@a}} @items={{@items}} @tone={{@tone}}';

const STATES = [
  { a: false, b: false, items: [], tone: 'a' },
  { a: true, b: false, items: [1, 2], tone: 'b' },
  { a: false, b: true, items: [1], tone: 'one' },
  { a: true, b: true, items: [1, 2], tone: 'a' },
];

const capitalized = (name) => name[0].toUpperCase() + name.slice(1);

/** An app of several components, as trees of text. A component calls only those after it, or itself. */
function randomApp(seed) {
  const random = new Random(seed);
  const styles = new RandomStyles(random);
  const names = NAMES.slice(0, random.between(2, NAMES.length));
  const unit = (name, i) => {
    const template = new RandomTemplate(random, styles.oddity, name, names.slice(i + 1));
    return [name, [template.whole(), styles.scoped(), template.script()]];
  };
  const call = (name) =>
    `<${capitalized(name)} class="${random.pick(CLASSES)}" @a={{this.a}} @b={{this.b}} @items={{this.items}} @tone={{this.tone}} />`;
  const route = (called) => [group('<p class="two">', called.map(call), '</p>'), styles.scoped()];

  return {
    ...routes({
      application: [
        group(
          '<div id="top" class="one">',
          [random.chance(0.3) ? call(names.at(-1)) : ''],
          '{{outlet}}</div>',
        ),
        styles.scoped(),
      ],
      // Only `index` is shown. The others share some of its components, which splits their CSS.
      index: route([names[0], names[0], random.pick(names)]),
      other: route([random.pick(names)]),
      third: route([random.pick(names)]),
    }),
    ...components(Object.fromEntries(names.map(unit))),
    'src/ui/styles/app.css': random.chance(0.6) ? styles.global() : '',
  };
}

class RandomTemplate {
  constructor(random, oddity, name, callees) {
    Object.assign(this, { random, oddity, name, callees, calls: 0 });
  }

  whole() {
    return group(
      '',
      this.random.several(1, 2, () => this.node(3)),
    );
  }

  script() {
    const { random } = this;
    if (!random.chance(0.2 * this.oddity)) return undefined;
    const [always, yes, no] = random.several(3, 3, () => random.pick(CLASSES));
    return `import Component from '@ember/component';
export default Component.extend({ classNames: ['${always}'], classNameBindings: ['a:${yes}:${no}'] });`;
  }

  node(depth) {
    const { random, oddity } = this;
    const children = () => (depth > 0 ? random.several(0, 3, () => this.node(depth - 1)) : []);
    const mayCall = this.callees.length > 0 && this.calls < 2;
    return random.weighted([
      [10, () => this.tag(random.pick(TAGS), children())],
      [
        1.5,
        () =>
          sequence(
            group(`{{#if ${this.condition()}}}`, children()),
            group('{{else}}', children(), '{{/if}}'),
          ),
      ],
      [
        depth < 3 ? 1 : 0,
        () => group('{{#each @items}}', [this.tag(random.pick(TAGS), [])], '{{/each}}'),
      ],
      [1.2, () => '{{yield}}'],
      [mayCall ? 4 : 0, () => this.call(children())],
      [
        0.2 * oddity,
        () =>
          sequence(
            '{{#unless @stop}}',
            this.tag(capitalized(this.name), [], '@stop={{true}} @a={{@b}}'),
            '{{/unless}}',
          ),
      ],
    ]);
  }

  call(children) {
    const { random, oddity } = this;
    const callee = random.pick(this.callees);
    this.calls++;
    return random.weighted([
      [6, () => this.tag(capitalized(callee), children, PASSED)],
      [
        oddity,
        () =>
          sequence(
            `{{#let (component "${callee}") as |Value|}}`,
            this.tag('Value', children, PASSED),
            '{{/let}}',
          ),
      ],
      [
        oddity,
        () =>
          group(
            `{{#${callee} class="${random.pick(CLASSES)}" a=@a b=@b}}`,
            children,
            `{{/${callee}}}`,
          ),
      ],
      [
        oddity,
        () =>
          this.tag(
            capitalized(callee),
            children,
            `${PASSED} @class={{scoped-class "${random.pick(CLASSES)}"}}`,
          ),
      ],
    ]);
  }

  tag(name, children, given = '') {
    const { random } = this;
    const attributes = [];
    if (random.chance(0.8))
      attributes.push(
        group(
          ' class="',
          random.several(1, 3, () => this.classPart()),
          '"',
          { joint: ' ' },
        ),
      );
    if (random.chance(0.3)) attributes.splice(random.between(0, 1), 0, ' ...attributes');
    if (random.chance(0.15)) attributes.push(' data-on={{@a}}');
    return sequence(
      group(`<${name} ${given}`.trim(), attributes, '>'),
      group('', children, `</${name}>`),
    );
  }

  classPart() {
    const { random, oddity } = this;
    const name = () => random.pick(CLASSES);
    return random.weighted([
      [10, name],
      [1.5, () => random.pick(['util', 'util', 'plain'])],
      [2, () => `{{if ${this.condition()} "${name()}"}}`],
      [1, () => `{{unless ${this.condition()} "${name()} ${name()}" (if @b "${name()}" "util")}}`],
      [
        0.7 * oddity,
        () =>
          random.pick([
            'tone-{{@tone}}',
            '{{@tone}}',
            '{{@class}}',
            '{{@class}}',
            `{{cn "${name()}" two=@a}}`,
          ]),
      ],
    ]);
  }

  condition() {
    return this.random.pick(['@a', '@b']);
  }
}

module.exports = { randomApp, STATES };
