'use strict';

const { createHash } = require('node:crypto');
const csso = require('csso');
const lightningcss = require('lightningcss');
const { asCompiled } = require('../../dist/compile/program');
const { isRule } = require('../../dist/css/items');
const { mapParts } = require('../../dist/css/selector');

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

// A baseline is what a tool that only scopes would ship for the same page: every rule of the
// development build, under other names, through a minifier.

/** `.title` → `.title_e1a2b3c4d`, as ember-scoped-css names it, and then Lightning CSS. */
const hashedNames = {
  styling: (program) =>
    renamed(program, (name, { path }) => {
      const hash = `e${createHash('sha256').update(path).digest('hex').slice(0, 8)}`;
      const [, local, role] = /__(.+)$|--(\w)\w+$/.exec(name);
      return local ? `${local}_${hash}` : hash + role.replace('e', '');
    }),
  minify: (css) =>
    lightningcss
      .transform({ filename: 'app.css', code: Buffer.from(css), minify: true, errorRecovery: true })
      .code.toString(),
};

/** The shortest names, in the order that classes are met, and then csso. */
const shortestNames = {
  styling: (program) => renamed(program, (name, unit, index) => nameAt(index)),
  minify: (css) => csso.minify(css).css,
};

function nameAt(index) {
  return index < 0
    ? ''
    : nameAt(Math.floor(index / LETTERS.length) - 1) + LETTERS[index % LETTERS.length];
}

function renamed(program, newName) {
  const names = new Map();
  const rename = (name, unit) => {
    if (!names.has(name)) names.set(name, newName(name, unit, names.size));
    return names.get(name);
  };
  const sheets = program.sheets.map(({ unit, items }) => {
    const renamePart = (part) =>
      part.isLocal || part.kind === 'marker' ? { ...part, name: rename(part.name, unit) } : part;
    const renameRule = (rule) => ({
      ...rule,
      selectors: rule.selectors.map((selector) => mapParts(selector, renamePart)),
    });
    return { items: items.map((item) => (isRule(item) ? renameRule(item) : item)) };
  });
  return {
    ...asCompiled({ ...program, sheets }),
    classesOf: (slot) => slot.classes.map((name) => rename(name, slot.site.unit)),
  };
}

module.exports = { hashedNames, shortestNames };
