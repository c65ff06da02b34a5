'use strict';

const { createHash } = require('node:crypto');
const { Preprocessor } = require('content-tag');
const csso = require('csso');
const lightningcss = require('lightningcss');
const { asCompiled } = require('../../dist/compile/program');
const { isRule } = require('../../dist/shared/css/items');
const { mapParts } = require('../../dist/shared/css/selector');
const { optimize } = require('../../dist/optimize/optimize');
const { sourceOutput, styleOutput } = require('../../dist/rewrite/output');
const { emberScopedCss } = require('../peers');

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';

// Each gives what it ships for a program: the CSS, and the text of every template.

function ours(program, options) {
  return shipped(program, optimize(program, 'production', options));
}

// The next two are what a tool that only scopes would ship for the same page: every rule of the
// development build, under other names, through a minifier.

/** `.title` → `.title_e1a2b3c4d`, as ember-scoped-css names it, and then Lightning CSS. */
function hashedNames(program) {
  const styling = renamed(program, (name, unit) => {
    const [found, local, role] = /__(.+)$|--(\w)\w+$/.exec(name) ?? [];
    // A name of CSS Modules has its hash already.
    if (!found || !unit) return name;
    const hash = `e${createHash('sha256').update(unit.path).digest('hex').slice(0, 8)}`;
    return local ? `${local}_${hash}` : hash + role.replace('e', '');
  });
  return shipped(program, styling, lightning);
}

/** The shortest names, in the order that classes are met, and then csso. */
function shortestNames(program) {
  return shipped(
    program,
    renamed(program, (name, unit, index) => nameAt(index)),
    (css) => csso.minify(css).css,
  );
}

/** The published ember-scoped-css, and then Lightning CSS. */
function scopedCss({ app }) {
  const built = app.templates.map(({ source, owner }) => {
    const templates = templatesIn(source.path, source.text);
    if (!owner?.stylesheet) return { css: '', templates };
    return emberScopedCss(owner.path, app.stylesheets.get(owner.stylesheet).text, templates);
  });
  return {
    css: lightning(built.map(({ css }) => css).join('')),
    templates: built.flatMap(({ templates }) => templates),
  };
}

function shipped(program, styling, minify = (css) => css) {
  const output = new Map([...sourceOutput(program, styling), ...styleOutput(program, styling, [])]);
  const cssOf = (file) => minify(output.get(file).replace(/\n\/\*# source.*\n/, ''));
  const { css } = JSON.parse(output.get('stylegraph.json'));
  return {
    css: css.map(cssOf).join(''),
    templates: program.app.templates.flatMap(({ source: { path } }) =>
      templatesIn(path, output.get(path).toString()),
    ),
  };
}

function templatesIn(path, text) {
  return /\.g[jt]s$/.test(path)
    ? new Preprocessor().parse(text).map(({ contents }) => contents)
    : [text];
}

function lightning(css) {
  return lightningcss
    .transform({ filename: 'app.css', code: Buffer.from(css), minify: true, errorRecovery: true })
    .code.toString();
}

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
  const sheets = program.sheets.map(({ units: [unit], items }) => {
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

module.exports = { hashedNames, ours, scopedCss, shortestNames };
