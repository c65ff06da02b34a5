'use strict';

const { Random } = require('../../node-tests/helpers/random');
const {
  appFiles,
  component,
  declarations,
  generateApp,
  markup,
  NAMES,
  writeApp,
} = require('../generate');

/** Like the plain component, in the language of CSS Blocks. */
function block(index) {
  const random = new Random(index);
  const attributesOf = (n) => {
    if (n === 0) return ' block:scope';
    if (n === 1) return ' block:class="title" block:open={{@isOpen}}';
    const name = n <= 5 ? NAMES[n] : random.chance(0.4) && random.pick(NAMES.slice(2, 6));
    return name ? ` block:class="${name}"` : '';
  };
  const selectors = [
    '.title',
    '.title[open]',
    ':scope .body',
    '.item',
    '.label',
    '.label:hover',
    '.footer',
  ];
  return {
    'template.hbs': markup(random, attributesOf, []),
    'stylesheet.css': [
      `:scope { block-name: part${index};\n${declarations(random)}\n}`,
      ...selectors.map((selector) => `${selector} {\n${declarations(random)}\n}`),
    ].join('\n'),
  };
}

/** The peer's resolver has this app's name built in, and refuses a router. */
function blocksApp(count) {
  const files = appFiles(count, undefined, block, 'glimmer-test');
  delete files['src/router.js'];
  return writeApp(`glimmer-test-${count}`, files);
}

/** One component, with `elements` elements and `rules` rules. */
function oneLargeApp(elements, rules) {
  const random = new Random(1);
  const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i)).join('\n');
  const classes = Math.min(elements, rules);
  const filesOf = () => ({
    'template.hbs': lines(elements, (i) => `<p class="c${i % classes}">{{@text}}</p>`),
    'stylesheet.css': lines(
      rules,
      (i) =>
        `.c${i % classes}${i < classes ? '' : `[data-n="${i}"]`} {\n${declarations(random)}\n}`,
    ),
  });
  return generateApp(1, 1, filesOf, `large-${elements}-${rules}`);
}

/** Each component yields, and has these rules beside its plain ones. They tie with any other's. */
function withRules(name, selectors) {
  const filesOf = (index) => {
    const [random, files] = [new Random(-index), component(index)];
    const rules = selectors.map((selector) => `${selector} {\n${declarations(random)}\n}\n`);
    return {
      'template.hbs': files['template.hbs'].replace(/<\/div>\n$/, '{{yield}}$&'),
      'stylesheet.css': [files['stylesheet.css'], ...rules].join('\n'),
    };
  };
  return (count) => generateApp(count, undefined, filesOf, name);
}

/** The files of a `src/` app, moved to pods in app/. */
function inPods(files) {
  const placeOf = (file) =>
    file.replace(/^src\/(ui\/(routes\/)?)?/, 'app/').replace('stylesheet.css', 'styles.css');
  return Object.fromEntries(Object.entries(files).map(([file, text]) => [placeOf(file), text]));
}

/** The plain app in pods, for ember-component-css, where every rule also reaches into callees. */
function podsApp(count) {
  const filesOf = (index) => ({
    ...component(index),
    'component.js':
      "import Component from '@ember/component';\nexport default Component.extend();\n",
  });
  return writeApp(`pods-${count}`, {
    ...inPods(appFiles(count, undefined, filesOf, 'pods')),
    'stylegraph.config.js': "module.exports = { dialect: 'ember-component-css' };\n",
  });
}

/** The plain app in Sass. Each stylesheet uses a partial, and package.json lists `compiler`. */
function sassApp(count, compiler) {
  const filesOf = (index) => {
    const { 'stylesheet.css': css, ...others } = component(index);
    const scss = `@use '../../styles/tokens';\n${css}\n.box { @include tokens.raised(${index % 5}); }\n`;
    return { ...others, 'stylesheet.scss': scss };
  };
  return writeApp(`${compiler}-${count}`, {
    ...appFiles(count, undefined, filesOf, compiler),
    'package.json': JSON.stringify({ name: 'in-sass', devDependencies: { [compiler]: '*' } }),
    'src/ui/styles/_tokens.scss': `
      $gap: 4px;
      @mixin raised($level) { box-shadow: 0 $gap * $level $gap * 2 gray; &:hover { top: -$gap; } }`,
  });
}

/** A class of about fifty lines, with fields, getters and actions. */
function classWith(base, index, random) {
  const member = (i) =>
    random.pick([
      `@tracked count${i} = ${i};`,
      `get label${i}() {
        const { item, isOpen = false } = this.args;
        return isOpen && item?.name ? \`\${item.name} (\${this.count${i}})\` : format('empty-${i}');
      }`,
      `@action async save${i}(event) {
        event.preventDefault();
        try {
          const record = await this.store.findRecord('thing${index % 20}', this.args.id, { reload: true });
          record.setProperties({ title: this.title.trim(), tags: this.tags.map((tag) => tag.id) });
          await record.save();
        } catch (error) {
          if (error.status !== 404) this.notices.show('Saving failed.', { type: 'error' });
        }
      }`,
    ]);
  return `import Base from '${base}';
    import { action } from '@ember/object';
    import { service } from '@ember/service';
    import { tracked } from '@glimmer/tracking';
    import { format } from 'scripts/utils/format${index % 20}';

    export default class extends Base {
      @service store;
      @service notices;
      ${random.several(4, 12, member).join('\n\n')}
    }\n`;
}

/** The plain app in app/, with a class for each component, and a service for every other one. */
function scriptsApp(count) {
  const filesOf = (index) => ({
    ...component(index),
    'component.js': classWith('@glimmer/component', index, new Random(-index)),
  });
  const files = inPods(appFiles(count, undefined, filesOf, 'scripts'));
  for (let i = 0; i < count / 2; i++)
    files[`app/services/thing${i}.js`] = classWith('@ember/service', i, new Random(i));
  for (let i = 0; i < 20; i++)
    files[`app/utils/format${i}.js`] = 'export const format = (key) => key.toUpperCase();\n';
  return writeApp(`scripts-${count}`, files);
}

/** Apps that are full of ties. By title, a function that writes one of so many components. */
const TIED_APPS = {
  '`:global`': withRules('global', [
    '.box :global(.icon)',
    '.box :global(.tip)',
    ':global(.dark) .item',
  ]),
  '`> *`': withRules('children', ['.box > *', '.item > *', '.box > * + *']),
  pods: podsApp,
};

module.exports = { blocksApp, oneLargeApp, sassApp, scriptsApp, TIED_APPS };
