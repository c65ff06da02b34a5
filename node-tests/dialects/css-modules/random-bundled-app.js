'use strict';

// Small apps whose template tags import `x.module.css`, with the `css.modules` of a Vite config.

const { Random } = require('../../helpers/random');
const { CLASSES, RandomRules, TAGS } = require('./random-rules');

const SETTINGS = [
  {},
  { scopeBehaviour: 'global' },
  { localsConvention: 'camelCaseOnly' },
  { globalModulePaths: [/c0\.module/], exportGlobals: true },
];
const KEYS = ['a', 'b', 'c', 'size-s', 'sizeL', 'é', 'e', 'w:1', 'w1'];

class RandomBundledApp {
  files = {};

  constructor(seed) {
    const random = (this.random = new Random(seed));
    this.rules = new RandomRules(random);
    const names = random.several(2, 3, (i) => `c${i}`);
    for (const part of ['base', 'parts/left', 'parts/right']) {
      const imports = part === 'base' ? '' : `@import '../base.css';\n`;
      this.files[`app/styles/${part}.css`] = imports + this.someRules();
    }
    for (const name of names) this.addComponent(name);

    this.files['app/templates/application.hbs'] = names
      .map(
        (name) =>
          `<${name.toUpperCase()} @on={{this.on}}><p class="a é"></p></${name.toUpperCase()}>`,
      )
      .join('');
    const css = { modules: SETTINGS[seed % SETTINGS.length] };
    this.options = { dialect: 'css-modules', host: { options: { css } } };
  }

  addComponent(name) {
    const { random, rules, files } = this;
    const module = `${name}.module.${random.chance(0.2) ? 'scss' : 'css'}`;
    const imports = random.several(0, 3, () => {
      const part = random.pick(['base', 'parts/left', 'parts/right']);
      return `@import '../styles/${part}.css'${random.pick(['', '', ' layer(low)', ' print'])};`;
    });
    // Vite repeats a composed file for each module that names it, so each has its own. Equal files
    // would share their names.
    files[`app/styles/${name}-kit.css`] =
      `/* ${name} */ :local(.a) { order: 900 } :local(.b) { z-index: 901 }`;
    files[`app/components/${module}`] = [
      ...imports,
      `@value level: 700; @value kit: '../styles/${name}-kit.css';`,
      `:local(.b) { composes: ${random.pick(['a from kit', 'b from kit', 'c from global'])}; ${rules.declaration()} }`,
      this.someRules(),
    ].join('\n');
    files[`app/components/${name}.gjs`] = [
      `import styles from './${module}';`,
      ...KEYS.map((key, i) => `const k${i} = styles['${key}'] ?? '';`),
      `<template>${this.content(0)}{{yield}}</template>`,
    ].join('\n');
  }

  someRules() {
    const { random, rules } = this;
    return [
      ...random.several(2, 5, () => rules.rule()),
      ...random.several(0, 1, () => rules.keyframes()),
    ].join('\n');
  }

  content(depth) {
    const { random } = this;
    const word = () =>
      random.weighted([
        [2, () => random.pick(CLASSES)],
        [2, () => `{{styles.${random.pick(['a', 'b', 'c'])}}}`],
        [3, () => `{{k${random.between(0, KEYS.length - 1)}}}`],
        [1, () => '{{if @on styles.a styles.b}}'],
      ]);
    const tag = () => {
      const name = random.pick(TAGS);
      const id = random.chance(0.1) ? 'id={{styles.a}}' : '';
      return `<${name} ${id} class="${random.several(1, 3, word).join(' ')}">${this.content(depth + 1)}</${name}>`;
    };
    return random.several(depth === 0 ? 2 : 0, depth < 2 ? 3 : 0, tag).join('');
  }
}

module.exports = { RandomBundledApp };
