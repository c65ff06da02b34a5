'use strict';

// Small apps for ember-scoped-css. They have nothing that the package breaks, since the dialect
// differs there on purpose.

const { Random } = require('../../helpers/random');

const TAGS = ['div', 'p', 'b'];
/** Each class as a template has it, and as a selector does. */
const CLASSES = [
  ['a', '.a'],
  ['b', '.b'],
  ['a-on', '.a-on'],
  ['größe', '.größe'],
  ['md:c', String.raw`.md\:c`],
];
const ATTRIBUTES = ['[title]', '[data-on]', '[title="t"]', '[class~="a"]', '[class="b"]'];
const PROPERTIES = ['order', 'z-index', 'flex-grow'];
const HEAD = `import { concat } from '@ember/helper';
import { scopedClass } from 'ember-scoped-css';
const same = (value) => value;`;

class RandomApp {
  #values = 0;

  /** `components` are `{ name, imports, templates, css, imported }`. */
  constructor(seed) {
    const random = (this.random = new Random(seed));
    const names = random.several(1, 3, (i) => `c${i}`);
    this.components = names.map((name, i) => {
      const imports = this.shuffled(names.slice(0, i));
      const callees = imports.map((one) => one.toUpperCase());
      const imported = random.chance(0.3) ? this.rules(1, 3, () => this.plain()) : undefined;
      const css = `${imported ? `@import './${name}-part.css';` : ''}\n${this.stylesheet()}`;
      const templates = [this.template(callees), this.template([...callees, 'Inner'])];
      return { name, imports, templates, imported, css: random.chance(0.8) ? css : undefined };
    });
    this.called = this.shuffled(names);
    this.global = `${this.rules(0, 4, () => this.plain())}
      @keyframes rise { from, to { top: 1px } } :root { --size: 7 }`;
  }

  /** `{ path: text }`, with each template as `transform(path, template)` leaves it. */
  filesWith(transform) {
    const calls = this.called.map((name) => {
      const tag = name.toUpperCase();
      return `<${tag} @on={{this.on}} @value={{this.value}} class="b"><p class="a"></p></${tag}>`;
    });
    const files = this.components.flatMap(({ name, imports, templates, css, imported }) => {
      const file = `app/components/${name}.gjs`;
      const [inner, main] = templates.map((template) => transform(file, template));
      const lines = [
        ...imports.map((one) => `import ${one.toUpperCase()} from './${one}';`),
        HEAD,
        `const Inner = <template>${inner}</template>;`,
        `<template>${main}</template>`,
      ];
      return [
        [file, lines.join('\n')],
        [`app/components/${name}.css`, css],
        [`app/components/${name}-part.css`, css && imported],
      ];
    });
    return {
      ...Object.fromEntries(files.filter(([, text]) => text)),
      'app/templates/application.hbs': `<main class="a" title="t">${calls.join('')}</main>`,
      'app/styles/app.css': this.global,
    };
  }

  /** The components, in the order in which their modules run. */
  inImportOrder() {
    const ordered = new Set();
    const visit = (name) => {
      const component = this.components.find((one) => one.name === name);
      component.imports.forEach(visit);
      ordered.add(component);
    };
    this.called.forEach(visit);
    return [...ordered];
  }

  shuffled(values) {
    return values.reduce(
      (all, one) => all.toSpliced(this.random.between(0, all.length), 0, one),
      [],
    );
  }

  template(callees) {
    const { random } = this;
    const inline = random.chance(0.3) ? ' inline' : '';
    const style = random.chance(0.4) ? `<style scoped${inline}>${this.stylesheet()}</style>` : '';
    return `${this.content(callees, 0)}${random.chance(0.6) ? '{{yield}}' : ''}${style}`;
  }

  content(callees, depth) {
    const { random } = this;
    const tag = () => {
      const isCall = callees.length > 0 && random.chance(0.3);
      const name = random.pick(isCall ? callees : TAGS);
      const attributes = [
        isCall ? `@on={{@on}} @value={{@value}} @class=${this.argument()}` : '',
        this.classAttribute(),
        random.pick(['', '', '', 'title="t"', 'data-on={{@on}}']),
        random.chance(0.3) ? '...attributes' : '',
      ];
      const element = `<${name} ${attributes.join(' ')}>${this.content(callees, depth + 1)}</${name}>`;
      return random.chance(0.15) ? `{{#if @on}}${element}{{/if}}` : element;
    };
    return random.several(depth === 0 ? 1 : 0, depth < 2 ? 3 : 0, tag).join('');
  }

  argument() {
    const [name] = this.random.pick(CLASSES);
    return this.random.pick([`"${name}"`, `{{scopedClass "${name}"}}`]);
  }

  classAttribute() {
    const { random } = this;
    const name = () => random.pick(CLASSES)[0];
    const mustache = () =>
      random.pick([
        `{{if @on '${name()}' '${name()}'}}`,
        `{{unless @on (concat '${name()} ' @value)}}`,
        `{{same '${name()}'}}`,
        `{{concat 'a' '-on ' '${name()}'}}`,
        `{{if @value (concat 'a' (if @on '-on'))}}`,
        '{{@value}}',
        '{{@class}}',
      ]);
    return random.weighted([
      [3, () => ''],
      [5, () => `class="${random.several(1, 2, name).join(' ')}"`],
      [2, () => `class="${name()} ${mustache()}"`],
      [2, () => `class=${mustache()}`],
      [0.5, () => `class="a{{if @on '-on'}}"`],
    ]);
  }

  stylesheet() {
    const { random } = this;
    const definitions = [
      random.chance(0.3) ? `@keyframes rise { from, to { top: ${++this.#values}px } }` : '',
      random.chance(0.3)
        ? `@property --size { syntax: '<integer>'; inherits: true; initial-value: ${++this.#values} }`
        : '',
    ];
    return [...random.several(2, 6, () => this.rule(0)), ...definitions].join('\n');
  }

  rules(least, most, selector) {
    return this.random
      .several(least, most, () => `${selector()} { ${this.declaration()} }`)
      .join('\n');
  }

  rule(depth) {
    const { random } = this;
    const selectors = random.several(1, random.chance(0.2) ? 2 : 1, () =>
      depth > 0 ? this.nested() : this.selector(),
    );
    const inner = depth < 2 && random.chance(0.25) ? this.rule(depth + 1) : '';
    const rule = `${selectors.join(', ')} { ${this.declaration()}; ${inner} }`;
    if (depth > 0) return rule;
    return random.weighted([
      [12, () => rule],
      [1, () => `@media (min-width: 1px) { ${rule} }`],
      [1, () => `@scope (${this.simple()}) { ${rule} :scope { ${this.declaration()} } }`],
      [1, () => `@scope (${this.simple()}) to (${this.simple()}) { ${rule} }`],
    ]);
  }

  declaration() {
    const { random } = this;
    const property = random.pick(PROPERTIES);
    return random.weighted([
      [12, () => `${property}: ${++this.#values}`],
      [1, () => `${property}: ${random.pick(['var(--size)', 'var(--size, 0)'])}`],
      [1, () => `--size: ${++this.#values}`],
      [1, () => 'animation: rise 1000s'],
    ]);
  }

  nested() {
    const { random } = this;
    return random.weighted([
      [3, () => this.selector()],
      [2, () => `&${random.pick([this.pseudo(), this.name(), random.pick(ATTRIBUTES)])}`],
      [1, () => `${random.pick(['>', '& >', '+'])} ${this.selector()}`],
      [1, () => `${this.compound()} &`],
      [0.5, () => `:global(${this.simple()} &)`],
    ]);
  }

  selector() {
    const { random } = this;
    return random.weighted([
      [12, () => this.plain()],
      [2, () => `${this.compound()} :global( ${this.plain()}\n)`],
      [2, () => `:global(${this.plain()}) ${this.compound()}`],
      [1, () => `${this.compound()}:global(${this.name()} ${this.simple()})`],
      [1, () => `${this.compound()}:not(:is(:global(${this.simple()}), ${this.name()}))`],
      [0.5, () => random.pick([':root', ':scope .a', 'body p', ':global(body) .b'])],
    ]);
  }

  plain() {
    const joint = (i) => (i === 0 ? '' : this.random.pick([' ', ' ', ' > ', ' + ']));
    const most = this.random.chance(0.6) ? 1 : 2;
    return this.random.several(1, most, (i) => joint(i) + this.compound()).join('');
  }

  compound() {
    const { random } = this;
    return random.weighted([
      [8, () => this.simple()],
      [1, () => random.pick(TAGS) + this.name()],
      [1, () => this.simple() + this.pseudo()],
      [1, () => this.simple() + random.pick(ATTRIBUTES)],
      [1, () => random.pick(['*', ...ATTRIBUTES])],
    ]);
  }

  pseudo() {
    const [a, b] = [this.simple(), this.simple()];
    return this.random.pick([
      ':first-child',
      ':nth-of-type(odd)',
      `:not(${a})`,
      `:is(${a}, :where(${b}))`,
      `:has(> :not(${a}))`,
    ]);
  }

  simple() {
    return this.random.chance(0.65) ? this.name() : this.random.pick(TAGS);
  }

  name() {
    return this.random.pick(CLASSES)[1];
  }
}

module.exports = { RandomApp };
