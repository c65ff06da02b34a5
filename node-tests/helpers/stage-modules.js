'use strict';

// Turns a build's templates and scripts into what the stage's page can load.

const path = require('node:path').posix;
const { Preprocessor } = require('content-tag');
const { precompile } = require('ember-source/ember-template-compiler/index.js');
const typescript = require('typescript');

const SCRIPT = /\.g?[jt]s$/;
/** Where Ember looks a module up. The first that fits gives its folder, name and type. */
const PLACES = [
  /^src\/ui\/(?<folder>\w+)s\/(?<name>.+)\/(?<type>template|component|helper|modifier|route|controller)\.\w+$/,
  /^app\/(?:templates\/(?=components))?(?<folder>\w+)s\/(?<name>.+?)(?:\/index)?\.\w+$/,
];

/** `{ 'component:card': { template, script } }`, where `script` is a path in `toModules`. */
function registryOf(built) {
  const registry = {};
  for (const file of built.output.keys()) {
    const place = PLACES.map((one) => one.exec(file)?.groups).find(Boolean);
    if (!place) continue;
    const { folder, name, type = folder } = place;
    const kind = folder === 'component' && type === 'template' ? folder : type;
    const isOfRoute = /template|route|controller/.test(kind);
    const key = `${kind}:${isOfRoute ? name.replaceAll('/', '.') : name}`;
    if (file.endsWith('.hbs')) (registry[key] ??= {}).template = precompile(built.read(file));
    else if (SCRIPT.test(file)) (registry[key] ??= {}).script = `${file}.js`;
  }
  return registry;
}

/** The scripts as plain modules, which import one another by their whole paths. */
function toModules(built) {
  const scripts = [...built.output.keys()].filter((file) => SCRIPT.test(file));
  const resolve = (request, importer) => {
    const stem = request.startsWith('.') ? path.join(importer, '..', request) : request;
    const file = scripts.find((one) => [one, one.replace(/(\/index)?\.\w+$/, '')].includes(stem));
    return file ? `./${path.relative(path.dirname(importer), file)}.js` : request;
  };
  return Object.fromEntries(
    scripts.map((file) => [
      `${file}.js`,
      asJavaScript(built.read(file), file)
        .replaceAll('import.meta.glob', 'window.stage.glob')
        .replace(/(?<=(?:from |import[ (])['"]).+?(?=['"])/g, (request) => resolve(request, file)),
    ]),
  );
}

function asJavaScript(written, file) {
  const code = /\.g[jt]s$/.test(file) ? new Preprocessor().process(written).code : written;
  if (!file.endsWith('ts') && !/^\s*@\w/m.test(written)) return code;
  const compilerOptions = {
    target: 'es2022',
    module: 'esnext',
    experimentalDecorators: true,
    useDefineForClassFields: false,
    verbatimModuleSyntax: true,
  };
  return typescript.transpileModule(code, { compilerOptions }).outputText;
}

module.exports = { registryOf, toModules };
