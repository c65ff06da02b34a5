'use strict';

const { build, check } = require('../../helpers/app');

const X = 'app/components/x.hbs';
const X_CSS = 'app/components/x.css';

const optionsWith = (cssModules = {}) => ({ dialect: 'css-modules', cssModules });
const configWith = (cssModules) => ({
  'stylegraph.config.js': `module.exports = ${JSON.stringify(optionsWith(cssModules))};`,
});

/** On one line, and with `_a_3fa9c2` as `_a`. */
const briefly = (text) =>
  text
    .replace(/(?<=_[\w-]+)_[\da-f]{6}\b/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll('; }', ' }')
    .trim();

function inBrief({ css, read, warnings }) {
  return { css: briefly(css), read: (file) => read(file) && briefly(read(file)), warnings };
}

async function developed(files, cssModules, more) {
  return inBrief(await build(files, { env: 'development', ...optionsWith(cssModules), ...more }));
}

async function preprocessed(files, cssModules) {
  const options = { env: 'development', ...optionsWith(cssModules) };
  return inBrief(await build(files, options));
}

/** Each as `x.css:1:1 code: message fix`. */
async function problemsOf(files, cssModules, more) {
  const { brief, records } = await check(files, { ...optionsWith(cssModules), ...more });
  return brief.map((place, i) => `${place}: ${records[i].message} ${records[i].fix}`);
}

/** Asserts that there is one problem, and that it fits. */
function assertProblem(assert, problems, pattern) {
  assert.true(problems.length === 1 && pattern.test(problems[0]), problems.join('\n'));
}

module.exports = {
  assertProblem,
  configWith,
  developed,
  optionsWith,
  preprocessed,
  problemsOf,
  X,
  X_CSS,
};
