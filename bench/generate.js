'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { Random } = require('../node-tests/helpers/random');

const CACHE = path.join(__dirname, '../.cache/generated');
const [ELEMENTS, RULES, PER_ROUTE] = [25, 8, 20];
/** The first few components are a design system, which the rest call. */
const COMMON = 10;

const TAGS = ['div', 'div', 'div', 'span', 'p', 'a', 'li', 'button', 'h2'];
const NAMES = ['header', 'title', 'body', 'item', 'label', 'footer', 'action'];

function declarationMakers(random) {
  const space = () => `${random.pick([0, 2, 4, 8, 12, 16, 24, 32])}px`;
  const color = () =>
    random.pick([
      `var(--color-${random.between(1, 12)})`,
      `#${random.between(0x100000, 0xffffff).toString(16)}`,
    ]);
  return [
    () => `display: ${random.pick(['flex', 'grid', 'block', 'inline-block'])}`,
    () => `align-items: ${random.pick(['center', 'flex-start'])}`,
    () => `margin: ${space()} ${space()}`,
    () => `padding: ${space()}`,
    () => `gap: ${space()}`,
    () => `color: ${color()}`,
    () => `background-color: ${color()}`,
    () => `border: 1px solid ${color()}`,
    () => `font-size: ${random.between(10, 28)}px`,
    () => `width: ${random.between(1, 60) * 10}px`,
  ];
}

/** The declarations of one rule. */
function declarations(random) {
  const makers = declarationMakers(random);
  return random
    .several(2, 5, () => `  ${makers.splice(random.between(0, makers.length - 1), 1)[0]()};`)
    .join('\n');
}

/** Elements three deep. `attributesOf` gives the attributes of the nth. */
function markup(random, attributesOf, extra) {
  const lines = [];
  for (let n = 1; n < ELEMENTS; n += 3) {
    const [outer, first, second] = [0, 1, 2].map((i) => ({
      tag: random.pick(TAGS),
      attributes: attributesOf(n + i),
    }));
    const leaf = ({ tag, attributes }) => `<${tag}${attributes}>{{@text}}</${tag}>`;
    lines.push(
      `  <${outer.tag}${outer.attributes}>\n    ${leaf(first)}\n    ${leaf(second)}\n  </${outer.tag}>`,
    );
  }
  return `<div${attributesOf(0)} ...attributes>\n${[...lines, ...extra].join('\n')}\n</div>\n`;
}

function component(index) {
  const random = new Random(index);
  const attributesOf = (n) => {
    if (n === 0) return ' class="box"';
    if (n === 1) return ` class="${NAMES[1]} {{if @isOpen 'open'}}"`;
    return n <= 5
      ? ` class="${NAMES[n]}"`
      : random.chance(0.4)
        ? ` class="${random.pick(NAMES.slice(1, 6))}"`
        : '';
  };
  const calls =
    index < COMMON
      ? []
      : [`  <Part${random.between(0, COMMON - 1)} class="action" @text={{@text}} />`];
  const selectors = [
    '.box',
    '.title',
    '.title.open',
    '.title .body',
    '.item',
    '.label:hover',
    '.footer',
    calls.length > 0 ? '.action' : '.label',
  ];
  return {
    'template.hbs': markup(random, attributesOf, calls),
    'stylesheet.css': selectors
      .slice(0, RULES)
      .map((selector) => `${selector} {\n${declarations(random)}\n}\n`)
      .join('\n'),
  };
}

function routerWith(routes) {
  return `Router.map(function () {\n${routes.map((name) => `  this.route('${name}');\n`).join('')}});\n`;
}

/** Writes an app afresh, and gives its folder. */
function writeApp(name, files) {
  const root = path.join(CACHE, name);
  fs.rmSync(root, { recursive: true, force: true });
  for (const [file, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    fs.writeFileSync(path.join(root, file), text);
  }
  return root;
}

/** The files of a `src/` app of `count` components. */
function appFiles(count, perRoute = PER_ROUTE, filesOf = component, name = 'plain') {
  const routes = Array.from({ length: Math.ceil(count / perRoute) }, (_, i) => `page${i}`);
  const files = {
    'package.json': `{ "name": "${name}" }\n`,
    'src/router.js': routerWith(routes),
    'src/ui/routes/application/template.hbs': '{{outlet}}\n',
  };
  for (let index = 0; index < count; index++) {
    const page = `src/ui/routes/${routes[Math.floor(index / perRoute)]}/template.hbs`;
    files[page] = `${files[page] ?? ''}<Part${index} />\n`;
    for (const [file, text] of Object.entries(filesOf(index)))
      files[`src/ui/components/part${index}/${file}`] = text;
  }
  return files;
}

function generateApp(count, perRoute, filesOf, name = 'plain') {
  return writeApp(`${name}-${count}`, appFiles(count, perRoute, filesOf, name));
}

/** The templates and stylesheets of a generated app. */
function sourcesOf(root) {
  return fs
    .readdirSync(path.join(root, 'src'), { recursive: true })
    .filter((file) => /\.(hbs|css)$/.test(file))
    .map((file) => path.join(root, 'src', file));
}

module.exports = {
  appFiles,
  component,
  declarations,
  generateApp,
  markup,
  NAMES,
  routerWith,
  sourcesOf,
  writeApp,
};
