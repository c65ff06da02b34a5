'use strict';

const { preprocess, traverse } = require('@glimmer/syntax');

/** Replaces each `class` attribute and `class=` argument of a template, with the space before it. */
function replaceClassText(template, replace) {
  const spans = [];
  const collect = (name, { loc }) => {
    if (!/^@?class$/.test(name)) return;
    const [start, end] = [loc.getStart().offset, loc.getEnd().offset];
    if (start >= (spans.at(-1)?.end ?? 0))
      spans.push({ start: template.slice(0, start).trimEnd().length, end });
  };
  traverse(preprocess(template, { mode: 'codemod' }), {
    AttrNode: (node) => collect(node.name, node),
    HashPair: (node) => collect(node.key, node),
  });
  return spans.reduceRight(
    (text, { start, end }) =>
      text.slice(0, start) + replace(text.slice(start, end)) + text.slice(end),
    template,
  );
}

module.exports = { replaceClassText };
