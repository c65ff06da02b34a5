'use strict';

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { toRecord } = require('../../dist/diagnostics/format');
const { optimize } = require('../../dist/optimize/optimize');
const { Compiler } = require('../../dist/pipeline/compiler');
const { Files } = require('../../dist/project/files');
const { sourceOutput, styleOutput } = require('../../dist/rewrite/output');

require('qunit').config.testTimeout = 120_000;

const SCRATCH = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-test-')));
process.on('exit', () => fs.rmSync(SCRATCH, { recursive: true, force: true }));

/** Writes files into a folder. A file whose content is null is deleted. */
function writeFiles(root, files) {
  for (const [file, content] of Object.entries(files)) {
    const location = path.join(root, file);
    fs.mkdirSync(path.dirname(location), { recursive: true });
    if (content === null) fs.rmSync(location, { recursive: true });
    else fs.writeFileSync(location, content);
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

/** Builds an app in this process. `app` is its folder, or its files. */
function build(app, { env = 'production', host, ...options } = {}) {
  const root = typeof app === 'string' ? app : writeApp(app);
  const { program, diagnostics } = new Compiler(env, options, host).compile(new Files(root));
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
  const { diagnostics } = new Compiler('production', options).check(new Files(writeApp(files)));
  const records = diagnostics.map(toRecord);
  const brief = records.map(
    ({ file, line, column, code }) => `${path.basename(file)}:${line}:${column} ${code}`,
  );
  return { records, brief };
}

module.exports = { build, check, components, routes, scratchFolder, single, writeApp, writeFiles };
