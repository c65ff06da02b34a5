'use strict';

// A random app whose templates are plain markup and calls, and the global CSS of its finished build.

const fs = require('node:fs');
const path = require('node:path');
const { appWithRoutes, link, pageWith } = require('../../../helpers/built-app');
const { Random } = require('../../../helpers/random');

const ROUTES = ['one', 'two', 'three'];
const PARTS = ['part-a', 'part-b', 'part-c'];
const OWN = [...'abcdefghijkl'].map((letter) => `c-${letter}`);
const LAYERS = ['x', 'y', 'z', 'x.inner', 'utilities'];
const QUERIES = ['(min-width: 700px)', '(max-width: 700px)', 'print', 'screen'];

const BOOTSTRAP = `btn btn-primary btn-group active card card-body nav nav-link nav-tabs row col-md-6 table
  table-striped form-control input-group list-group list-group-item badge spinner-border d-md-none`;
const TAILWIND = `flex md:grid w-1/3 p-1.5 space-x-2 shadow-lg animate-spin *:order-2 first:mt-[3px] group
  group-has-[p]:italic peer peer-empty:underline before:content-['x'] max-md:hidden z-10!`;

async function tailwindFor(classes) {
  const { compile } = require('@tailwindcss/node');
  const base = path.join(__dirname, '../../../..');
  return (await compile('@import "tailwindcss";', { base, onDependency() {} })).build(classes);
}

const FRAMEWORKS = [
  [
    BOOTSTRAP,
    () => fs.readFileSync(require.resolve('bootstrap/dist/css/bootstrap.min.css'), 'utf8'),
  ],
  [TAILWIND, tailwindFor],
];

class Writer {
  #count = 0;

  constructor(random, classes) {
    Object.assign(this, { random, classes });
  }

  markup(parts, depth = 2) {
    const { random } = this;
    const one = () => {
      if (parts.length > 0 && random.chance(0.2)) return `{{${random.pick(parts)}}}`;
      const tag = random.pick(['div', 'section', 'span']);
      const classes = random.several(0, 2, () => random.pick(this.classes)).join(' ');
      return `<${tag} class="${classes}">${depth > 0 ? this.markup(parts, depth - 1) : 'x'}</${tag}>`;
    };
    return random.several(1, 2, one).join('');
  }

  selector() {
    const { random } = this;
    const name = () => `.${random.pick(OWN)}`;
    const compound = () =>
      random.weighted([
        [8, name],
        [2, () => random.pick(['div', 'span', '*', '[class*="c-a"]'])],
        [1, () => name() + name()],
        [2, () => `:${random.pick(['not', 'is', 'where', 'has'])}(${name()}, ${name()})`],
      ]);
    const joint = random.pick([' ', ' > ', ' + ', ' ~ ']);
    const end = random.chance(0.08) ? random.pick(['::before', '::-moz-unknown', ':unknown']) : '';
    return random.several(1, 2, compound).join(joint) + end;
  }

  declaration() {
    const { random } = this;
    const n = ++this.#count;
    const text = random.pick([
      `order: ${n}`,
      `order: ${n}`,
      `z-index: ${n}`,
      `--v: ${n}`,
      'orphans: var(--v)',
      `content: "}é${n}"`,
      `background-image: url(${random.pick(['a.png', '../b.png', '"img/c.png"', '/d.png'])})`,
      `animation: k${n % 3} 100s`,
    ]);
    return `${text}${random.chance(0.15) ? ' !important' : ''};`;
  }

  rules(depth = 2, most = 12) {
    const { random } = this;
    const list = () => random.several(1, 3, () => this.selector()).join(', ');
    const around = (prelude) => () => `${prelude()} { ${this.rules(depth - 1, 3)} }`;
    const nested = () => random.pick(['& > span', ':not(&) > section', `.${random.pick(OWN)} &`]);
    const one = () =>
      random.weighted([
        [12, () => `${list()} { ${this.declaration()} ${this.declaration()} }`],
        [2, () => `${list()} { ${nested()} { ${this.declaration()} } }`],
        [1, () => `@layer ${random.pick(LAYERS)}, ${random.pick(LAYERS)};`],
        [1, () => `@keyframes k${random.between(0, 2)} { from, to { widows: ${++this.#count} } }`],
        [0.2, () => random.pick([';', '/* } */'])],
        [depth, around(() => `@media ${random.pick(QUERIES)}`)],
        [depth, around(() => `@layer ${random.pick([...LAYERS, ''])}`)],
        [depth / 4, around(() => random.pick(['@supports (top: 0)', `@scope (.${OWN[0]})`]))],
      ]);
    return random.several(1, most, one).join('\n');
  }

  /** Adds a stylesheet to `files`, with those that it imports. */
  stylesheet(file, files, depth = 2) {
    const { random } = this;
    const imports = random.several(0, depth, () => {
      const other = `${random.pick(['assets', 'assets/parts', 'theme'])}/s${++this.#count}.css`;
      this.stylesheet(other, files, depth - 1);
      const layer = random.pick(['', '', ' layer', ` layer(${random.pick(LAYERS)})`]);
      const query = random.pick(['', '', ' supports(top: 0)', ` ${random.pick(QUERIES)}`]);
      const url = random.chance(0.1)
        ? `/${other}`
        : path.posix.relative(path.posix.dirname(file), other);
      return `@import "${url}"${layer}${query};`;
    });
    files[file] = [random.chance(0.3) ? '@layer z, y;' : '', ...imports, this.rules()].join('\n');
  }
}

/** `sources` are the app, and `builtFrom` gives what a host would make of our build of it. */
async function randomGlobalApp(seed) {
  const random = new Random(seed);
  const [words, cssOf] = FRAMEWORKS[seed % FRAMEWORKS.length];
  const classes = words.split(/\s+/);
  const writer = new Writer(random, [...OWN, ...OWN, ...classes]);

  const sources = appWithRoutes({
    application: `${writer.markup([], 0)}{{outlet}}`,
    ...Object.fromEntries(ROUTES.map((route) => [route, writer.markup(PARTS)])),
  });
  for (const [i, part] of PARTS.entries()) {
    sources[`app/components/${part}.hbs`] = writer.markup(PARTS.slice(i + 1), 1);
    const global = `:global(.${random.pick(OWN)})`;
    sources[`app/components/${part}.css`] = `div, span ${global}, ${global} { order: -${i + 1} }`;
  }

  const files = { 'assets/vendor.css': await cssOf(classes) };
  const tags = [link('/assets/vendor.css')];
  for (const file of ['assets/app.css', 'theme/more.css']) {
    writer.stylesheet(file, files);
    if (random.chance(0.15)) tags.push(`<style>${writer.rules(1, 3)}</style>`);
    tags.push(link(`/${file}`, random.chance(0.25) ? ` media="${random.pick(QUERIES)}"` : ''));
  }
  const body = `<stylegraph-links hidden>${link('/assets/stylegraph.css')}</stylegraph-links>${writer.markup([], 0)}`;
  const builtFrom = (build) => ({
    ...files,
    'index.html': pageWith(tags.join(''), body),
    'assets/stylegraph.css': build.styles().get('assets/stylegraph.css'),
  });
  return { sources, builtFrom };
}

/** What Ember would render on a route, from the rewritten templates. */
function markupAt(route, templates) {
  const expanded = (file) =>
    String(templates.get(`app/${file}.hbs`)).replace(/\{\{([\w-]+)\}\}/g, (_, name) =>
      expanded(name === 'outlet' ? `templates/${route}` : `components/${name}`),
    );
  return expanded('templates/application');
}

module.exports = { markupAt, randomGlobalApp, ROUTES };
