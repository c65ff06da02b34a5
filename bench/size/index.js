'use strict';

const path = require('node:path');
const { optimize } = require('../../dist/optimize/optimize');
const { Compiler } = require('../../dist/pipeline/compiler');
const { Files } = require('../../dist/project/files');
const { sourceOutput, styleOutput } = require('../../dist/rewrite/output');
const { boxelApp, PACKAGE } = require('../boxel');
const { printTable } = require('../table');
const { hashedNames, shortestNames } = require('./baselines');
const { CODECS, measure } = require('./measure');

/** The CSS and the templates that a way of styling ships. */
function shipped(program, { styling: stylingOf, minify = (css) => css }) {
  const styling = stylingOf(program);
  const output = new Map([...sourceOutput(program, styling), ...styleOutput(program, styling, [])]);
  const cssOf = (file) => minify(output.get(file).replace(/\n\/\*# source.*\n/, ''));
  return {
    css: JSON.parse(output.get('stylegraph.json')).css.map(cssOf).join(''),
    templates: program.app.templates.map(({ source }) => output.get(source.path).toString()),
  };
}

function main(folder) {
  const root = folder ? path.resolve(process.env.INIT_CWD ?? '.', folder) : boxelApp();
  const { program } = new Compiler('production').compile(new Files(root));
  const rows = {
    '(a) hashed names, Lightning CSS': measure(shipped(program, hashedNames)),
    '(b) shortest names, csso': measure(shipped(program, shortestNames)),
    'ember-stylegraph': measure(shipped(program, { styling: optimize })),
  };
  const [a, b] = Object.values(rows).map(({ brotli }) => brotli.total);

  console.log(
    `${folder ?? PACKAGE}: ${program.sheets.length} stylesheets. Bytes of CSS + class text.\n`,
  );
  printTable(
    ['', ...Object.keys(CODECS), 'of (a)', 'of (b)'],
    Object.entries(rows).map(([name, sizes]) => [
      name,
      ...Object.values(sizes).map(
        ({ styles, classes, total }) => `${styles} + ${classes} = ${total}`,
      ),
      ...[a, b].map((baseline) => (sizes.brotli.total / baseline).toFixed(3)),
    ]),
  );
}

main(process.argv[2]);
