'use strict';

// A published addon, an in-repo addon that calls it, and two engines. All use scoped CSS.

const { PIXEL } = require('./styled-app');

function library(folder, name, { uses = [], isEngine, index = `{ name: '${name}' }` }, files) {
  const needs = ['ember-cli-babel', 'ember-cli-htmlbars', 'ember-stylegraph', ...uses];
  const all = {
    'package.json': JSON.stringify({
      name,
      version: '1.0.0',
      keywords: ['ember-addon', ...(isEngine ? ['ember-engine'] : [])],
      dependencies: Object.fromEntries(needs.map((need) => [need, '*'])),
    }),
    'index.js': `module.exports = ${index};`,
    ...files,
  };
  return Object.fromEntries(
    Object.entries(all).map(([file, text]) => [`${folder}/${name}/${file}`, text]),
  );
}

const reexport = (addon, name) => ({
  [`app/components/${name}.js`]: `export { default } from '${addon}/components/${name}';`,
});

function engine(name, order, isLazy) {
  const options = `{ name: '${name}', lazyLoading: { enabled: ${isLazy} } }`;
  const index = `require('ember-engines/lib/engine-addon').extend(${options})`;
  const uses = ['ui-kit', 'ember-auto-import', 'ember-engines', 'ember-resolver'];
  return library(
    'lib',
    name,
    { uses, isEngine: true, index },
    {
      'config/environment.js': `module.exports = () => ({ modulePrefix: '${name}' });`,
      'addon/engine.js': `
      import Engine from '@ember/engine';
      import Resolver from 'ember-resolver';
      export default class extends Engine { modulePrefix = '${name}'; Resolver = Resolver; }
    `,
      'addon/routes.js': `
      import buildRoutes from 'ember-engines/routes';
      export default buildRoutes(function () {});
    `,
      'addon/templates/application.hbs': `<p id="${name}" class="title ${name}-wide">The ${name}</p>`,
      'addon/templates/application.css': `.title { order: ${order}; }`,
      'addon/styles/addon.css': `.${name}-wide { order: 1; }`,
    },
  );
}

const FILES = {
  ...library(
    'node_modules',
    'ui-kit',
    {},
    {
      'addon/components/kit-button.hbs': `<button class="title" ...attributes><KitIcon /></button>`,
      'addon/components/kit-button.css': `.title { order: 8001; background-image: url(dot.png); }`,
      'addon/components/dot.png': PIXEL,
      'addon/components/kit-icon.hbs': `<i>Stock</i>`,
      ...reexport('ui-kit', 'kit-button'),
      ...reexport('ui-kit', 'kit-icon'),
    },
  ),
  ...library(
    'lib',
    'brand',
    { uses: ['ui-kit'] },
    {
      'addon/components/brand-button.hbs': `<KitButton id="brand" class="title" />`,
      'addon/components/brand-button.css': `.title { order: 8002; }`,
      ...reexport('brand', 'brand-button'),
    },
  ),
  ...engine('shop', 8003, false),
  ...engine('blog', 8004, true),

  // Only the addon calls this.
  'app/components/kit-icon.js': `
    import templateOnly from '@ember/component/template-only';
    export default templateOnly();
  `,
  'app/components/kit-icon.hbs': `<i class="icon">Ours</i>`,
  'app/components/kit-icon.css': `.icon { order: 8005; }`,

  'app/templates/kit.hbs': `
    <KitButton id="kit" /> <BrandButton /> <KitButton id="restyled" class="title" />
  `,
  'app/templates/kit.css': `.title { order: 8006; }`,
};

function addAddons(app) {
  app.write(FILES);
  app.editPackage((pkg) => {
    pkg.devDependencies['ui-kit'] = '1.0.0';
    pkg['ember-addon'] = { paths: ['lib/brand', 'lib/shop', 'lib/blog'] };
  });
  const routes = `this.route('kit'); this.mount('shop'); this.mount('blog');`;
  app.replace('app/router.js', 'Router.map(function () {', `Router.map(function () { ${routes}`);
}

module.exports = { addAddons };
