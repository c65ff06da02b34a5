'use strict';

const path = require('node:path');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { surveyGlobalCss } = require('../../dist/tools/global/survey');
const { writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

async function survey(files) {
  const { program } = await new Pipeline('production').compile(new Files(writeApp(files)));
  return surveyGlobalCss(program);
}

const selectorsIn = (groups) => groups.flatMap(({ rules }) => rules.map((one) => one.selector));
const rulesFor = (selectors) => selectors.map((selector) => `${selector} { top: 0 }`).join('\n');
const addon = (more) => JSON.stringify({ keywords: ['ember-addon'], ...more });

/** An app that imports a library with this code. */
const library = (code) => ({
  'app/app.js': `import 'lib';`,
  'node_modules/lib/package.json': '{}',
  'node_modules/lib/index.js': code,
});

/** An addon with this index.js, and a library that it may bring to the page. */
const shim = (code) => ({
  'package.json': '{ "devDependencies": { "kit": "*" } }',
  'node_modules/kit/package.json': addon({ peerDependencies: { lib: '*' } }),
  'node_modules/kit/index.js': code,
  'node_modules/lib/package.json': '{}',
  'node_modules/lib/dist/lib.js': '"of-lib"',
});

suite('stylegraph check --global', function () {
  test('it lists rules by their Sass source, largest first, in an app with no scoped CSS', async function (assert) {
    const root = writeApp({
      'app/templates/application.hbs': '<p class="page"><Card /></p>',
      'app/components/card.hbs': '<p class="page card"></p>',
      'app/styles/app.scss': '@use "old";\n.page { top: 0 }\n.gone { top: 0 }\n.card { left: 0 }',
      'app/styles/_old.scss': '.page {\n  &-old { color: red }\n  .older { color: blue }\n}',
    });
    const { status, stdout } = await stylegraph(root, ['check', '--global', '--max-warnings', '0']);
    assert.strictEqual(status, 0);
    assert.strictEqual(
      stdout,
      `Global rules with a class that no template or script mentions:

app/styles/_old.scss: 2 rules, 44 bytes
  line 2  20  .page-old     no page-old
  line 3  24  .page .older  no older

app/styles/app.scss: 1 rule, 12 bytes
  line 3  12  .gone  no gone

Global rules that only one template can match:

app/components/card.hbs: 1 rule, 13 bytes
  app/styles/app.scss:4  13  .card

Global CSS: 5 rules, 81 bytes
Probably unused: 3 rules, 56 bytes
Ready to be scoped: 1 rule, 13 bytes

A class could still come from data, as in \`class={{@post.status}}\` or HTML from a server. Check before you delete a rule.

0 errors, 0 warnings
`,
    );
    const { global } = JSON.parse((await stylegraph(root, ['check', '--global', '--json'])).stdout);
    assert.deepEqual(global.unused[1].rules, [
      { file: 'app/styles/app.scss', line: 3, selector: '.gone', bytes: 12, missing: ['gone'] },
    ]);
  });

  test('it allows for every way that the app can mention a class', async function (assert) {
    const used = `.a .tone-warm .big--wide .passed .listed .keyed .size-s .is-open .on-page .in-svg
      .translated .active .ember-view .a:not(.no) :is(.a,.no) .no,.a p`.split(/\s+/);
    const unused = ['.no', '.a .no', '.a:has(.no)', ':is(.no, .nor)', '.remarked', '.toned'];
    const { unused: found } = await survey({
      'app/styles/app.css': '@import "more.css";',
      'app/styles/more.css': rulesFor([...used, ...unused]),
      'app/index.html': '<body class="on-page"></body>',
      'app/templates/a.hbs': `{{! remarked }}<X class="a tone-{{@t}} {{@b}}--wide" @kind="passed" />`,
      'app/utils/a.js': 'export default (s) => [f("listed"), { keyed: true }, `size-${s}`];',
      'app/mixins/a.js': `export default { classNameBindings: ['isOpen'] };`,
      'public/logo.svg': '<svg class="in-svg"></svg>',
      'translations/en.yaml': `hi: <b class="translated">Hi</b>`,
    });
    assert.deepEqual(selectorsIn(found), unused);
  });

  test('it allows for addons and for the libraries that are imported', async function (assert) {
    const used = ['.v1', '.tip-left', '.v2', '.inner', '.cm-keyword', '.in-repo'];
    const unused = ['.of-tool', '.of-test'];
    const names = ['ember-one', 'two', 'editor', 'tool', 'ember-absent'];
    const { unused: found, notInstalled } = await survey({
      'package.json': JSON.stringify({
        devDependencies: Object.fromEntries(names.map((name) => [name, '*'])),
        'ember-addon': { paths: ['lib/own'] },
      }),
      'app/app.js': `import 'editor';`,
      'app/styles/app.css': rulesFor([...used, ...unused]),
      'lib/own/package.json': addon(),
      'lib/own/addon/a.hbs': '<p class="in-repo"></p>',
      'node_modules/ember-one/package.json': addon({ dependencies: { deep: '*' } }),
      'node_modules/ember-one/addon/a.hbs': '<p class="v1 tip-{{@side}}"></p>',
      'node_modules/ember-one/tests/a.hbs': '<p class="of-test"></p>',
      'node_modules/deep/package.json': addon(),
      'node_modules/deep/app/a.hbs': '<p class="inner"></p>',
      'node_modules/two/package.json': addon({ 'ember-addon': { version: 2 } }),
      'node_modules/two/dist/a.js': String.raw`precompileTemplate("<p class=\"v2\"></p>")`,
      'node_modules/editor/package.json': '{}',
      'node_modules/editor/index.js': 'node.className = "cm-" + style;',
      'node_modules/tool/package.json': '{}',
      'node_modules/tool/index.js': '"of-tool"',
    });
    assert.deepEqual(selectorsIn(found), unused);
    assert.deepEqual(notInstalled, ['ember-absent']);
  });

  // Each has the classes that are live, and the files that make them so.
  test.each(
    'it lists no live rule',
    {
      'utility classes in the page': [
        'w-1/2 hide@s wide-100% rows-[9px,auto] +round :lead größe !m-0 a&b',
        {
          'app/index.html': `<p class="w-1/2 hide@s wide-100% rows-[9px,auto] +round :lead größe !m-0"><i class='a&amp;b'>`,
        },
      ],
      'utility classes in strings': [
        'md:flex w-1/3 p-1.5 h-[3px] größe bare',
        {
          'app/app.js': String.raw`f('<b class="md:flex w-1/3">', "<i class=\"p-1.5\">", 'h-[3px]', 'gr\u00f6\xdfe', '<u class=bare>');`,
        },
      ],
      'utility classes in a library, a picture and a translation': [
        'lg:w-1/4 fill-[#fff] sm:block',
        {
          ...library(`el.innerHTML = '<p class="lg:w-1/4">';`),
          'public/a.svg': '<path class="fill-[#fff]"/>',
          'translations/de.json': String.raw`{ "hi": "<b class=\"sm:block\">dead</b>" }`,
        },
      ],
      'joined names': [
        'tone-red size-m tab--on p-4 col6 iconhome row_2',
        {
          'app/app.js': `f(['tone', k].join('-'), 'size-'.concat(k), [k, 'on'].join('--'), \`p-\${n}\`, 'col' + n);
            el.classList.add('icon' + name);
            const parts = ['row', n]; f(parts.join('_'));`,
        },
      ],
      'names that start with a constant': [
        'toast--error menu-open nav_top far-left',
        {
          'app/utils/names.js': `export const NS = 'far';`,
          'app/app.js': `import { NS } from './utils/names';
            const BLOCK = 'toast', options = { base: 'menu' }, N = 'nav';
            f(\`\${BLOCK}--\${kind}\`, options.base + '-' + state, [N, side].join('_'), \`\${NS}-\${side}\`);`,
        },
      ],
      'names that start with a property or an argument': [
        'chip--big tag-new card__top',
        {
          'app/components/chip.hbs': '<p class="{{this.block}}--{{@size}}"></p>',
          'app/components/chip.js': `export default class { block = 'chip'; }`,
          'app/components/label.hbs': '<p class={{concat @base "-" @kind}}></p>',
          'app/helpers/bem.js': 'export default (block, part) => `${block}__${part}`;',
          'app/templates/a.hbs': '<Label @base="tag" /><p class={{bem "card" @part}}></p>',
        },
      ],
      'a minified library': [
        'mfp-bg pop--up after-regex in-literal',
        library(
          'var n="pop",r=/["\'`]/g;e.className="mfp-"+t;f("".concat(n,"--").concat(t),a/b,"after-regex",`${{a:`in-literal`}.a}`)// "dead"',
        ),
      ],
      'what a library requires, or loads by a built path': [
        'core-gutter mode-css',
        {
          ...library(`require('core'); require('./modes/' + name);`),
          'node_modules/lib/modes/css.js': '"mode-css"',
          'node_modules/lib/unused.js': '"dead"',
          'node_modules/core/package.json': '{ "main": "c" }',
          'node_modules/core/c.js': '"core-gutter"',
        },
      ],
      'app.import': [
        'pop-bg bower-bg',
        {
          'package.json': '{ "devDependencies": { "lib": "*", "tool": "*" } }',
          'ember-cli-build.js': `require('tool'); app.import('node_modules/lib/p.js');
            app.import({ production: 'bower_components/b/b.js' });`,
          'node_modules/lib/package.json': '{}',
          'node_modules/lib/p.js': '"pop-bg"',
          'node_modules/lib/other.js': '"dead"',
          'node_modules/tool/package.json': '{}',
          'node_modules/tool/index.js': '"dead"',
          'bower_components/b/b.js': '"bower-bg"',
        },
      ],
      "an addon's this.import": ['of-lib', shim(`this.import('node_modules/lib/dist/lib.js');`)],
      treeForVendor: ['of-lib', shim(`new Funnel(path.dirname(require.resolve('lib')));`)],
      'ember-cli-node-assets': ['of-lib', shim(`x = { nodeAssets: { lib: { import: files } } };`)],
      'a build script in several files': [
        'of-lib',
        {
          ...shim(`require('./more');`),
          'node_modules/kit/more.js': `resolve.sync('lib/dist/lib');`,
        },
      ],
      'a peer dependency': [
        'of-lib',
        { ...shim(''), 'node_modules/kit/addon/components/a.js': `import 'lib/dist/lib';` },
      ],
      "an addon's markup in the page": [
        'splash',
        shim(`module.exports = { contentFor: () => '<p class="splash"></p>' };`),
      ],
      dynamicClasses: [
        'draft status-new hljs-tag hljs-name',
        {
          'stylegraph.config.js': `module.exports = { dynamicClasses: ['draft', 'status-*', /^hljs-/g] };`,
        },
      ],
    },
    async function (assert, [live, files]) {
      const escaped = live.split(' ').map((name) => `.${name.replace(/[^\wöß-]/g, '\\$&')}`);
      const { unused } = await survey({
        'app/templates/application.hbs': '<p></p>',
        'app/styles/app.css': rulesFor([...escaped, '.dead']),
        ...files,
      });
      assert.deepEqual(selectorsIn(unused), ['.dead']);
    },
  );

  test('a rule is ready to be scoped only if it would match the same there', async function (assert) {
    const ready = ['.leaf', '.leaf p', '.leaf > .own:hover', '.box'];
    const staying = [
      '.shared',
      '.tied',
      '.shared .tied',
      '.open p',
      '.next + p',
      '.set',
      'nav .in',
    ];
    const { scopable } = await survey({
      'app/styles/app.css': rulesFor([...ready, ...staying]),
      'app/components/a.hbs':
        '<div class="leaf shared next in"><p class="own tied set">{{@a}}</p></div>',
      'app/components/b.hbs': '<div class="box shared"><p class="open">{{yield}}</p></div>',
      'app/utils/a.js': `document.querySelector('.set');`,
    });
    assert.deepEqual(selectorsIn(scopable), ready);
    assert.deepEqual(
      scopable.map(({ file }) => path.basename(file)),
      ['a.hbs', 'b.hbs'],
    );
  });

  test('it finds the Sass of addons and of their addons, and says what it could not read', async function (assert) {
    const app = {
      'package.json': '{ "devDependencies": { "kit": "*", "absent": "*" } }',
      'node_modules/kit/package.json':
        '{ "keywords": ["ember-addon"], "dependencies": { "base": "*" } }',
      'node_modules/kit/app/styles/kit-theme.scss': '@import "base-theme";',
      'node_modules/kit/node_modules/base/package.json': '{ "keywords": ["ember-addon"] }',
      'node_modules/kit/node_modules/base/app/styles/base-theme.scss': '$top: 0;',
      'app/styles/app.scss': '@import "kit-theme";\n@import "absent";\n.gone { top: $top }',
    };
    const { unused, unread } = await survey(app);
    assert.deepEqual([selectorsIn(unused), unread], [['.gone'], ['"absent" is not installed.']]);
    const broken = await survey({ 'app/styles/app.scss': '\n.a { top: $none }' });
    assert.deepEqual(broken.unread, ['app/styles/app.scss:2: Undefined variable.']);
  });
});

suite('stylegraph check --format github', function () {
  test("it prints an annotation for each diagnostic, with its path from the repository's root", async function (assert) {
    const root = writeApp({
      'web, a/app/components/x.hbs': '<p></p>',
      'web, a/app/components/x.css': '\n  p[type="5%"] { top: 0 }',
    });
    const args = ['check', '--format', 'github', '--max-warnings', '0'];
    const { status, stdout } = await stylegraph(path.join(root, 'web, a'), args, {
      GITHUB_WORKSPACE: root,
    });
    const [annotation, ...rest] = stdout.split('\n');
    assert.strictEqual(status, 1);
    assert.true(
      annotation.startsWith(
        '::warning file=web%2C a/app/components/x.css,line=2,col=3,title=stylegraph unused-rule::`p[type="5%25"]` never matches',
      ),
      annotation,
    );
    assert.true(annotation.includes('.%0AFix: '));
    assert.deepEqual(rest, ['0 errors, 1 warning', '']);
    assert.strictEqual((await stylegraph(root, ['check', '--format', 'gitlab'])).status, 2);
  });
});
