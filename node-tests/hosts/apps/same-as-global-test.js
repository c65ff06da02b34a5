'use strict';

// Vite builds each stylesheet twice: as the app's own CSS, and scoped beside a template.

const fs = require('node:fs');
const path = require('node:path');
const postcss = require('postcss');
const QUnit = require('qunit');
const { writeApp, writeFiles } = require('../../helpers/app');
const { setupBrowser } = require('./helpers/page');
const { CHECKOUT } = require('./helpers/workspace');

const { test } = QUnit;

const svg = (id) => `<svg xmlns="http://www.w3.org/2000/svg" id="${id}"/>`;
const json = JSON.stringify;

const templatesAsText = {
  name: 'templates-as-text',
  enforce: 'pre',
  transform: (code, id) => (id.endsWith('.hbs') ? `export default ${json(code)}` : null),
};

/**
 * `css` goes to app/components/card.css, or whatever `as` says. `links` are those of node_modules,
 * and `packages` are ours. `configOf` gives Vite's config.
 */
async function build(isScoped, { as = 'card.css', css, files, links, packages = [], ...rest }) {
  const {
    configOf = () => ({}),
    html = '<p class="a"></p>',
    head = '',
    options,
    imports = [],
  } = rest;
  const [stylesheet, template] = [
    `./components/${as}`,
    `./components/${isScoped ? 'card' : 'bare'}.hbs`,
  ];
  const root = writeApp({
    'package.json': json({
      name: 'app',
      imports: { '#app/*': './app/*' },
      devDependencies: Object.fromEntries(packages.map((name) => [name, '*'])),
    }),
    'index.html': `<!doctype html><html><head>${head}</head><body><main></main><script type="module" src="/app/app.js"></script></body></html>`,
    'app/app.js': `
      ${[...imports, ...(isScoped ? [] : [stylesheet])].map((one) => `import '${one}';`).join('')}
      import html from '${template}';
      document.querySelector('main').innerHTML = html;`,
    [`app/${template}`]: html,
    [`app/${stylesheet}`]: css,
    ...files,
  });
  const ours = packages.map((name) => [name, path.join(CHECKOUT, 'node_modules', name)]);
  for (const [name, target] of [...ours, ...Object.entries(links ?? {})]) {
    const link = path.join(root, 'node_modules', name);
    fs.mkdirSync(path.dirname(link), { recursive: true });
    fs.symlinkSync(path.resolve(root, target), link, 'junction');
  }

  const vite = await import('vite');
  const { default: stylegraph } = await import('ember-stylegraph/vite');
  const { plugins = [], ...config } = await configOf(root);
  const warnings = [];
  const log = (text) => warnings.push(text);
  await vite.build({
    ...config,
    root,
    configFile: false,
    logLevel: 'warn',
    customLogger: { ...vite.createLogger('silent'), warn: log, warnOnce: log },
    plugins: [templatesAsText, ...plugins, ...(isScoped ? [stylegraph(options)] : [])],
    build: { assetsInlineLimit: 0, ...config.build },
  });
  const site = path.join(root, 'dist');
  return { site, warnings, declarations: declarationsIn(site) };
}

/** `@media print ::before top: 0` for each declaration. An emitted file's URL gives way to its text. */
function declarationsIn(site) {
  const found = [];
  for (const file of fs.readdirSync(site, { recursive: true })) {
    if (!/^assets.*\.css$/.test(file)) continue;
    const withAssets = (value) =>
      value.replace(/url\(["']?(.*?)["']?\)/g, (_, url) => {
        const asset = path.join(site, url.startsWith('/') ? '' : path.dirname(file), url);
        return `url(${fs.existsSync(asset) ? fs.readFileSync(asset, 'utf8') : url})`;
      });
    const root = postcss.parse(fs.readFileSync(path.join(site, file), 'utf8'));
    root.walkDecls((declaration) => {
      let places = [''];
      for (let node = declaration.parent; node !== root; node = node.parent) {
        const own = node.selectors?.map(withoutNames) ?? [
          `@${node.name} ${/keyframes/.test(node.name) ? '' : node.params}`,
        ];
        places = own.flatMap((outer) => places.map((inner) => `${outer} ${inner}`));
      }
      const value = /animation/.test(declaration.prop)
        ? ''
        : withAssets(declaration.value).replace(/, /g, ',');
      for (const place of places) found.push(`${place}${declaration.prop}: ${value}`.trim());
    });
  }
  // The optimizer's own files start with a rule that matches nothing.
  return [...new Set(found)].filter((one) => !one.startsWith(':not(*)')).sort();
}

const withoutNames = (selector) => selector.replace(/\.[\w-]+/g, '').replaceAll('::', ':');

const alias = (root) => ({ resolve: { alias: [{ find: /^@\//, replacement: `${root}/app/` }] } });
const OLD_BROWSERS = () => ({ build: { cssTarget: ['safari13', 'firefox70', 'chrome80'] } });
const tailwind = async () => ({ plugins: [(await import('@tailwindcss/vite')).default()] });
const TAILWIND = { packages: ['tailwindcss', '@tailwindcss/vite'], configOf: tailwind };
const STORE = 'node_modules/.pnpm/kit/node_modules';

/** Each `has` something that shows that the feature was at work. */
const CASES = {
  'Sass with one compiler for sass-embedded': {
    as: 'card.scss',
    css: '@use "../styles/gaps"; .a { top: gaps.$gap }',
    files: { 'app/styles/_gaps.scss': '$gap: 1px + 2px;' },
    packages: ['sass-embedded'],
    has: /top: 3px/,
  },
  'prefixes for the default target': {
    css: '.a { user-select: none; backdrop-filter: blur(1px) }',
    has: /-webkit-user-select/,
  },
  'lowered values, queries, selectors and keyframes for `build.cssTarget`': {
    css: `
      .a { inset: 0; color: #0000ff80; appearance: none; animation: turn 1s }
      .a::file-selector-button { top: 1px }
      @media (width >= 40em) { .a:hover { top: 2px } }
      @keyframes turn { to { inset: 1px } }`,
    configOf: OLD_BROWSERS,
    has: /min-width:\s?40em/,
  },
  '`build.target`': {
    css: '.a { inset: 1px }',
    configOf: () => ({ build: { target: 'chrome80' } }),
    has: /left: 1px/,
  },
  'the Lightning CSS transformer, with a custom media query from another file': {
    css: `@import "../media.css"; @media (--wide) { .a { mask-size: 2px; top: 2gap } }`,
    files: { 'app/media.css': '@custom-media --wide (min-width: 40em);' },
    packages: ['lightningcss'],
    configOf: () => ({
      build: { cssMinify: 'lightningcss' },
      css: {
        transformer: 'lightningcss',
        lightningcss: {
          targets: { chrome: 80 << 16 },
          drafts: { customMedia: true },
          visitor: {
            Token: {
              dimension: ({ unit, value }) =>
                unit === 'gap' ? { raw: `${value * 4}px` } : undefined,
            },
          },
        },
      },
    }),
    has: /40em.* top: 8px/,
  },
  "an `@import` by package.json's `imports`, from the root, or by an alias": {
    css: `@import "#app/one.css"; @import "/app/two.css"; @import "@/three";`,
    files: {
      'app/one.css': '.a { top: 1px }',
      'app/two.css': '.a { order: 2 }',
      'app/three.css': '.a { z-index: 3 }',
    },
    configOf: alias,
    has: /order: 2[^]*top: 1px[^]*z-index: 3/,
  },
  "a `url()` by an alias, in a package, or by package.json's `imports`": {
    css: `.a { background: url(@/img/a.svg); list-style: url(kit/b.svg); cursor: url("#app/img/c.svg"), auto; fill: url(#here) }`,
    files: {
      'app/img/a.svg': svg('aliased'),
      'app/img/c.svg': svg('imported'),
      'node_modules/kit/package.json': json({ name: 'kit', exports: { './*': './img/*' } }),
      'node_modules/kit/img/b.svg': svg('packaged'),
    },
    configOf: alias,
    has: /aliased[^]*imported[^]*#here[^]*packaged/,
  },
  'a public file with `renderBuiltUrl`': {
    css: '.a { background: url(/img/a.svg) }',
    files: { 'public/img/a.svg': svg('public') },
    configOf: () => ({
      experimental: {
        renderBuiltUrl: (file, { type }) =>
          type === 'public' ? `https://cdn.example/${file}` : undefined,
      },
    }),
    has: /https:\/\/cdn.example\/img\/a.svg/,
  },
  'a public file under a base': {
    css: '.a { background: url(/img/a.svg) }',
    files: { 'public/img/a.svg': svg('public') },
    configOf: () => ({ base: '/shop/' }),
    has: /\/shop\/img\/a.svg/,
  },
  'a path that is passed to a Sass mixin, and those that a partial has itself': {
    as: 'card.scss',
    css: `@use "@/styles/kit"; .a { @include kit.picture("./a.svg"); list-style: kit.$dot }`,
    files: {
      'app/styles/_kit.scss': `
        $dot: url(img/dot.svg);
        @mixin picture($path) { background: url($path); cursor: url(./hand.svg), auto }`,
      'app/components/a.svg': svg('passed'),
      'app/styles/a.svg': svg('wrong'),
      'app/styles/hand.svg': svg('own'),
      'app/components/hand.svg': svg('wrong'),
      'app/styles/img/dot.svg': svg('variable'),
    },
    packages: ['sass'],
    configOf: alias,
    has: /passed[^]*own[^]*variable/,
  },
  'an alias and an `exports` map in Less': {
    as: 'card.less',
    css: '@import "@/gaps"; @import "kit/depths"; .a { top: @gap; z-index: @depth }',
    files: {
      'app/gaps.less': '@gap: 3px;',
      'node_modules/kit/package.json': json({ name: 'kit', exports: { './*': './less/*.less' } }),
      'node_modules/kit/less/depths.less': '@depth: 4;',
    },
    packages: ['less'],
    configOf: alias,
    has: /top: 3px[^]*z-index: 4/,
  },
  ...Object.fromEntries(
    ['css', 'scss', 'less'].map((language) => [
      `under pnpm, a package's .${language} that names its own dependency`,
      {
        as: `card.${language}`,
        css: `@import "kit/all.${language}";`,
        files: {
          [`${STORE}/kit/package.json`]: json({ name: 'kit' }),
          [`${STORE}/kit/all.${language}`]: `@import "inner/part.${language}"; .a { background: url(inner/a.svg) }`,
          [`${STORE}/inner/package.json`]: json({ name: 'inner' }),
          [`${STORE}/inner/part.${language}`]: '.a { order: 7 }',
          [`${STORE}/inner/a.svg`]: svg('inner'),
        },
        links: { kit: `${STORE}/kit` },
        packages: ['sass', 'less'],
        configOf: () => ({ css: { preprocessorOptions: { scss: { logger: { warn() {} } } } } }),
        has: /id="inner"[^]*order: 7/,
      },
    ]),
  ),
  'PostCSS plugins, with definitions in an imported file': {
    css: `@import "../shared.css"; @media (--wide) { .a { top: $gap } }`,
    files: {
      'app/shared.css': '@import "./gaps.css"; @custom-media --wide (min-width: 40em);',
      'app/gaps.css': '$gap: 3px;',
    },
    configOf: () => ({
      css: {
        postcss: { plugins: [require('postcss-simple-vars')(), require('postcss-custom-media')()] },
      },
    }),
    has: /40em.* top: 3px/,
  },
  "Tailwind's directives and functions": {
    ...TAILWIND,
    css: `
      @reference "#app/theme.css";
      .a {
        @apply text-brand shadow-sm hover:underline;
        top: --spacing(3);
        border-color: --alpha(red / 50%);
        width: theme(--breakpoint-md);
        @variant dark { order: 1 }
      }`,
    files: {
      'app/theme.css': '@import "tailwindcss"; @theme { --color-brand: teal }',
    },
    has: /prefers-color-scheme:\s?dark.* order: 1[^]*@property --tw-shadow[^]*color: var\(--color-brand,\s?teal\)/,
  },
};

QUnit.module("Scoped CSS gets what the app's own CSS gets", function (hooks) {
  const { openBuild } = setupBrowser(hooks);
  // Vite sets this for the whole process, and keeps to what it finds there.
  hooks.beforeEach(() => void delete process.env.NODE_ENV);

  test.each('the same declarations and assets', CASES, async function (assert, given) {
    const [global, scoped] = [await build(false, given), await build(true, given)];
    const onlyIn = (one, other) => one.declarations.filter((x) => !other.declarations.includes(x));
    assert.deepEqual(onlyIn(scoped, global), onlyIn(global, scoped));
    assert.true(given.has.test(scoped.declarations.join('\n')), scoped.declarations.join('\n'));
    assert.deepEqual(scoped.warnings, []);
  });

  test('`composes` goes through an `exports` map', async function (assert) {
    const given = {
      as: 'look.module.css',
      css: `.a { composes: button from 'kit/button.css'; top: 1px }`,
      files: {
        'app/components/card.js': `import look from './look.module.css'; window.look = look.a;`,
        'node_modules/kit/package.json': json({ name: 'kit', exports: { './*': './css/*' } }),
        'node_modules/kit/css/button.css': '.button { order: 5 }',
      },
      imports: ['./components/card.js'],
      options: { dialect: 'css-modules' },
    };
    const [global, scoped] = [await build(false, given), await build(true, given)];
    assert.deepEqual(scoped.declarations, ['order: 5', 'top: 1px']);
    assert.deepEqual(scoped.declarations, global.declarations);
  });

  test.each(
    'a lowered `light-dark()` works across files',
    {
      'the scheme is scoped': {
        global: ':root { color-scheme: light } p { color: light-dark(red, lime) }',
        css: '.a { color-scheme: dark }',
      },
      'the scheme is global': {
        global: ':root { color-scheme: dark }',
        css: '.a { color: light-dark(red, lime) }',
      },
      "the scheme is in Ember's app.css, which Vite only copies": {
        head: '<link rel="stylesheet" href="/assets/app.css">',
        global: 'p { top: 0 }',
        css: '.a { color: light-dark(red, lime) }',
        files: { 'app/styles/app.css': ':root { color-scheme: dark }' },
        copies: { 'assets/app.css': ':root { color-scheme: dark }' },
      },
      'the scheme is in the page, where nothing lowers it': {
        head: '<meta name="color-scheme" content="dark">',
        global: 'p { top: 0 }',
        css: '.a { color: light-dark(red, lime) }',
      },
    },
    async function (assert, { global, files, copies = {}, ...given }) {
      const built = await build(true, {
        ...given,
        files: { 'app/global.css': global, ...files },
        imports: ['./global.css'],
        configOf: () => ({ build: { cssTarget: 'chrome100', cssMinify: 'lightningcss' } }),
      });
      writeFiles(built.site, copies);
      assert.true(built.declarations.some((one) => one.includes('var(--lightningcss-light')));
      assert.strictEqual(await (await openBuild(built)).style('p', 'color'), 'rgb(0, 255, 0)');
    },
  );

  test('the optimizer sees what was lowered', async function (assert) {
    // The lowered `inset` sets `top`, and so must stay behind the `top` of the other class.
    const built = await build(true, {
      html: '<p id="both" class="a b"></p><p class="a"></p><p class="c"></p>',
      css: '.a { position: fixed; top: 1px } .b { inset: 2px } .c { top: 1px } .gone::placeholder { top: 9px }',
      configOf: OLD_BROWSERS,
    });
    assert.strictEqual(await (await openBuild(built)).style('#both', 'top'), '2px');
    assert.false(built.declarations.join().includes('9px'));
  });

  test.each(
    "the minifier's own shortcuts change no style",
    {
      'a fallback': ['.a { color: lime; color: future-color(1) }', 'color', 'rgb(0, 255, 0)'],
      'longhands that make up a shorthand': [
        `p { border-image-slice: 3 } .a { border-width: 1px; border-style: solid; border-color: red }`,
        'border-image-slice',
        '3',
      ],
      'a length with no unit': ['.a { order: 1; margin: 1px; padding: 10 }', 'padding-top', '0px'],
      'a list that the browser drops': ['.a::-moz-focus-inner, .a { order: 1 }', 'order', '0'],
      'two kinds of transform': ['.a { transform: scale(2); translate: 1px }', 'translate', '1px'],
      'a fallback in keyframes': [
        '.a { animation: x 99s } @keyframes x { 0%, to { color: lime; color: future-color(1) } }',
        'color',
        'rgb(0, 255, 0)',
      ],
    },
    async function (assert, [css, property, value]) {
      assert.strictEqual(
        await (await openBuild(await build(true, { css }))).style('p', property),
        value,
      );
    },
  );

  test('a rule that the minifier refuses ships as written, with a warning there', async function (assert) {
    const { declarations, warnings } = await build(true, {
      css: '.a { user-select: none }\n.a:hover { *zoom: 1; top: 0 }',
      configOf: () => ({ build: { cssMinify: 'lightningcss' } }),
    });
    assert.true(
      /top: 0[^]*-webkit-user-select|-webkit-user-select[^]*top: 0/.test(declarations.join()),
    );
    assert.true(
      /card.css:2:1: warning: This rule could not be given vendor prefixes/.test(warnings.join()),
    );
  });

  test("Tailwind's equal `@property` rules ship once, and `layerName` lets utilities win", async function (assert) {
    const given = {
      ...TAILWIND,
      html: '<p class="hint mt-6"></p>',
      css: '@reference "../app.css"; .hint { @apply mt-1 shadow-sm }',
      files: {
        'app/app.css': '@import "tailwindcss";',
        'app/components/other.hbs': '<i></i>',
        'app/components/other.css': '@reference "../app.css"; i { @apply shadow-lg }',
      },
      imports: ['./app.css'],
    };
    const plain = await build(true, given);
    assert.deepEqual(plain.warnings, []);
    assert.strictEqual(await (await openBuild(plain)).style('p', 'margin-top'), '4px');

    const layered = await build(true, { ...given, options: { layerName: 'components' } });
    assert.strictEqual(await (await openBuild(layered)).style('p', 'margin-top'), '24px');
    for (const { site } of [plain, layered]) {
      const [file] = fs
        .readdirSync(`${site}/assets`)
        .filter((one) => /^stylegraph.*css$/.test(one));
      const css = fs.readFileSync(`${site}/assets/${file}`, 'utf8');
      assert.strictEqual(css.match(/@property --tw-shadow\{/g).length, 1);
    }
  });

  test.each(
    'our own syntax comes through',
    {
      Tailwind: { ...TAILWIND, start: '@reference "tailwindcss"; .a { @apply z-10 }' },
      'Lightning CSS': {
        start: '@custom-media --all (min-width: 0); @media (--all) { .a { z-index: 10 } }',
        packages: ['lightningcss'],
        configOf: () => ({
          css: { transformer: 'lightningcss', lightningcss: { drafts: { customMedia: true } } },
        }),
      },
    },
    async function (assert, { start, ...given }) {
      const built = await build(true, {
        ...given,
        html: '<div class="a"><p id="late">{{yield}}</p><u class="{{@kind}}"></u></div>',
        css: `${start}
          & { top: 1px }
          .a :deep(i) { order: 2 }
          :global(.dark) .a { order: 3 }
          .a > p { order: 4 }
          /* @dynamic */
          .from-data { order: 4 }
          .gone b { order: 5 }`,
      });
      const page = await openBuild(built);
      await page.raw.evaluate(() => {
        document.body.className = 'dark';
        document.querySelector('p').innerHTML = '<i></i>';
        document.querySelector('u').classList.add('from-data');
      });
      const asked = [
        ['div', 'z-index'],
        ['div', 'top'],
        ['i', 'order'],
        ['div', 'order'],
        ['u', 'order'],
      ];
      assert.deepEqual(await Promise.all(asked.map((one) => page.style(...one))), [
        '10',
        '1px',
        '2',
        '3',
        '4',
      ]);
      assert.deepEqual(built.warnings.join().match(/card.css:\d+/g), ['card.css:8']);
    },
  );

  test("what Tailwind's variants add to a selector stays global", async function (assert) {
    const built = await build(true, {
      ...TAILWIND,
      html: `<div class="group" data-on><p class="a"><b></b></p><u class="group-data-on:order-5"></u><i class="b"></i></div>`,
      css: `
        @reference "../app.css";
        @import "./part.css";
        .a { @apply dark:order-1 group-data-on:z-10 [&_s]:order-3; @variant night { top: 4px } }
        b { @apply dark:order-2 }`,
      files: {
        'app/app.css': `
          @import "tailwindcss";
          @custom-variant dark (&:where(.dark, .dark *));
          @custom-variant night (&:where([data-night] *));`,
        'app/components/part.css': '.b { @apply order-6 }',
      },
      imports: ['./app.css'],
    });
    const page = await openBuild(built);
    await page.raw.evaluate(() => {
      document.documentElement.className = 'dark';
      document.body.dataset.night = '';
      document.querySelector('p').append(document.createElement('s'));
      document.body.insertAdjacentHTML('beforeend', '<q class="b"></q>');
    });
    const orders = await Promise.all([...'pbsuiq'].map((tag) => page.style(tag, 'order')));
    assert.deepEqual(orders, ['1', '2', '3', '5', '6', '0']);
    assert.deepEqual(
      [await page.style('p', 'z-index'), await page.style('p', 'top')],
      ['10', '4px'],
    );
    assert.deepEqual(built.warnings, []);
  });

  test('a `<style scoped>` in a package that is not built with the app is reported', async function (assert) {
    const { warnings } = await build(true, {
      css: '.a { top: 0 }',
      files: { 'node_modules/kit/badge.hbs': '<i></i>\n<style scoped>i { top: 0 }</style>' },
      imports: ['kit/badge.hbs'],
    });
    assert.true(
      /kit\/badge.hbs:2:1: warning: The build does not scope this/.test(warnings.join()),
      warnings.join(),
    );
  });

  test("a mistake in `@apply` is shown at the class, in Tailwind's words", async function (assert) {
    await assert.rejects(
      build(true, {
        ...TAILWIND,
        css: '@reference "tailwindcss";\n.a {\n  @apply mt-1 nope-3;\n}',
      }),
      /card.css:3:15: error: Cannot apply unknown utility class `nope-3`/,
    );
  });
});
