'use strict';

// Templates and stylesheets in which many rules may match many elements.

const fs = require('node:fs');
const path = require('node:path');
const { generateApp } = require('../generate');
const { published } = require('../published');

const TAGS = 'p a div span li ul h1 h2 h3 button label section table small'.split(' ');

const lines = (count, lineOf) => Array.from({ length: count }, (_, i) => lineOf(i)).join('\n');
const element = (i, attributes = '') => {
  const tag = TAGS[i % TAGS.length];
  return `<${tag}${attributes}>{{@text}}</${tag}>`;
};

/** A published stylesheet over 500 elements. With `hasClasses`, each has three of its classes. */
function framework(name, file, hasClasses) {
  const css = fs.readFileSync(path.join(published(name), file), 'utf8');
  const names = [...new Set(css.match(/(?<=(?:^|[},])\.)[a-z][\w-]*/gim))];
  const classesOf = (i) => [1, 7, 13].map((step) => names[(i * step) % names.length]).join(' ');
  return [lines(500, (i) => element(i, hasClasses ? ` class="${classesOf(i)}"` : '')), css];
}

/** By title, a function that gives the template and the stylesheet. */
const SHAPES = {
  '80 attribute rules, 2,000 elements': () => [
    lines(2000, () => '<p data-tone={{@tone}}></p>'),
    lines(80, (i) => `[data-tone="t${i}"] { order: ${i} }`),
  ],
  '4 themes of 500 properties, 800 classes': () => [
    lines(800, (i) => `<p class="c${i}" data-theme={{@theme}}></p>`),
    lines(4, (t) => `[data-theme="t${t}"] {\n${lines(500, (i) => `--p${i}: ${i + t}px;`)}\n}`) +
      lines(800, (i) => `.c${i} { margin: var(--p${i % 500}); order: ${i} }`),
  ],
  '300 rules of 14 tags, 1,500 elements': () => [
    lines(1500, (i) => element(i, ` class="k${i % 300}"`)),
    lines(300, (i) => `:is(${TAGS.join(', ')}):not(.k${i}):nth-child(${i + 1}) { order: ${i} }`),
  ],
  'Pico, 500 elements': () => framework('@picocss/pico@2.1.1', 'css/pico.css', false),
  'Bootstrap, 500 elements': () => framework('bootstrap@5.3.8', 'dist/css/bootstrap.css', true),
  'Primer, 500 elements': () => framework('@primer/css@22.0.2', 'dist/primer.css', true),
};

/** Each shape's title, and the folder of an app of one such component. */
function shapeApps() {
  return Object.entries(SHAPES).map(([title, make], i) => {
    const [template, css] = make();
    const files = { 'template.hbs': template, 'stylesheet.css': css };
    return [title, generateApp(1, 1, () => files, `shape${i}`)];
  });
}

module.exports = { shapeApps };
