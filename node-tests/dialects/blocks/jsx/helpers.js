'use strict';

const path = require('node:path');
const { compileJsx } = require('ember-stylegraph/babel');
const typescript = require('typescript');
const { writeApp } = require('../../../helpers/app');

const TABS = `
  :scope { display: flex }
  :scope[busy] { opacity: 0.5 }
  .tab { color: navy }
  .tab[open] { color: red }
  .tab[size=s] { font-size: 10px }
  .tab[size=l] { font-size: 30px }
  .tab-bar { order: 1 }
`;

const IMPORTS = `import tabs from './tabs.block.css'; import objstr from 'obj-str';\n`;

/** Compiles an app whose first file is its entry. A file may use the block `tabs`. */
async function compile(files, options) {
  const [entry] = Object.keys(files);
  const root = writeApp({ 'src/tabs.block.css': TABS, ...files });
  const mapping = await compileJsx(root, { entries: [entry], env: 'development', ...options });
  const rewritten = (file = entry) => mapping.rewrite(path.join(root, file));
  const css = mapping.files.get('assets/stylegraph.css').replace(/\/\*# source.*/s, '');
  return { root, mapping, css, rewritten, code: rewritten()?.code };
}

/** The errors of an app, as `line:column message`. */
async function errorsOf(files, options) {
  try {
    await compile(files, options);
    return [];
  } catch (error) {
    if (!error.diagnostics) throw error;
    return error.diagnostics.map(({ line, column, message }) => `${line}:${column} ${message}`);
  }
}

/** Runs a module that imports nothing, and gives its exports. An element is `{ tag, props, children }`. */
function evaluate(code) {
  const compilerOptions = { jsx: 'react', jsxFactory: 'h', module: 'commonjs', target: 'es2022' };
  const { outputText } = typescript.transpileModule(code, { compilerOptions, fileName: 'a.tsx' });
  const h = (tag, props, ...children) =>
    typeof tag === 'function' ? tag({ ...props, children }) : { tag, props: props ?? {}, children };
  const exported = {};
  new Function('exports', 'h', outputText)(exported, h);
  return exported;
}

function classesOf({ props }) {
  return ((props.className ?? props.class) || '').split(/\s+/).filter(Boolean).sort().join(' ');
}

module.exports = { classesOf, compile, errorsOf, evaluate, IMPORTS, TABS };
