'use strict';

// Small apps for ember-css-modules, every third in Sass.

const { Random } = require('../../helpers/random');
const { CLASSES, RandomRules, TAGS } = require('./random-rules');

/** Their order by path is not that of their calls. */
const COMPONENTS = ['x-b/c', 'x-b-c', 'x-a', 'x-z'];

const tagOf = (name) =>
  name.replace(
    /(^|[-/])(\w)/g,
    (_, joint, letter) => (joint === '/' ? '::' : '') + letter.toUpperCase(),
  );

class RandomApp {
  /** The modules so far, which a later one may name. */
  #modules = [];

  constructor(seed) {
    const random = (this.random = new Random(seed));
    this.rules = new RandomRules(random);
    this.isSass = seed % 3 === 2;
    const extension = this.isSass ? 'scss' : random.pick(['css', 'module.css']);
    const files = {};
    const addModule = (stem, more = '') => {
      files[`app/${stem}.${extension}`] = more + this.stylesheet();
      this.#modules.push(`app/${stem}.${extension}`);
    };

    addModule(
      'styles/settings',
      this.isSass ? '$n: 900; @mixin m { order: 901; .c { z-index: 902 } }' : '',
    );
    addModule('styles/shared', this.isSass ? '%late { flex-grow: 903; order: 904 }' : '');
    const names = COMPONENTS.filter((_, i) => i === 0 || random.chance(0.6));
    names.forEach((name, i) => {
      const [template, module] = random.pick([
        [`components/${name}`, `components/${name}`],
        [`templates/components/${name}`, `styles/components/${name}`],
      ]);
      files[`app/${template}.hbs`] = `${this.content(names.slice(0, i), 0)}{{yield}}`;
      addModule(module);
    });
    files['app/components/curly-box.js'] = `import Component from '@ember/component';
      export default class extends Component {}`;
    const calls = names.map((name) => this.element(tagOf(name), true, '<p class="a"></p>'));
    files['app/templates/application.hbs'] =
      `<main local-class="c">${calls.join('')}</main>`.replace(
        /(?<![\w-])@(on|value|size)\b(?!=)/g,
        'this.$1',
      );
    addModule(random.pick(['styles/application', 'styles/application/index']));
    // What Sass imports is not scoped.
    if (this.isSass) files['app/styles/_page.scss'] = '.a .é { order: 905 }';
    addModule('styles/app', this.isSass ? `@import 'page';` : '');

    const sometimes = (list) => (random.chance(0.4) ? list : []);
    const cssModules = {
      extension,
      headerModules: this.isSass ? ['app/styles/settings'] : sometimes(['app/styles/shared']),
      footerModules: sometimes([this.#modules[2]]),
      virtualModules: { theme: { level: '800' } },
    };
    Object.assign(this, { files, options: { dialect: 'css-modules', cssModules } });
  }

  content(callees, depth) {
    const { random } = this;
    const tag = () => {
      if (random.chance(0.12)) return this.curlyCall();
      const isCall = callees.length > 0 && random.chance(0.25);
      const name = isCall ? tagOf(random.pick(callees)) : random.pick(TAGS);
      return this.element(name, isCall, this.content(callees, depth + 1));
    };
    return random.several(depth === 0 ? 2 : 0, depth < 2 ? 3 : 0, tag).join('');
  }

  element(name, isCall, content) {
    const { random } = this;
    const classes = [this.globalClass(), this.localClass()];
    const attributes = [
      isCall ? '@on={{@on}} @value={{@value}} @size={{@size}}' : '',
      ...(random.chance(0.5) ? classes : classes.reverse()),
      random.chance(0.1) ? 'id="a"' : '',
      !isCall && random.chance(0.4) ? '...attributes' : '',
    ];
    return `<${name} ${attributes.join(' ')}>${content}</${name}>`;
  }

  curlyCall() {
    const { random } = this;
    const value = () =>
      random.pick([`"${this.words()}"`, `(if @on '${this.words()}')`, '(concat "size-" @size)']);
    const global = random.pick(['', `class=${value()}`, `class=(local-class ${value()})`]);
    return `{{curly-box ${global} local-class=${value()}}}`;
  }

  words() {
    return this.random.several(1, 2, () => this.random.pick([...CLASSES, 'unknown'])).join(' ');
  }

  globalClass() {
    const { random } = this;
    return random.weighted([
      [8, () => ''],
      [2, () => `class="${this.words()}"`],
      [1, () => `class='a {{if @on "b"}}'`],
      [1, () => 'class={{@value}}'],
      [1, () => `class={{local-class '${this.words()}'}}`],
      [
        1,
        () =>
          `class="{{local-class @value from='${random.pick(this.#modules.slice(0, 2)).replace(/\..*/, '')}'}}"`,
      ],
    ]);
  }

  localClass() {
    return this.random.weighted([
      [2, () => ''],
      [6, () => `local-class="${this.words()}"`],
      [2, () => `local-class="${this.words()} {{if @on '${this.words()}' '${this.words()}'}}"`],
      [1, () => `local-class={{unless @on "${this.words()}"}}`],
      [1, () => `local-class="a{{if @on ' b'}}"`],
      [1, () => `local-class='${this.words()} size-{{@size}}'`],
      [1, () => `local-class="size-{{if @on 's' 'l'}}"`],
      // Without the quotes, ember-css-modules calls the value as a helper.
      [1, () => 'local-class="{{@value}}"'],
    ]);
  }

  stylesheet() {
    const { random, rules } = this;
    const other = () => `'${random.pick(this.#modules)}'`;
    const isFirst = this.#modules.length === 0;
    const value = random.pick([
      '@value level: 700;',
      `@value level from 'theme';`,
      isFirst || random.chance(0.6) ? '@value level: 701;' : `@value level from ${other()};`,
    ]);
    const fromOthers = isFirst ? [] : [`a b from ${other()}`, 'b from kit'];
    const composes = () => random.pick(['a', 'a from global', ...fromOthers]);
    if (this.isSass && !isFirst) rules.more = ['order: $n', '@include m', '@extend %late'];
    return [
      value,
      isFirst ? '' : `@value kit: '${this.#modules[0]}';`,
      `.a { ${rules.declaration()} }`,
      `.b { ${random.chance(0.4) ? `composes: ${composes()};` : ''} ${rules.declaration()} }`,
      ...random.several(2, 6, () => rules.rule()),
      random.chance(0.3) ? `.c { composes: b; ${rules.declaration()} }` : '',
      ...random.several(0, 2, () => rules.keyframes()),
    ].join('\n');
  }
}

module.exports = { RandomApp };
