'use strict';

// Small apps for ember-component-css, every other one in Sass.

const { Random } = require('../../helpers/random');

const TAGS = ['div', 'p', 'b'];
const CLASSES = ['a', 'b', 'c', 'é', 'w:1'];
const NAMES = ['.a', '.b', '.c', '.é', '.\\e9 ', '.w\\:1'];
const PSEUDOS = [':not(:is( .a,\n.b ))', ':where(p, :not(.é))', ':nth-child(1 of .a, :not(p))'];
const PROPERTIES = ['order', 'z-index', 'flex-grow'];
/** Their order by depth and path is not that of their calls. */
const COMPONENTS = { 'x-z': 'XZ', 'x-b/c': 'XB::C', 'x-b-c': 'XBC', 'x-a': 'XA' };

const CLASSIC = `import Component from '@ember/component';\nexport default`;
const SCRIPTS = [
  `${CLASSIC} Component.extend({ classNames: ['a'] });`,
  `${CLASSIC} class extends Component { tagName = 'p'; }`,
  `${CLASSIC} class extends Component { tagName = ''; }`,
  `import Component from '@glimmer/component';\nexport default class extends Component {}`,
];

class RandomApp {
  #values = 0;

  constructor(seed) {
    const random = (this.random = new Random(seed));
    this.isSass = seed % 2 === 1;
    const extension = this.isSass ? 'scss' : 'css';
    const names = Object.keys(COMPONENTS).filter((_, i) => i === 0 || random.chance(0.7));
    const files = {};

    names.forEach((name, i) => {
      const subclass = `import Base from '${'../'.repeat(name.split('/').length)}x-z';
        export default class extends Base {}`;
      files[`app/components/${name}/index.js`] = random.pick([
        ...SCRIPTS,
        ...(i > 0 ? [subclass] : []),
      ]);
      files[`app/components/${name}/index.hbs`] = `${this.content(names.slice(0, i), 0)}{{yield}}`;
      const place = random.pick([`components/${name}/styles`, `styles/component-styles/${name}`]);
      if (i === 0 || random.chance(0.85))
        files[`app/${place}.${extension}`] = this.rules(3, 6, true);
    });
    const calls = names.map((name) => {
      const tag = COMPONENTS[name];
      return `<${tag} @on={{this.on}}><p class="a"></p></${tag}>`;
    });
    files['app/templates/application.hbs'] =
      `<main class="c {{this.styleNamespace}}">${calls.join('')}</main>`;
    files[`app/application/styles.${extension}`] = this.rules(1, 3, true);
    files[`app/styles/app.${extension}`] = [
      this.isSass ? `$n: 900; @mixin m { order: 901; .c { z-index: 902 } }` : '',
      this.isSass ? this.rules(0, 3, false) : '',
      `@import 'parts/first${this.isSass ? '' : '.css'}';`,
      `@import 'pod-styles${this.isSass ? '' : '.css'}';`,
      this.rules(1, 3, false),
    ].join('\n');
    files[`app/styles/parts/first.${extension}`] = this.rules(1, 2, false);
    // ember-cli-sass passes over the app.css that the app began with.
    if (this.isSass && random.chance(0.5)) files['app/styles/app.css'] = '';
    Object.assign(this, { files, options: { dialect: 'ember-component-css' } });
  }

  content(callees, depth) {
    const { random } = this;
    const tag = () => {
      const isCall = callees.length > 0 && random.chance(0.25);
      const name = isCall ? COMPONENTS[random.pick(callees)] : random.pick(TAGS);
      const value = random.pick([
        ...CLASSES,
        `a {{if @on 'b'}}`,
        '{{this.styleNamespace}}',
        'c {{this.styleNamespace}}__icon',
      ]);
      const inner = this.content(callees, depth + 1);
      return `<${name} ${isCall ? '@on={{@on}}' : ''} class="${value}">${inner}</${name}>`;
    };
    return random.several(depth === 0 ? 1 : 0, depth < 2 ? 2 : 0, tag).join('');
  }

  rules(least, most, isInPod) {
    const { random } = this;
    const rule = () => {
      // The package puts no class before a selector in a `@layer` or `@scope`.
      const condition =
        random.chance(0.3) &&
        random.pick(['@media (min-width: 1px)', '@layer', '@scope (.a)', '@scope ( p ) to (.é)']);
      if (condition && condition.startsWith('@scope') && random.chance(0.6))
        return `${condition} { ${random.pick([':scope', ':scope > *', '& b'])} { ${this.declaration()} } }`;
      const hasSelf = isInPod && !/layer|scope/.test(condition);
      const selector = () => (hasSelf && random.chance(0.5) ? this.withSelf() : this.plain());
      const inner = random.chance(0.2)
        ? `${random.pick(['&.b', '.a'])} { ${this.declaration()} }`
        : '';
      const text = `${random.several(1, 2, selector).join(random.pick([', ', ',\n']))} { ${this.declaration()}; ${inner} }`;
      return condition ? `${condition} { ${text} }` : text;
    };
    return random.several(least, most, rule).join('\n');
  }

  declaration() {
    const { random } = this;
    return this.isSass && random.chance(0.15)
      ? random.pick(['order: $n', '@include m'])
      : `${random.pick(PROPERTIES)}: ${++this.#values}`;
  }

  withSelf() {
    const { random } = this;
    const self = random.pick([
      '&',
      '&',
      ':--component',
      '&.a',
      '&__icon',
      'main &',
      '.b > &',
      ':not(&)',
      ':is( :where(&, .c) )',
    ]);
    return random.chance(0.4) ? `${self}${random.pick([' ', ' > ', ' + '])}${this.plain()}` : self;
  }

  plain() {
    const { random } = this;
    const compound = () => random.pick([...TAGS, ...NAMES, ...PSEUDOS, '*', ':root', ':scope']);
    return random.several(1, 2, compound).join(random.pick([' ', '\n', ' > ']));
  }
}

module.exports = { RandomApp };
