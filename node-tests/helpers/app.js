'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { toRecord } = require('../../dist/shared/diagnostics/format');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');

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

function pipelineOf({ env = 'production', host, ...options } = {}) {
  return new Pipeline(env, options, host);
}

/** Builds an app in this process. `app` is its folder, or its files. */
async function build(app, options) {
  const root = typeof app === 'string' ? app : writeApp(app);
  return builtFrom(root, await pipelineOf(options).compile(new Files(root)));
}

function builtFrom(root, compiled) {
  const built = compiled.optimized();
  const output = new Map([...built.sources(), ...built.styles()]);
  const read = (file) => output.get(file)?.toString();
  const manifest = JSON.parse(read('stylegraph.json'));
  const cssOf = (file) =>
    read(file)
      .replace(/^@charset.*?;|:not\(\*\)\{top:0\}|\/\*# source.*\*\//g, '')
      .trim();

  return {
    root,
    output,
    manifest,
    read,
    summary: built.styling.summary,
    css: cssOf(manifest.css[0]),
    /** What a first visit to an entry loads. */
    cssFor: (name) => cssOf(manifest.entries[name].firstVisit ?? manifest.css[0]),
    template: (name = 'x') => read(`src/ui/components/${name}/template.hbs`),
    warnings: manifest.diagnostics,
  };
}

/** The errors and warnings of an app, as `file:line:column code`, and in full. */
async function check(files, options) {
  const { diagnostics } = await pipelineOf(options).check(new Files(writeApp(files)));
  const records = diagnostics.map(toRecord);
  const brief = records.map(
    ({ file, line, column, code }) => `${path.basename(file)}:${line}:${column} ${code}`,
  );
  return { records, brief };
}

module.exports = {
  build,
  builtFrom,
  check,
  components,
  routes,
  scratchFolder,
  single,
  writeApp,
  writeFiles,
};
