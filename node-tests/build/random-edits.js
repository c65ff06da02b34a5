'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { writeApp, writeFiles } = require('../helpers/app');
const { Random } = require('../helpers/random');

const NAMES = ['one', 'two', 'three', 'four'];
const UI = 'src/ui';

/** An app on disk, and a seeded run of the edits that its author might make. */
class RandomEdits {
  #random;
  #broken;

  constructor(seed) {
    this.#random = new Random(seed);
    this.root = writeApp(
      Object.fromEntries(Object.entries(this.#makers()).map(([file, make]) => [file, make()])),
    );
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
    const file =
      this.#broken && random.chance(0.7) ? this.#broken : random.pick(Object.keys(makers));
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
    // Others import what is in styles/, so deleting it breaks the build too.
    const breaks = kind === 'break' || (kind === 'delete' && file.includes('/styles/'));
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
        `@use "../../styles/sizes"; .${word()} { top: sizes.$gap }`,
      [`${UI}/styles/base.block.css`]: () => `.tab { top: ${size()} }`,
      [`${UI}/styles/kit.block.css`]: () =>
        `@block base from "./base.block.css"; :scope { extends: base } .tab { left: ${size()} }`,
      [`${UI}/components/blocky/template.hbs`]: () =>
        `<div><p block:class="tab">${word()}</p></div>`,
      [`${UI}/components/blocky/stylesheet.block.css`]: () =>
        `@block kit from "../../styles/kit.block.css"; :scope { extends: kit; top: ${size()} }`,
    };
  }
}

module.exports = { RandomEdits };
