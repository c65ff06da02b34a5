'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { writeApp, writeFiles } = require('../helpers/app');
const { Random } = require('../helpers/random');

const NAMES = ['one', 'two', 'three', 'four'];
const UI = 'src/ui';
/** Sass finds either of these before theme/_tones.scss. */
const HIDING = [`${UI}/components/sassy/theme/_tones.scss`, `${UI}/styles/theme/_tones.scss`];

/** An app on disk, and a seeded run of the edits that its author might make. */
class RandomEdits {
  #random;
  #broken;
  #isEsm;

  /** Without a `root`, it makes an app of its own. */
  constructor(seed, root) {
    this.#random = new Random(seed);
    this.#isEsm = seed % 2 === 1;
    const files = Object.fromEntries(
      Object.entries(this.#makers())
        .filter(([file]) => !HIDING.includes(file))
        .map(([file, make]) => [file, make()]),
    );
    this.root = root ? writeFiles(root, files) : writeApp(files);
    if (root) return;
    fs.symlinkSync(
      path.join(__dirname, '../../node_modules'),
      path.join(this.root, 'node_modules'),
      'junction',
    );
  }

  /** Makes one edit, and says what it was. */
  next() {
    const random = this.#random;
    const makers = this.#makers();
    const all = Object.keys(makers);
    const some = random.chance(0.4) ? all.filter((one) => /config|theme/.test(one)) : all;
    const file = this.#broken && random.chance(0.7) ? this.#broken : random.pick(some);
    const at = (name) => path.join(this.root, name);
    const kind =
      file === this.#broken || !fs.existsSync(at(file))
        ? 'write'
        : random.pick(['write', 'write', 'write', 'delete', 'rename', 'break']);
    if (file === this.#broken) this.#broken = undefined;

    const [from, to] = [0, 1].map(() => `${UI}/components/${random.pick(NAMES)}`);
    if (kind === 'rename' && from !== to && fs.existsSync(at(from))) {
      fs.rmSync(at(to), { recursive: true, force: true });
      fs.renameSync(at(from), at(to));
      return `rename ${from} to ${to}`;
    }
    const isImported = /\/styles\/[^/]+$|^(theme|config)\//.test(file);
    const breaks = kind === 'break' || (kind === 'delete' && isImported);
    if (breaks && this.#broken) return this.next();
    if (breaks) this.#broken = file;
    writeFiles(this.root, {
      [file]: kind === 'delete' ? null : kind === 'break' ? '{{#broken {' : makers[file](),
    });
    return `${kind} ${file}`;
  }

  #makers() {
    const random = this.#random;
    const word = () => random.pick(['a', 'b', 'c']);
    const size = () => `${random.between(1, 99)}px`;
    const call = () =>
      `<${random.pick(['One', 'Two', 'Three', 'Four', 'Sassy', 'Blocky'])} class="${word()}" />`;
    const template = () =>
      `<div class="a b c" ...attributes><p class="${word()}"></p>${random.chance(0.5) ? call() : ''}</div>`;
    const stylesheet = () =>
      random
        .several(1, 3, () => `.${word()} { ${random.pick(['top', 'left'])}: ${size()} }`)
        .join('\n');
    const unit = (folder) => [
      [`${folder}/template.hbs`, template],
      [`${folder}/stylesheet.css`, stylesheet],
    ];
    return {
      ...Object.fromEntries(
        [
          ...NAMES.map((name) => `components/${name}`),
          'routes/application',
          'routes/about',
          'routes/posts',
        ].flatMap((folder) => unit(`${UI}/${folder}`)),
      ),
      'src/router.js': () =>
        `Router.map(function () { this.route('about'); this.route('${random.pick(['posts', 'news'])}'); });`,
      [`${UI}/styles/_sizes.scss`]: () => `$gap: ${size()};`,
      [`${UI}/components/sassy/template.hbs`]: template,
      [`${UI}/components/sassy/stylesheet.scss`]: () =>
        `@use "../../styles/sizes"; @use "theme/tones"; .${word()} { top: sizes.$gap; left: tones.$tone; right: GAP }`,
      ...Object.fromEntries(
        ['theme/_tones.scss', ...HIDING].map((file) => [file, () => `$tone: ${size()};`]),
      ),
      ...this.#configMakers(size),
      [`${UI}/styles/base.block.css`]: () => `.tab { top: ${size()} }`,
      [`${UI}/styles/kit.block.css`]: () =>
        `@block base from "./base.block.css"; :scope { extends: base } .tab { left: ${size()} }`,
      [`${UI}/components/blocky/template.hbs`]: () =>
        `<div><p block:class="tab">${word()}</p></div>`,
      [`${UI}/components/blocky/stylesheet.block.css`]: () =>
        `@block kit from "../../styles/kit.block.css"; :scope { extends: kit; top: ${size()} }`,
    };
  }

  /** A config, a module that it imports, and one that this imports in turn. */
  #configMakers(size) {
    const random = this.#random;
    const [ending, exporting, importing] = this.#isEsm
      ? ['mjs', 'export default', (name) => `import ${name} from './${name}.mjs';`]
      : ['cjs', 'module.exports =', (name) => `const ${name} = require('./${name}.cjs');`];
    const options = () =>
      random.pick([
        '',
        'layerName: "own"',
        'optimize: { names: false }',
        'entries: ["sassy"], minChunkBytes: 0',
      ]);
    return {
      [`stylegraph.config.${ending}`]: () =>
        `${importing('gap').replace('./', './config/')}
        const css = (_, text) => ({ content: text.replace('GAP', gap + ' ${size()}') });
        ${exporting} { preprocessors: { css }, ${options()} };`,
      [`config/gap.${ending}`]: () => `${importing('unit')}\n${exporting} unit + ' ${size()}';`,
      [`config/unit.${ending}`]: () => `${exporting} '${size()}';`,
    };
  }
}

module.exports = { RandomEdits };
