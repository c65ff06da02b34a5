'use strict';

const { check, single } = require('../../helpers/app');

/** An app whose component `x` has a block, beside other blocks by name. */
function blockApp(template, stylesheet, others = {}) {
  const files = Object.entries(others).map(([name, css]) => [
    `src/ui/styles/${name}.block.css`,
    css,
  ]);
  return {
    ...single(template, stylesheet),
    ...Object.fromEntries(files),
    'stylegraph.config.js': `module.exports = { dialect: 'blocks' };`,
  };
}

const from = (name) => `from "../../styles/${name}.block.css";`;

/** The messages of an app's errors, each with its fix. */
async function errorsOf(files, options) {
  return (await check(files, options)).records.map(({ message, fix }) => `${message} ${fix}`);
}

async function refuses(assert, files, pattern, options) {
  const errors = await errorsOf(files, options);
  assert.true(
    errors.length > 0 && pattern.test(errors[0]),
    `${pattern} in ${JSON.stringify(errors)}`,
  );
}

module.exports = { blockApp, errorsOf, from, refuses };
