'use strict';

const { components, routes } = require('../../helpers/app');
const { Random } = require('../../helpers/random');
const { CLASSES, PAGE_CONTAINER, RandomStyles, TAGS } = require('./random-styles');
const { UnknownCss } = require('./unknown-css');
const { group, sequence } = require('./text-tree');

const NAMES = ['alpha', 'zulu', 'beta', 'yankee'];
const PASSED =
  '@a={{@b}} @b={{@a}} @items={{@items}} @tone={{@tone}} @html={{@html}} @part={{@part}}';
const FROM_CONTROLLER = PASSED.replaceAll('{{@', '{{this.');

/** What real apps have, and the build can't read. An app has any few of these, or none. */
const HABITS = ['modifier', 'script', 'html', 'addon', 'name', 'glob', 'style', 'portal'];
const HTML = '<p class="a"><span class="b c"></span></p><div class="d"></div>';

const STATES = [
  { a: false, b: false, items: [], tone: 'a' },
  { a: true, b: false, items: [1, 2], tone: 'b', html: HTML, part: 'widget-one' },
  { a: false, b: true, items: [1], tone: 'one', part: 'widget-two' },
  { a: true, b: true, items: [1, 2], tone: 'a', html: HTML },
];

const capitalized = (name) => name.replace(/(?:^|-)(.)/g, (_, letter) => letter.toUpperCase());

/**
 * An app of several components, as trees of text. A component calls only those after it, or itself.
 * `route` is the one to show. `hasHiddenEdges` says that a name from data may render a component.
 */
function randomApp(seed) {
  const random = new Random(seed);
  const styles = new RandomStyles(random, new UnknownCss(seed));
  const rate = random.pick([0, 0.15, 0.15, 0.5]);
  const habits = new Set(HABITS.filter(() => random.chance(rate)));
  const hasWidgets = habits.has('name') || habits.has('glob');
  const names = NAMES.slice(0, random.between(2, NAMES.length));
  const unit = (name, callees, own = habits) => {
    const template = new RandomTemplate(random, styles, name, callees, own);
    return [name, [template.whole(), styles.scoped(), template.script()]];
  };
  const call = (name) =>
    `<${capitalized(name)} class="${random.pick(CLASSES)}" ${FROM_CONTROLLER} />`;
  const outlet = () =>
    habits.has('addon') && random.chance(0.5) ? '<AddonOutlet />' : '{{outlet}}';
  const page = (called, rest = '') => [
    group('<p class="two">', called.map(call), `${rest}</p>`),
    styles.scoped(),
  ];
  const some = () => [names[0], random.pick(names)];
  const widgets = hasWidgets ? ['widget-one', 'widget-two'] : [];

  const files = {
    ...routes({
      application: [
        group(
          `<div id="top" class="one" style="${PAGE_CONTAINER}" ${habits.has('modifier') && random.chance(0.2) ? '{{lift}}' : ''}>`,
          [random.chance(0.3) ? call(names.at(-1)) : ''],
          `${outlet()}</div>`,
        ),
        styles.scoped(),
      ],
      index: page([names[0], ...some()]),
      other: page([random.pick(names)], outlet()),
      'other/inner': page(some()),
      // Sometimes the graph sees a widget here, where it is never shown.
      third: page([random.pick([...names, ...widgets])]),
    }),
    ...components(
      Object.fromEntries([
        ...names.map((name, i) => unit(name, names.slice(i + 1))),
        ...widgets.map((name) => unit(name, [], new Set())),
      ]),
    ),
    'src/ui/styles/app.css': random.chance(0.6) ? styles.global() : '',
  };
  return {
    files,
    route: random.pick(['index', 'other.inner']),
    hasHiddenEdges: habits.has('name'),
  };
}

class RandomTemplate {
  constructor(random, styles, name, callees, habits) {
    Object.assign(this, { random, styles, name, callees, habits, oddity: styles.oddity, calls: 0 });
  }

  whole() {
    return group(
      '',
      this.random.several(1, 2, () => this.node(3)),
    );
  }

  script() {
    const { random, habits } = this;
    const component = (body) => `import Component from '@ember/component';\nexport default ${body}`;
    if (this.hasGlob) {
      return component(`class extends Component {
  tagName = '';
  get found() { return Object.values(import.meta.glob('../widget-*/template.hbs', { eager: true }))[this.a ? 0 : 1].default; }
}`);
    }
    if (habits.has('script') && random.chance(0.5)) {
      const action = random.pick([`'lift'`, `'drop'`, `'mark', 'plain'`]);
      return component(
        `Component.extend({ didInsertElement() { window.stage.hold(this.element, ${action}); } });`,
      );
    }
    if (!random.chance(0.2 * this.oddity)) return undefined;
    const [always, yes, no] = random.several(3, 3, () => random.pick(CLASSES));
    return component(
      `Component.extend({ classNames: ['${always}'], classNameBindings: ['a:${yes}:${no}'] });`,
    );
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
      [0.5 * oddity, () => this.tag('LinkTo', children(), '@route="index"')],
      [
        0.5 * oddity,
        () =>
          sequence(
            `{{#let (element "${random.pick(TAGS)}") as |Tag|}}`,
            this.tag('Tag', children()),
            '{{/let}}',
          ),
      ],
      [
        0.5 * oddity,
        () =>
          sequence(
            `{{#let (or (and @a "${random.pick(CLASSES)}") @kind) as |state|}}`,
            group(`<p class="${random.pick(CLASSES)} {{state}}">`, children(), '</p>'),
            '{{/let}}',
          ),
      ],
      [mayCall ? 4 : 0, () => this.call(children())],
      ...this.unseen(children),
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

  /** The weighted choices for this app's habits. */
  unseen(children) {
    const { random, habits } = this;
    const choices = {
      html: () => '{{{@html}}}',
      style: () => group('<style>', [this.styles.global()], '</style>'),
      addon: () => this.tag('AddonBox', children(), `@boxClass=${this.classArgument()}`),
      name: () =>
        random.pick(['{{#if @part}}{{component @part}}{{/if}}', '<AddonBox @part={{@part}} />']),
      glob: () => ((this.hasGlob = true), this.tag('this.found', [], '@a={{@b}}')),
      portal: () =>
        group(
          '{{#if @a}}{{#in-element (top) insertBefore=null}}',
          children(),
          '{{/in-element}}{{/if}}',
        ),
    };
    return Object.entries(choices).map(([habit, make]) => [habits.has(habit) ? 2 : 0, make]);
  }

  classArgument(braces = ['{{', '}}']) {
    const { random } = this;
    const local = braces.join(`scoped-class "${random.pick(CLASSES)}"`);
    return random.pick([local, local, '"util"', '"plain"']);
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
          this.tag(
            capitalized(callee),
            children,
            `${PASSED} @kind=${this.classArgument().replace('plain', random.pick(CLASSES))}`,
          ),
      ],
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
    if (this.habits.has('modifier') && random.chance(0.2)) {
      const mark = `mark ${this.classArgument(['(', ')'])}`;
      attributes.push(` {{${random.pick(['lift', 'drop', 'float', mark, mark])}}}`);
    }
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
            '{{@kind}}',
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
