'use strict';

// What a first visit loads of the templates, components and helpers, with `split: { components: true }`.
// It reads only two finished builds, so that it doesn't depend on what the split says of itself.

const { parse } = require('@babel/parser');
const { traverseFast } = require('@babel/types');
const { builtAppIn } = require('../../dist/hosts/built-app');
const { decodeReferences } = require('../../dist/parse/character-references');
const { sum, upsert } = require('../../dist/shared/collections');
const { PageLinks } = require('../../dist/split/page/links');
const { visitsByUrl } = require('../../dist/split/visits');
const { CODECS } = require('../size/measure');

/** The module of a template, component or helper: in `app/`, in a pod or in `src/`. */
const RENDERS =
  /^[^/]+\/(src\/ui\/)?(templates|components|helpers)\/|\/(template|component|helper)$/;
const TABLE = /(<template\b[^>]*\bid="stylegraph-scripts"[^>]*>)(.*?)<\/template>/s;

const known = new Map();
const sizeOf = (texts) => sum(texts, (text) => upsert(known, text, () => CODECS.brotli(text)));

/** The app's script without any template, component or helper. */
function withoutRendering(code) {
  let [kept, end] = ['', 0];
  traverseFast(parse(code), (node) => {
    const isDefine = /^define(\.alias)?\(/.test(code.slice(node.start, node.start + 13));
    if (node.type !== 'CallExpression' || !isDefine || node.start < end) return;
    const name = node.arguments.findLast(({ type }) => type === 'StringLiteral')?.value;
    if (!RENDERS.test(name)) return;
    kept += code.slice(end, node.start);
    end = node.end + (code[node.end] === ',' ? 1 : 0);
  });
  return kept + code.slice(end);
}

/** The texts that a visit to a path loads: its page and that page's scripts, and then the rest. */
function visit(built, path) {
  const file = [`${path}/index.html`.replace(/^\//, ''), '_empty.html', 'index.html'].find((one) =>
    built.paths.includes(one),
  );
  const html = built.read(file);
  const scriptsIn = (text) =>
    new PageLinks(text, '/', built.read).scripts.map((script) => built.read(script.file));
  const first = [html, ...scriptsIn(html)];
  const [, tag, contents] = TABLE.exec(html) ?? [];
  if (!tag) return { first, all: first };

  const files = contents.match(/<script\b.*?<\/script>/gs).map(scriptsIn);
  const row = decodeReferences(/data-urls="([^"]*)"/.exec(tag)?.[1] ?? '')
    .split(',')
    .map((text) => text.split(' '))
    .find(([pattern]) => new RegExp(`^${pattern}(/|$)`).test(path));
  const subset = files.at(row?.[1] ?? -1);
  return {
    first: [...new Set([...first, ...subset])],
    all: [...new Set([...first, ...subset, ...files.at(-1)])],
  };
}

/**
 * The `whole` is what the templates, components and helpers add to the app's script. A visit counts
 * that, plus the change in its page and in all scripts, so it pays for whatever the split adds.
 */
function scriptVisits(program, folders) {
  const [without, split] = folders.map(builtAppIn);
  const own = visit(without, '').first.find((text) => /define\("[^"/]+\/router"/.test(text));
  if (!own) throw new Error(`No script of ${folders[0]} defines the app's router.`);
  const whole = sizeOf([own]) - sizeOf([withoutRendering(own)]);

  const visits = [...visitsByUrl(program)].map(([pattern, [{ name }]]) => {
    const path = pattern.replace(/\[\^\/\]\+|\.[+*]/g, '1').replaceAll('\\', '');
    const before = sizeOf(visit(without, path).first);
    const { first, all } = visit(split, path);
    return {
      name,
      bytes: whole + sizeOf(first) - before,
      total: whole + sizeOf(all) - before,
      before,
    };
  });
  return { visits: visits.sort((a, b) => a.bytes - b.bytes), whole };
}

module.exports = { scriptVisits };
