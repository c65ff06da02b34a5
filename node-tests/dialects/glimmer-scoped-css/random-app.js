'use strict';

// Small apps for glimmer-scoped-css. A component calls only those before it, so that the order of
// its imports and our own order are the same.

const { escapeIdentifier } = require('../../../dist/shared/css/identifiers');
const { Random } = require('../../helpers/random');

const TAGS = ['div', 'p', 'b', 'span'];
const CLASSES = ['a', 'b', 'c', 'é', 'w:1', 'data'];
const PSEUDOS = [
  ':first-child',
  ':last-child',
  ':not(.a)',
  ':is(.b, p)',
  ':where(.c)',
  ':has(b)',
  ':not(:is( .a,\n.é ))',
  ':nth-child(1 of .a, :not(p))',
];
const KEYFRAMES = ['spin', 'ké', 'k\\@'];
const PROPERTIES = ['order', 'z-index', 'flex-grow'];

class RandomApp {
  #values = 0;

  constructor(seed) {
    this.random = new Random(seed);
  }

  /** `{ path: text }`, with each template as `transform(path, template)` leaves it. */
  filesWith(transform) {
    const { random } = this;
    const isTemplateTag = random.chance(0.5);
    const names = random.several(1, 3, (i) => `C${i}`);
    const components = names.map((name, i) => {
      const callees = names.slice(0, i);
      const file = `app/components/c${i}.${isTemplateTag ? 'gjs' : 'hbs'}`;
      const template = (...own) => transform(file, this.template([...callees, ...own]));
      if (!isTemplateTag) return [file, template()];
      const lines = [
        ...callees.map((callee) => `import ${callee} from './${callee.toLowerCase()}';`),
        `const Inner = <template>${template()}</template>;`,
        `<template>${template('Inner')}</template>`,
      ];
      return [file, lines.join('\n')];
    });
    const calls = names.map(
      (name) =>
        `<${name} @on={{this.on}} @value={{this.value}} class="b"><p class="a"></p></${name}>`,
    );
    return {
      ...Object.fromEntries(components),
      'app/templates/application.hbs': `<main class="c">${calls.join('')}</main>`,
      'app/styles/parts.css': `${this.plain()} { ${this.declaration()} }`,
      'app/styles/app.css': `${random.several(0, 3, () => `${this.plain()} { ${this.declaration()} }`).join('\n')}
        p:not([class]) { top: 1px } [class="a"] { left: 1px } @keyframes spin { to { top: 0 } }`,
    };
  }

  template(callees) {
    const styles = this.random.several(0, 2, () => {
      const rules = this.random.several(2, 6, () => this.rule(0));
      if (this.random.chance(0.3)) rules.push(this.scope());
      if (this.random.chance(0.3)) rules.push(this.animation());
      if (this.random.chance(0.15)) rules.unshift(`@import '../styles/parts.css';`);
      return `<style scoped>${rules.join('\n')}</style>`;
    });
    return `${this.content(callees, 0)}${this.random.chance(0.6) ? '{{yield}}' : ''}${styles.join('')}`;
  }

  content(callees, depth) {
    const { random } = this;
    const tag = () => {
      const isCall = callees.length > 0 && random.chance(0.25);
      const name = random.pick(isCall ? callees : TAGS);
      const attributes = [
        isCall ? '@on={{@on}} @value={{@value}}' : '',
        this.classAttribute(),
        random.chance(0.15) ? 'title="t"' : '',
        random.chance(0.3) ? '...attributes' : '',
      ];
      const element = `<${name} ${attributes.join(' ')}>${this.content(callees, depth + 1)}</${name}>`;
      return random.chance(0.15) ? `{{#if @on}}${element}{{/if}}` : element;
    };
    return random.several(depth === 0 ? 1 : 0, depth < 2 ? 3 : 0, tag).join('');
  }

  classAttribute() {
    const { random } = this;
    const name = () => random.pick(CLASSES.slice(0, -1));
    return random.weighted([
      [3, () => ''],
      [4, () => `class="${random.several(1, 2, name).join(' ')}"`],
      [1, () => `class="${name()} {{if @on '${name()}'}}"`],
      [1, () => 'class={{@value}}'],
    ]);
  }

  rule(depth) {
    const { random } = this;
    const selectors = random.several(1, random.chance(0.2) ? 2 : 1, () =>
      depth > 0 ? this.nested() : this.selector(),
    );
    const inner = depth < 2 && random.chance(0.2) ? this.rule(depth + 1) : '';
    const rule = `${selectors.join(', ')} { ${this.declaration()}; ${inner} }`;
    return random.chance(0.1) ? `@media (min-width: 1px) { ${rule} }` : rule;
  }

  scope() {
    const { random } = this;
    const inner = () => random.pick([':scope', ':scope > *', '& > p', '> .a', this.selector()]);
    const rules = random.several(1, 2, () => `${inner()} { ${this.declaration()} }`);
    const limit = random.chance(0.3) ? `to (${this.compound()})` : '';
    return `@scope ( ${this.compound()} ) ${limit} { ${rules.join(' ')} }`;
  }

  animation() {
    const name = this.random.pick(KEYFRAMES);
    return `@keyframes ${name} { from, to { top: ${++this.#values}px } }
      ${this.compound()} { animation: ${name} 1000s linear paused }`;
  }

  declaration() {
    return `${this.random.pick(PROPERTIES)}: ${++this.#values}`;
  }

  nested() {
    const { random } = this;
    return random.weighted([
      [3, () => this.selector()],
      [2, () => `&${random.pick([...PSEUDOS, '.a', '.b'])}`],
      [1, () => `${random.pick(['>', '& >', '+', '&'])} ${this.selector()}`],
      [1, () => `${this.compound()} &`],
    ]);
  }

  selector() {
    const { random } = this;
    const deep = () =>
      random.weighted([
        [5, () => `:deep(${this.plain()})`],
        [2, () => `:deep( ${this.plain()}\n)`],
        [1, () => `:deep(${this.plain()}, ${this.plain()})`],
        [1, () => `:deep(${this.compound()})${random.pick([...PSEUDOS, '.a'])}`],
      ]);
    return random.weighted([
      [20, () => this.plain()],
      [5, () => `${this.plain()}${random.pick([' ', ' > ', '', ' + '])}${deep()}`],
      [2, () => `${this.compound()} ${deep()} ${this.compound()}`],
      [1, () => `${this.compound()} :deep(> ${this.compound()})`],
      [3, deep],
      [1, () => `:global(${this.plain()})`],
      [1, () => `:global(\n  ${this.plain()} )`],
      [0.5, () => `:global(${this.plain()}, ${this.plain()})`],
      [0.5, () => `${this.compound()} :global(${this.compound()})`],
      [0.5, () => `:global(${this.compound()}) ${this.compound()}`],
      [0.3, () => `${deep()} ${deep()}`],
      [0.5, () => random.pick([':root', ':root .a', 'body', 'body p', ':scope .b'])],
    ]);
  }

  plain() {
    const joint = (i) => (i === 0 ? '' : this.random.pick([' ', '\n', ' > ', ' + ', ' ~ ']));
    const most = this.random.chance(0.5) ? 1 : 3;
    return this.random.several(1, most, (i) => joint(i) + this.compound()).join('');
  }

  compound() {
    const { random } = this;
    const name = () => `.${escapeIdentifier(random.pick(CLASSES))}`;
    return random.weighted([
      [6, name],
      [3, () => random.pick(TAGS)],
      [1, () => random.pick(TAGS) + name()],
      [1, () => name() + name()],
      [1, () => name() + random.pick(PSEUDOS)],
      [1, () => random.pick(PSEUDOS)],
      [1, () => random.pick(['*', '[title]', '[class]'])],
    ]);
  }
}

module.exports = { RandomApp };
