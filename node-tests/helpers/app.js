'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { toRecord } = require('../../dist/shared/diagnostics/format');
const { optimize } = require('../../dist/optimize/optimize');
const { parseApp } = require('../../dist/parse/parse-app');
const { Parser } = require('../../dist/parse/parser');
const { compileParsed, Compiler, withoutErrors } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { loadProject, loadSettings } = require('../../dist/project/project');
const { sourceOutput, styleOutput } = require('../../dist/rewrite/output');

require('qunit').config.testTimeout = 120_000;

const SCRATCH = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-test-')));
process.on('exit', () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

/** Writes files into a folder. A file whose content is null is deleted. */
function writeFiles(root, files, write = fs.writeFileSync) {
  for (const [file, content] of Object.entries(files)) {
    const location = path.join(root, file);
    fs.mkdirSync(path.dirname(location), { recursive: true });
    if (content === null) fs.rmSync(location, { recursive: true, force: true });
    else write(location, content);
  }
  return root;
}

function scratchFolder() {
  return fs.mkdtempSync(path.join(SCRATCH, 'app-'));
}

function writeApp(files) {
  return writeFiles(scratchFolder(), { 'package.json': '{ "name": "app" }', ...files });
}

/** The files of `{ name: [template, stylesheet, script] }`, under a folder of src/ui. */
function units(folder, byName) {
  const script = folder === 'routes' ? 'route.js' : 'component.js';
  return Object.fromEntries(
    Object.entries(byName).flatMap(([name, contents]) =>
      ['template.hbs', 'stylesheet.css', script]
        .map((file, i) => [`src/ui/${folder}/${name}/${file}`, contents[i]])
        .filter(([, content]) => content !== undefined),
    ),
  );
}

const components = (byName) => units('components', byName);
const routes = (byName) => units('routes', byName);

/** An app of one component, called `x`. */
function single(template, stylesheet, script) {
  return components({ x: [template, stylesheet, script] });
}

/** The compiler's steps without its wait for preprocessors, so that most tests need not wait either. */
function compileNow(root, { env = 'production', host = {}, ...options } = {}) {
  const found = [];
  const project = loadProject(loadSettings(new Files(root), env, options, host, found), found);
  return compileParsed(parseApp(new Parser(project), found), found);
}

/** Builds an app in this process. `app` is its folder, or its files. */
function build(app, options) {
  const root = typeof app === 'string' ? app : writeApp(app);
  return builtFrom(root, withoutErrors(compileNow(root, options)));
}

async function buildWithPreprocessors(files, { env = 'production', ...options } = {}) {
  const root = writeApp(files);
  return builtFrom(root, await new Compiler(env, options).compile(new Files(root)));
}

function builtFrom(root, { program, diagnostics }) {
  const styling = optimize(program);
  const output = new Map([
    ...sourceOutput(program, styling),
    ...styleOutput(program, styling, diagnostics),
  ]);
  const read = (file) => output.get(file)?.toString();
  const manifest = JSON.parse(read('stylegraph.json'));
  const cssOf = (files) =>
    files
      .map((file) =>
        read(file)
          .replace(/^@charset.*?;|\/\*# source.*\*\//g, '')
          .trim(),
      )
      .join('');

  return {
    root,
    output,
    manifest,
    read,
    css: cssOf(manifest.css),
    cssFor: (...entries) =>
      cssOf(
        manifest.css.filter((file) =>
          entries.some((name) => manifest.entries[name].css.includes(file)),
        ),
      ),
    template: (name = 'x') => read(`src/ui/components/${name}/template.hbs`),
    warnings: manifest.diagnostics,
  };
}

/** The errors and warnings of an app, as `file:line:column code`, and in full. */
function check(files, options) {
  const { diagnostics } = compileNow(writeApp(files), options);
  const records = diagnostics.map(toRecord);
  const brief = records.map(
    ({ file, line, column, code }) => `${path.basename(file)}:${line}:${column} ${code}`,
  );
  return { records, brief };
}

module.exports = {
  build,
  buildWithPreprocessors,
  builtFrom,
  check,
  components,
  routes,
  scratchFolder,
  single,
  writeApp,
  writeFiles,
};
