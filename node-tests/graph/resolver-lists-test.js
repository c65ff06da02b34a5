'use strict';

const { module: suite, test } = require('qunit');
const { built, namesIn, OTHERS, service, waitedFor } = require('./shop');

const app = (body, before = '') => ({
  'app/app.js': `import Application from 'ember-strict-application-resolver'; ${before}
    export default class App extends Application { ${body} }`,
});
const glob = (path) => `import.meta.glob('./${path}', { eager: true })`;
const ALL = glob('{templates,components}/**/*');
const IMPORTS = `import * as About from './templates/about'; import List from './components/list';`;
const FORMAT = `function format(all) {
  return Object.fromEntries(
    Object.entries(all).map(([key, one]) => [key.replace(/\\.\\w+$/, '').replace('./', 'app/'), one]),
  );
}`;
const REGISTRY = `import registry from './registry';`;

const LISTS = {
  globs: app(`modules = { ...${glob('templates/**/*')}, ...${glob('components/**/*')} }`),
  'a lazy glob': app(`modules = import.meta.glob('./templates/*')`),
  'a getter': app(`get modules() { return { ...${ALL} } }`),
  'written out': app(
    `modules = { './templates/about': About, './components/list.hbs': { default: List } }`,
    IMPORTS,
  ),
  'with a prefix': app(
    'Resolver = Resolver.withModules({ [`${name}/templates/about`]: About, "my-app/components/list": List })',
    IMPORTS,
  ),
  'with a joined key': app(`modules = { [name + '/components/list']: List }`, IMPORTS),
  'lazy values': app(`modules = { './templates/about': () => import('./templates/about') }`),
  'in a variable': app(
    'Resolver = Resolver.withModules(all)',
    `const all = ${ALL}; loadInitializers(App, 'app', all);`,
  ),
  reformatted: app(`modules = { ...format(${ALL}) }`, FORMAT),
  reduced: app(
    'modules = Object.keys(all).reduce((done, key) => ({ ...done, [key.slice(2)]: all[key] }), {})',
    `export const all = ${ALL};`,
  ),
  'filled by a loop': app(
    'modules = all',
    `const all = {}; for (const [key, one] of Object.entries(${ALL})) all[key.slice(2)] = one;`,
  ),
  'given to create()': { 'app/boot.js': `Application.create({ modules: ${ALL} })` },
  added: {
    'app/resolver.js': `export default class extends R { init() { this.addModules(${ALL}) } }`,
  },
  'spread from another module': {
    ...app('modules = { ...registry }', REGISTRY),
    'app/registry.ts': `${IMPORTS} export default { './templates/about': About, 'app/components/list': List } as const`,
  },
  'passed from another module': {
    ...app('Resolver = Resolver.withModules(registry)', `import { registry } from './registry';`),
    'app/registry.js': `${FORMAT} const all = ${ALL}; export const registry = { ...format(all) };`,
  },
  'from a function, two modules away': {
    ...app('modules = registry', REGISTRY),
    'app/registry.js': `import { all } from './lists'; export default { ...all() }`,
    'app/lists/index.js': `export * from '../all'`,
    'app/all.js': `export function all() { return ${ALL} }`,
  },
  'from outside app/': {
    ...app('modules = registry', `import registry from '../registry';`),
    'registry.js': `export default buildRegistry(${glob('app/templates/*')})`,
  },
  'of pods': {
    ...app(
      `modules = { ...${glob('*/template.hbs')}, 'app/cart/route': R }`,
      `import R from './cart/route';`,
    ),
    'app/cart/template.hbs': '<List />',
    'app/cart/route.js': `export default 'list'`,
  },
  'of a template that re-exports': {
    ...app(`modules = ${glob('templates/*')}`),
    'app/templates/cart.js': `export { default } from '../components/list'`,
  },
};

suite("a resolver's list of modules", function () {
  test.each('gives no edges', LISTS, async function (assert, files) {
    for (const loadRest of [true, false]) {
      const { cssFor, output } = await built({ ...OTHERS, ...files }, { loadRest });
      assert.deepEqual(namesIn(cssFor('route:shop')), []);
      assert.strictEqual(namesIn(cssFor('route:about')).length, 4);
      assert.false([...output.values()].join().includes('stylegraphWithCss'));
    }
  });

  const LIST = glob('components/list.*');

  test.each(
    'but an edge stays',
    {
      'from a glob in a service': service(
        `const modules = import.meta.glob('../components/list.*'); export default { modules }`,
      ),
      "from another class's modules": service(
        `export default class extends Service { modules = import.meta.glob('../components/list.*') }`,
      ),
      "from another object's addModules": service(
        `editor.addModules(import.meta.glob('../components/list.*'))`,
      ),
      'from a glob beside the list': app(`modules = ${LIST}; widgets = ${LIST}`),
      'under another name': app(`modules = { './templates/home': List }`, IMPORTS),
      'under a longer name': app(`modules = { './routes/components/list': List }`, IMPORTS),
      'under two names': app(
        `modules = { './components/list': List, './components/rows': List }`,
        IMPORTS,
      ),
      'under a name that a function gives': app(
        `modules = rename(${LIST}, 'components/', 'templates/')`,
      ),
      'for an import that is also used': app(
        `modules = { './components/list': List }; fallback = List`,
        IMPORTS,
      ),
      'for a variable that is also used': app(
        'modules = all; widgets = all',
        `const all = ${LIST};`,
      ),
      'for a list that a service also uses': {
        ...app('modules = registry', REGISTRY),
        'app/registry.js': `export default ${LIST}`,
        ...service(`import all from '../registry'; export default (key) => all[key]`),
      },
      "for another export of the list's module": {
        ...app('modules = registry', REGISTRY),
        'app/registry.js': `export default ${ALL}; export const widgets = ${LIST}`,
      },
      'for a list that its own module also uses': {
        ...app('modules = all', `import { all } from './registry';`),
        'app/registry.js': `export const all = ${LIST}; export default (key) => all[key]`,
      },
      'where no name leads': {
        ...app(`modules = ${glob('pages/*')}`),
        'app/pages/home.gjs': `import List from '../components/list'; <template><List /></template>`,
      },
      'from a service that is listed': {
        ...app(`modules = ${glob('services/*')}`),
        ...service(`import List from '../components/list'; export default { view: List }`),
      },
      'from a class that is written in the list': app(
        `modules = { './services/a': class { view = List; name = 'list' } }`,
        IMPORTS,
      ),
    },
    async (assert, files) => assert.deepEqual(await waitedFor(files), ['list']),
  );

  test.each(
    'nothing that it imports is pruned',
    ['globs', 'written out', 'spread from another module', 'passed from another module'],
    async function (assert, name) {
      const { read, css } = await built(LISTS[name], { prune: true });
      assert.true(read('app/components/list.hbs').includes('<p class'));
      assert.true(namesIn(css).includes('list'));
    },
  );
});
