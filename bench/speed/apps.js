'use strict';

const { Random } = require('../../node-tests/helpers/random');
const { declarations, generateApp, markup, NAMES } = require('../generate');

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

/** The peer's resolver has this app's name built in. */
const blocksApp = (count) => generateApp(count, undefined, block, 'glimmer-test');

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

module.exports = { blocksApp, oneLargeApp };
