'use strict';

// Routes for the tests of per-route CSS, in syntax that every Ember accepts. Each stylesheet has
// an `order` of its own, by which its rules are known in any file.

const fs = require('node:fs');
const path = require('node:path');

const SRC_LAYOUT = {
  initializer: 'src/init/initializers/for-tests.js',
  router: 'src/router.js',
  routes: (name) => unified(`routes/${name}`, 'route'),
  components: (name) => unified(`components/${name}`, 'component'),
};

const APP_LAYOUT = {
  initializer: 'app/initializers/for-tests.js',
  router: 'app/router.js',
  routes: (name) => colocated(`templates/${name}`, `routes/${name}`),
  components: (name) => colocated(`components/${name}`, `components/${name}`),
};

function unified(folder, type) {
  const [hbs, css, js] = ['template.hbs', 'stylesheet.css', `${type}.js`].map(
    (file) => `src/ui/${folder}/${file}`,
  );
  return { hbs, css, js };
}

function colocated(template, script) {
  return { hbs: `app/${template}.hbs`, css: `app/${template}.css`, js: `app/${script}.js` };
}

/** Its model is whatever the test says. */
const ROUTE = `
  import Route from '@ember/routing/route';
  export default Route.extend({
    model() { return window.modelOf && window.modelOf(this.routeName, this); },
  });
`;

/** It hands the app to the test before it boots. */
const INITIALIZER = `
  export default {
    name: 'for-tests',
    initialize(app) { if (window.onApp) window.onApp(app); },
  };
`;

/** Any font will do, and Playwright has one of icons. */
function iconFont() {
  const root = path.dirname(require.resolve('playwright-core/package.json'));
  const file = fs.readdirSync(root, { recursive: true }).find((one) => /codicon.*\.ttf$/.test(one));
  return fs.readFileSync(path.join(root, file));
}

const page = (id, order, { more = '', css = '', js } = {}) => ({
  hbs: `<p id="${id}" class="text">The ${id} page</p>${more}`,
  css: `.text { order: ${order}; color: rgb(0, ${order % 100}, 0); } ${css}`,
  js,
});

/** The caller's rule ties with the component's, which is in another stylesheet. */
const callingNote = (color) => ({
  more: `{{side-note class="aside"}}`,
  css: `@media (min-width: 1px) { .aside { color: ${color}; } }`,
  js: ROUTE,
});

const UNITS = {
  routes: {
    about: page('about', 7001, callingNote('red')),
    posts: page('posts', 7002, { more: '{{outlet}}', js: ROUTE }),
    'posts/index': page('list', 7003, { more: '{{post-card}}', js: ROUTE }),
    'posts/show': page('post', 7004, callingNote('blue')),
    'posts/loading': page('posts-loading', 7005),
    loading: page('loading', 7006),
    error: page('error', 7007, { more: '<p id="reason">{{this.model.message}}</p>' }),
    gallery: page('gallery', 7008, {
      more: '<i id="icons">&#xea60;&#xea61;</i>{{#if this.model}}{{component this.model}}{{/if}}',
      css: `
        @font-face { font-family: Icons; src: url(icons.ttf); }
        i { display: inline-block; font-family: Icons, serif; }
      `,
      js: ROUTE,
    }),
  },
  components: {
    'side-note': {
      hbs: `Note`,
      css: `.note { color: green; padding: 3px; }`,
      js: `
        import Component from '@ember/component';
        export default Component.extend({ classNames: ['note'] });
      `,
    },
    'post-card': page('card', 7009),
    'spare-card': page('spare', 7010),
  },
};

const ROUTES = `
  this.route('about');
  this.route('gallery');
  this.route('posts', function () { this.route('show', { path: '/:id' }); });
`;

/** `mark` is in the CSS of that page, and of no other. */
const PAGES = [
  { url: '/about', shows: 'The about page', mark: 'order:7001' },
  { url: '/posts', shows: 'The list page', mark: 'order:7003' },
  { url: '/posts/1', shows: 'The post page', mark: 'order:7004' },
];

function addRoutes(app, layout) {
  for (const [collection, units] of Object.entries(UNITS)) {
    for (const [name, texts] of Object.entries(units)) {
      for (const [kind, file] of Object.entries(layout[collection](name))) {
        if (texts[kind]) app.write({ [file]: texts[kind] });
      }
    }
  }
  const router = app.read(layout.router).replace(/Router\.map\(function ?\(\) \{/, `$&${ROUTES}`);
  app.write({
    [layout.router]: router,
    [layout.initializer]: INITIALIZER,
    [path.posix.join(layout.routes('gallery').css, '../icons.ttf')]: iconFont(),
    'stylegraph.config.js': configWith({}),
  });
}

function configWith(options) {
  return `module.exports = ${JSON.stringify({ minChunkBytes: 0, ...options })};`;
}

module.exports = { addRoutes, APP_LAYOUT, configWith, INITIALIZER, PAGES, SRC_LAYOUT };
