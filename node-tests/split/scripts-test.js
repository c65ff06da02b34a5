'use strict';

const { hash } = require('node:crypto');
const fs = require('node:fs');
const { SourceMap } = require('node:module');
const path = require('node:path');
const vm = require('node:vm');
const babel = require('@babel/core');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { finishBuild } = require('../../dist/hosts/built-app');
const { Files } = require('../../dist/project/files');
const { browserExport } = require('../../dist/shared/browser-code');
const { check, components, routes, writeApp, writeFiles } = require('../helpers/app');
const { appWithRoutes, link, pageWith } = require('../helpers/built-app');
const { stylegraph } = require('../helpers/cli');

const LOADER_JS = fs.readFileSync(require.resolve('loader.js'), 'utf8');
const ON = { split: { components: true } };

const idOf = (file) => `app/${file.replace(/^app\//, '').replace(/\.\w+$/, '')}`;
const define = (id, imports = [], body = '') =>
  `define("${id}", ${JSON.stringify(imports)}, function () {\n${body}return "real ${id}";\n});\n`;

/** What ember-cli would make of the sources: a module for each, with its imports. */
function bundleOf(sources) {
  const imports = new Map();
  for (const [file, text] of Object.entries(sources)) {
    if (!/^(app|src)\/.*\.(hbs|js)$/.test(file)) continue;
    const own = Array.from(text.matchAll(/from '(\..*?|app\/.*?)'/g), (match) => match[1]);
    imports.set(idOf(file), [...(imports.get(idOf(file)) ?? []), ...own]);
  }
  return `"use strict";\n${Array.from(imports, ([id, own]) => define(id, own)).join('')}`;
}

/** Finishes a build whose output is `dist`, by default a page with the app's script. */
async function finished(sources, dist = {}, options = {}) {
  const root = writeApp(sources);
  const folder = writeFiles(path.join(root, 'dist'), {
    'index.html': pageWith(''),
    'assets/app.js': bundleOf(sources),
    ...dist,
  });
  const pipeline = new Pipeline('production', { ...ON, ...options }, { finishesPage: true });
  const build = await pipeline.build(new Files(root));
  const summary = finishBuild(folder, build);
  const read = (url) =>
    fs.readFileSync(path.join(folder, url.replace(/^https:..[^/]+/, '')), 'utf8');

  /** The files that a page loads for a URL, by running its own script. */
  const filesAt = (pathname, page = 'index.html') => {
    const html = read(page);
    const [, attributes, inner, reader] =
      /<template id="stylegraph-scripts"(.*?)>(.*?)<\/template><script data-scripts>(.*?)<\/script>/s.exec(
        html,
      );
    const added = [];
    const table = {
      dataset: Object.fromEntries(
        Array.from(attributes.matchAll(/data-(\w+)="(.*?)"/g), (one) => one.slice(1)),
      ),
      content: {
        children: Array.from(inner.matchAll(/<script(?: src="(.*?)")?/g), ([, src]) => ({ src })),
      },
      after: ({ src }) => added.push(src),
    };
    const document = { getElementById: () => table, importNode: (node) => node };
    vm.runInNewContext(reader, { document, location: { pathname }, sessionStorage: {} });
    return [...added, /<script src="([^"]*)"[^>]* data-whole/.exec(html)[1]];
  };
  /** Runs files after loader.js, and gives the page's global object. */
  const run = (files) => {
    const page = vm.createContext({});
    vm.runInContext(`var self = this;${LOADER_JS}`, page);
    for (const file of files) vm.runInContext(read(file), page);
    return page;
  };
  /** The templates, components and helpers that a first visit has. */
  const modulesAt = (...given) =>
    Object.values(run(filesAt(...given)).require.entries)
      .filter(
        ({ id, callback }) =>
          callback.name !== 'stub' && /templates?\b|components|helpers/.test(id),
      )
      .map(({ id }) => id.replace(/^app\/(src\/ui\/)?/, ''))
      .filter((name) => !/application/.test(name))
      .sort();
  return { root, folder, build, summary, read, filesAt, run, modulesAt };
}

const APP = {
  ...appWithRoutes({
    application: '<Frame />{{outlet}}',
    home: '<Hero />',
    post: '<Card />{{shout 1}}',
  }),
  'app/components/frame.hbs': '',
  'app/components/hero.hbs': '',
  'app/components/card.hbs': '',
  'app/components/spare.hbs': '',
  'app/helpers/shout.js': 'export default () => {};',
};
const AT_HOME = ['components/frame', 'components/hero', 'templates/home'];

suite('splitting templates and components by route', function () {
  test('a first visit has what its route reaches, and a stub for all else', async function (assert) {
    const { modulesAt, filesAt, run } = await finished(APP);
    assert.deepEqual(modulesAt('/home'), AT_HOME);
    assert.deepEqual(modulesAt('/post/'), [
      'components/card',
      'components/frame',
      'helpers/shout',
      'templates/post',
    ]);

    const namesIn = (files) => Object.keys(run(files).require.entries).sort();
    assert.deepEqual(namesIn(filesAt('/home')), namesIn(['assets/app.js']));
    assert.true(
      modulesAt('/unknown').includes('components/spare'),
      'a URL with no route gets the rest',
    );
  });

  test('files may run in any order, and a module that is in use is not defined again', async function (assert) {
    const { filesAt, run } = await finished(APP);
    const [[subset, main], [rest]] = [filesAt('/home'), filesAt('/unknown')];
    for (const files of [
      [subset, rest, main],
      [main, rest, subset],
      [subset, main, rest],
    ])
      assert.strictEqual(run(files).require('app/components/spare'), 'real app/components/spare');

    const page = run([subset, main]);
    const before = page.require.entries['app/components/hero'];
    vm.runInContext((await finished(APP)).read(rest), page);
    assert.strictEqual(page.require.entries['app/components/hero'], before);
  });

  /** Each is a way in which /home may need `spare`, or the template of /post. */
  const NEEDS = {
    'a base class': [
      {
        'app/components/hero.js': `import Base from './spare'; export default class extends Base {}`,
      },
    ],
    "a service's import": [
      { 'app/services/a.js': `import Spare from 'app/components/spare'; export default Spare;` },
    ],
    "another route's import": [
      { 'app/routes/post.js': `import Spare from '../components/spare'; export default Spare;` },
    ],
    'a lookup': [
      { 'app/routes/home.js': `export default (owner) => owner.lookup('component:spare');` },
    ],
    'a lookup of any name': [
      { 'app/routes/home.js': 'export default (owner, x) => owner.factoryFor(`component:${x}`);' },
    ],
    'a dynamic component': [{ 'app/components/hero.hbs': '{{component @name}}' }],
    'an import comment': [{ 'app/components/hero.hbs': '{{! import spare }}{{component @name}}' }],
    'the start of a name': [
      { 'app/routes/home.js': 'export default (modals, x) => modals.open(`spa${x}`);' },
    ],
    'a loading substate': [{ 'app/templates/post-loading.hbs': '<Spare />' }],
    'a template with no route': [{ 'app/templates/head.hbs': '<Spare />' }],
    'a component that nothing reaches, with `loadRest: false`': [{}, {}, { loadRest: false }],
    'a component in `entries`': [{}, {}, { entries: ['spare'] }],
    "a `require` in an addon's code": [
      {},
      { 'assets/vendor.js': `require("app/components/spare")` },
    ],
    "an addon's module in the app": [
      {},
      { 'assets/app.js': bundleOf(APP) + define('app/utils/a', ['../components/spare']) },
    ],
    "an addon's template": [
      {
        'package.json': '{ "name": "app", "devDependencies": { "kit": "*" } }',
        'node_modules/kit/package.json': '{ "name": "kit", "keywords": ["ember-addon"] }',
        'node_modules/kit/app/components/kit-box.js': `export { default } from 'kit/components/kit-box';`,
        'node_modules/kit/addon/components/kit-box.hbs': '<Spare />',
        'app/components/hero.hbs': '<KitBox />',
      },
    ],
    "a template's name": [
      { 'app/routes/home.js': `export default (o) => o.hasRegistration('template:post');` },
      {},
      {},
      'templates/post',
    ],
    'the name of any template': [
      { 'app/services/a.js': 'export default (o, x) => o.lookup(`template:${x}`);' },
      {},
      {},
      'templates/post',
    ],
    'the name of any helper': [
      { 'app/routes/home.js': `export default (o, x) => o.factoryFor('helper:' + x);` },
      {},
      {},
      'helpers/shout',
    ],
    'a built module name': [
      { 'app/routes/home.js': 'export default (x) => require(`app/components/${x}`);' },
    ],
    '`ensure-safe-component`': [
      {
        'app/components/hero.hbs':
          '{{#let (ensure-safe-component @name) as |Part|}}<Part />{{/let}}',
      },
    ],
    '`ensureSafeComponent`': [
      {
        'app/components/hero.js': `import { ensureSafeComponent } from '@embroider/util'; export default class { get part() { return ensureSafeComponent(this.args.name, this); } }`,
      },
    ],
    'a partial of any name': [
      { 'app/components/hero.hbs': '{{partial this.name}}', 'app/templates/-row.hbs': '' },
      {},
      {},
      'templates/-row',
    ],
    'a helper that a string names': [
      { 'app/components/hero.hbs': '{{(helper "shout") 1}}' },
      {},
      {},
      'helpers/shout',
    ],
    "a helper's import": [
      { 'app/components/hero.js': `import shout from '../helpers/shout'; export default shout;` },
      {},
      {},
      'helpers/shout',
    ],
    'an intermediate transition': [
      {
        'app/routes/home.js': `export default { error() { this.intermediateTransitionTo('post'); } };`,
      },
      {},
      {},
      'components/card',
    ],
  };
  test.each(
    'a module stays in the visit for',
    NEEDS,
    async function (assert, [files, dist, options, module = 'components/spare']) {
      const { modulesAt } = await finished({ ...APP, ...files }, dist, options);
      assert.true(modulesAt('/home').includes(module), modulesAt('/home').join());
    },
  );

  test('a string that names a route, a service or a model keeps no component', async function (assert) {
    const { modulesAt } = await finished({
      ...APP,
      'app/components/post.hbs': '',
      'app/services/a.js': `export default class { @service('spare') a; b() { this.store.findAll('card'); } }`,
    });
    assert.deepEqual(modulesAt('/home'), AT_HOME);
  });

  test('an open dynamic component is named in the summary', async function (assert) {
    const { summary } = await finished({ ...APP, 'app/components/card.hbs': '{{component @x}}' });
    assert.true(summary.includes('may render any: app/components/card.hbs.'), summary);
  });

  test('in a src/ app, a visit has the modules of its resolution map, and their stand-ins', async function (assert) {
    const sources = {
      'src/router.js': `Router.map(function () { this.route('home'); this.route('post'); });`,
      ...routes({ application: ['{{outlet}}'], home: ['{{x-card}}'], post: ['{{x-card}}'] }),
      ...components({ 'x-card': ['', undefined, 'export default 1;'] }),
      'src/ui/routes/post/-components/x-card/template.hbs': '',
    };
    const standIns =
      define('app/templates/post', ['app/src/ui/routes/post/template']) +
      define('app/components/routes/post/x-card', [
        'app/src/ui/routes/post/-components/x-card/template',
      ]);
    const { modulesAt, build } = await finished(sources, {
      'assets/app.js': bundleOf(sources) + standIns,
    });
    const { entries } = JSON.parse(build.styles().get('stylegraph.json'));
    const mapped = (route) =>
      Object.values(entries[`route:${route}`].modules)
        .map((file) => file.replace(/^src\/ui\/|\.\w+$/g, ''))
        .filter((name) => !/application|^src/.test(name));
    assert.deepEqual(modulesAt('/home'), mapped('home').sort());
    assert.deepEqual(
      modulesAt('/post'),
      [...mapped('post'), 'components/routes/post/x-card', 'templates/post'].sort(),
    );
  });

  test('similar routes of a large app share a file, and none lacks a module', async function (assert) {
    const names = Array.from({ length: 30 }, (_, i) => `r${i}`);
    const sources = {
      ...appWithRoutes(Object.fromEntries(names.map((name, i) => [name, `<C${i % 3} />`]))),
      ...Object.fromEntries([0, 1, 2].map((i) => [`app/components/c${i}.hbs`, ''])),
    };
    const bulk = (i) => Array.from({ length: 300 }, (_, j) => hash('sha256', `${i} ${j}`)).join();
    const code = bundleOf(sources).replace(
      /"real app\/components\/c(\d)"/g,
      (_, i) => `"${bulk(i)}"`,
    );
    const { filesAt, modulesAt } = await finished(sources, { 'assets/app.js': code });
    assert.true(new Set(names.map((name) => filesAt(`/${name}`)[0])).size < 15);
    for (const [i, name] of names.entries()) {
      const own = modulesAt(`/${name}`);
      assert.deepEqual(
        own.filter((one) => one.startsWith('comp')),
        [`components/c${i % 3}`],
      );
      assert.true(own.includes(`templates/${name}`));
    }
  });

  const MINIFIED = {
    'joined by commas': (code) => code.replaceAll(');\ndefine', '),define'),
    'joined to a condition': (code) =>
      `${code.replaceAll(');\ndefine', '),define').replace('define', 'if(define').slice(0, -2)},0)self.never=1`,
    'with no semicolons': (code) => code.replaceAll(';\n', '\n'),
  };
  test.each('modules are found', MINIFIED, async function (assert, minify) {
    const { modulesAt } = await finished(APP, { 'assets/app.js': minify(bundleOf(APP)) });
    assert.deepEqual(modulesAt('/home'), AT_HOME);
  });

  test('a module that is defined twice, or only sometimes, stays as it is', async function (assert) {
    const code =
      bundleOf(APP).replace('define("app/components/card"', 'self.x||$&') +
      define('app/components/spare');
    const { modulesAt } = await finished(APP, { 'assets/app.js': code });
    assert.deepEqual(
      modulesAt('/home'),
      [...AT_HOME, 'components/card', 'components/spare'].sort(),
    );
  });

  const MAPS = {
    beside: (map) => [
      '\n//# sourceMappingURL=https://maps.example/app-1.map',
      { 'assets/app-1.map': map },
    ],
    inline: (map) => [`\n//# sourceMappingURL=data:application/json;base64,${btoa(map)}`, {}],
    hidden: (map) => ['', { 'assets/app-0123456789.map': map }],
  };
  test.each(
    'each new file has its own part of a source map that is',
    MAPS,
    async function (assert, place) {
      const source = bundleOf(APP);
      const options = {
        configFile: false,
        minified: true,
        sourceMaps: true,
        sourceFileName: 'in.js',
      };
      const { code, map } = babel.transformSync(source, options);
      const [comment, maps] = place(JSON.stringify(map));
      const { filesAt, read } = await finished(APP, { 'assets/app.js': code + comment, ...maps });

      for (const file of [...filesAt('/post'), filesAt('/unknown')[0]]) {
        const mapFile = file.replace(/\.js$/, '.map');
        assert.strictEqual(read(file).endsWith(`${path.basename(mapFile)}\n`), comment !== '');
        const own = new SourceMap(JSON.parse(read(mapFile)));
        const found = read(file)
          .split('\n')
          .flatMap((text, line) =>
            Array.from(text.matchAll(/"real .*?"/g), (match) => [
              match[0],
              own.findEntry(line, match.index),
            ]),
          );
        assert.true(found.length > 0);
        for (const [text, { originalLine, originalColumn }] of found)
          assert.true(source.split('\n')[originalLine].startsWith(text, originalColumn), text);
      }
    },
  );

  test("the new files are loaded as the app's script was", async function (assert) {
    const name = `assets/app-${'a'.repeat(32)}.js`;
    const own = `"https://cdn.example/${name}" integrity="sha512-x sha256-y" crossorigin="anonymous"`;
    const { read } = await finished(APP, {
      'index.html': `<!doctype html><head><link rel="preload" as="script" href=${own}><script defer src=${own}></script>${link('/a.css')}</head>`,
      [name]: bundleOf(APP),
      'assets/app.js': null,
    });
    const html = read('index.html');
    const tags = Array.from(html.matchAll(/ (?:src|href)="(.*?\.js)"([^>]*)/g));
    assert.strictEqual(tags.length, 5);
    for (const [, url, attributes] of tags) {
      assert.true(/^https:..cdn.example.assets.stylegraph-\w+-[\da-f]{32}\.js$/.test(url), url);
      assert.true(
        attributes.startsWith(
          ` integrity="sha256-${hash('sha256', read(url), 'base64')}" crossorigin="anonymous"`,
        ),
      );
    }
    assert.true(
      /^<!doctype html><head><link [^>]*main[^>]* rel="preload" as="script"><template.*main[^>]* defer /s.test(
        html,
      ),
      html,
    );
    assert.strictEqual(read(name), bundleOf(APP));
  });

  test('a prerendered page lists only its own subset, and a page of another kind is left alone', async function (assert) {
    const other = pageWith('', '<script src="/assets/embed.js"></script>').replace(
      '<script src="/assets/app.js"></script>',
      '',
    );
    const { read, modulesAt } = await finished(APP, {
      'home/index.html': pageWith('', '<script id="fastboot-body-start"></script>'),
      'embed.html': other,
      'assets/embed.js': '',
    });
    assert.deepEqual(modulesAt('/home', 'home/index.html'), AT_HOME);
    assert.strictEqual(read('home/index.html').match(/stylegraph-first/g).length, 1);
    assert.strictEqual(read('embed.html'), other);
  });

  test('it goes together with global CSS, and a second run adds nothing', async function (assert) {
    const { read, modulesAt, folder, build, summary } = await finished(
      { ...APP, 'app/components/card.hbs': '<p class="card"></p>' },
      { 'index.html': pageWith(link('/assets/a.css')), 'assets/a.css': 'p{order:1}.card{order:2}' },
      { split: { components: true, global: true }, minChunkBytes: 0 },
    );
    const html = read('index.html');
    assert.true(html.includes('rel="stylegraph"'));
    assert.deepEqual(modulesAt('/home'), AT_HOME);
    assert.true(
      /CSS +Script +Routes\n +[\d,]+ +[\d,]+ +post\n +[\d,]+ +[\d,]+ +home/.test(summary),
      summary,
    );
    finishBuild(folder, build);
    assert.strictEqual(read('index.html').length, html.length);
    assert.deepEqual(modulesAt('/home'), AT_HOME);
  });

  const REFUSALS = {
    'would not cache': { 'sw.js': `caches.addAll(['/assets/app.js'])` },
    'not a plain list of modules': { 'assets/app.js': `(function () {${bundleOf(APP)}})()` },
    "doesn't load it": { 'index.html': '<body></body>' },
  };
  test.each(
    'the build says why it makes no split',
    Object.entries(REFUSALS),
    async function (assert, [reason, dist]) {
      const { summary, read } = await finished(APP, dist);
      assert.true(
        summary.includes("The app's script is not split") && summary.includes(reason),
        summary,
      );
      assert.strictEqual(read('index.html'), dist['index.html'] ?? pageWith(''));
    },
  );

  test.each(
    'a bundler with lazy routes refuses the option',
    ['Embroider', 'Vite'],
    async function (assert, name) {
      const host = { bundler: () => name, overrides: { split: false } };
      const [{ code, message, fix }] = (await check(APP, { ...ON, host })).records;
      assert.true(
        code === 'invalid-option' && message.includes(name) && fix.includes('splitAtRoutes'),
      );
    },
  );

  test("the report has each route's script, from the sources or from a build", async function (assert) {
    const config = { 'stylegraph.config.js': `module.exports = ${JSON.stringify(ON)};` };
    const { root, read, filesAt } = await finished({
      ...APP,
      ...config,
      'app/components/card.hbs': 'x'.repeat(5000),
    });
    const reported = async (...flags) => {
      await stylegraph(root, ['report', '--out', 'report.html', ...flags]);
      const html = fs.readFileSync(path.join(root, 'report.html'), 'utf8');
      const { visits } = JSON.parse(/id="data">(.*?)<\/script>/.exec(html)[1]).scripts;
      return Object.fromEntries(visits.map(({ name, bytes }) => [name, bytes]));
    };
    const estimated = await reported();
    assert.true(estimated['route:post'] > estimated['route:home'] + 5000);

    const [table] = /<template.*<\/template>.*?<\/script>/s.exec(read('index.html'));
    assert.strictEqual(
      (await reported('--built', 'dist'))['route:home'],
      (filesAt('/home').map(read).join('') + table).length,
    );
  });

  test("the loader's SHA-256 agrees with Node's", function (assert) {
    const sha256 = vm.runInNewContext(browserExport('ember/sha256', 'sha256'), {
      TextEncoder,
      btoa,
    });
    const texts = [...Array.from({ length: 130 }, (_, i) => 'a'.repeat(i)), 'é→😀'.repeat(9000)];
    assert.deepEqual(
      texts.map((text) => sha256(text)),
      texts.map((text) => hash('sha256', text, 'base64')),
    );
  });
});
