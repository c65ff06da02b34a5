'use strict';

const { spawn } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { module: suite, test } = require('qunit');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { Memo } = require('../../dist/shared/memo');
const { builtFrom, writeApp, writeFiles } = require('../helpers/app');
const { BIN, eventually } = require('../helpers/cli');

const X = { 'app/components/x.hbs': '<p></p>' };
const PLAIN = { ...X, 'app/components/x.css': 'p { order: N }' };
const SASSY = (request) => ({
  ...X,
  'app/components/x.scss': `@use "${request}" as v; p { order: v.$n }`,
});
const replacing = (n) => `{ css: (_, css) => ({ content: css.replace('N', ${n}) }) }`;
const plugin = (n) => `{ postcssPlugin: 'n', Once: (css) => css.replaceValues(/N/, '' + ${n}) }`;
const cjs = (value, start = '') => `${start}\nmodule.exports = ${value};`;
const esm = (value, start = '') => `${start}\nexport default ${value};`;

/** Each has an app, and the files that make its one rule `order: n`. */
const KINDS = {
  'a preprocessor': [
    PLAIN,
    (n) => ({ 'stylegraph.config.js': cjs(`{ preprocessors: ${replacing(n)} }`) }),
  ],
  'a config that is an ES module': [
    PLAIN,
    (n) => ({ 'stylegraph.config.mjs': esm(`{ preprocessors: ${replacing(n)} }`) }),
  ],
  'a plugin of CSS Modules': [
    {
      'app/components/x.hbs': '<p local-class="a"></p>',
      'app/components/x.css': '.a { order: N }',
    },
    (n) => ({
      'stylegraph.config.js': cjs(
        `{ dialect: 'css-modules', cssModules: { plugins: [${plugin(n)}] } }`,
      ),
    }),
  ],
  'what a required module requires': [
    {
      ...PLAIN,
      'stylegraph.config.js': cjs(
        `{ preprocessors: ${replacing('n')} }`,
        `const n = require('./a');`,
      ),
      'a/index.js': cjs(`require(__dirname + '/../tokens.json').n`),
    },
    (n) => ({ 'tokens.json': `{ "n": ${n} }` }),
  ],
  'which file a request leads to': [
    {
      ...PLAIN,
      'stylegraph.config.js': cjs(
        `{ preprocessors: ${replacing('n')} }`,
        `const n = require('./n');`,
      ),
    },
    (n) =>
      [
        { 'n.json': '1' },
        { 'n.js': cjs(2) },
        { 'n.js': null, 'n.json': null, 'n/index.js': cjs(3) },
      ][n - 1],
  ],
  'what an imported module imports': [
    {
      ...PLAIN,
      'stylegraph.config.mjs': esm(
        `{ preprocessors: ${replacing('n')} }`,
        `import { n } from './a.mjs';`,
      ),
      'a.mjs': `import 'node:path';\nexport * from './b/c.mjs';`,
      'b/c.mjs': `import all from './d.cjs';\nexport const { n } = all;`,
    },
    (n) => ({ 'b/d.cjs': cjs(`{ n: ${n} }`) }),
  ],
  'an ES module that a config requires': [
    {
      ...PLAIN,
      'stylegraph.config.js': cjs(`{ preprocessors: ${replacing(`require('./n.mjs').default`)} }`),
    },
    (n) => ({ 'n.mjs': esm(n) }),
  ],
  'a file that a config reads': [
    {
      ...PLAIN,
      'stylegraph.config.mjs': esm(
        `{ preprocessors: ${replacing('n')} }`,
        `import { readFileSync } from 'node:fs';
        const n = readFileSync(new URL('n.txt', import.meta.url), 'utf8');`,
      ),
    },
    (n) => ({ 'n.txt': `${n}` }),
  ],
  'a PostCSS config': [PLAIN, (n) => ({ 'postcss.config.js': cjs(`{ plugins: [${plugin(n)}] }`) })],
  'what a PostCSS config imports': [
    {
      ...PLAIN,
      'postcss.config.mjs': esm(`{ plugins: [${plugin('n')}] }`, `import n from './n.mjs';`),
    },
    (n) => ({ 'n.mjs': esm(n) }),
  ],
  "a source of Tailwind's": [
    {
      ...X,
      'package.json': '{ "name": "app", "devDependencies": { "@tailwindcss/vite": "*" } }',
      'vite.config.js': `import tailwind from '@tailwindcss/vite';`,
      'app/components/x.css': '@plugin "../../n.cjs"; p { @apply nth }',
    },
    (n) => ({ 'n.cjs': cjs(`({ addUtilities }) => addUtilities({ '.nth': { order: '${n}' } })`) }),
  ],
  'the load paths of ember-cli-build.js': [
    { ...SASSY('n'), 'v1/_n.scss': '$n: 1;', 'v2/_n.scss': '$n: 2;', 'v3/_n.scss': '$n: 3;' },
    (n) => ({ 'ember-cli-build.js': `({ sassOptions: { includePaths: ['v${n}'] } })` }),
  ],
  'the paths of tsconfig.json': [
    { ...SASSY('kit/n'), 'v1/_n.scss': '$n: 1;', 'v2/_n.scss': '$n: 2;', 'v3/_n.scss': '$n: 3;' },
    (n) => ({ 'tsconfig.json': `{ "compilerOptions": { "paths": { "kit/*": ["v${n}/*"] } } }` }),
  ],
  'a partial that hides another': [
    SASSY('n'),
    (n) => ({ [`${['.', 'app/styles', 'app/components'][n - 1]}/_n.scss`]: `$n: ${n};` }),
  ],
  'a Less file that hides another': [
    { ...X, 'app/components/x.less': '@import "n"; p { order: @n }' },
    (n) => ({ [`${['.', 'app/styles', 'app/components'][n - 1]}/n.less`]: `@n: ${n};` }),
  ],
  "a package's exports": [
    {
      ...SASSY('#n'),
      ...Object.fromEntries([1, 2, 3].map((n) => [`v${n}.scss`, `$n: ${n};`])),
    },
    (n) => ({ 'package.json': `{ "name": "app", "imports": { "#n": "./v${n}.scss" } }` }),
  ],
};

function appWith(files) {
  const root = writeApp(files);
  fs.symlinkSync(path.join(__dirname, '../../node_modules'), `${root}/node_modules`, 'junction');
  return root;
}

function watching(root, out) {
  const child = spawn(process.execPath, [BIN, 'build', '--out', out, '--watch'], { cwd: root });
  const job = { builds: 0, stop: () => child.kill() };
  child.stdout.on('data', (text) => (job.builds += String(text).split('Built').length - 1));
  const css = path.join(root, out, 'assets/stylegraph.css');
  job.shows = (text) =>
    eventually(() => fs.existsSync(css) && fs.readFileSync(css, 'utf8').includes(text));
  return job;
}

suite('no result is stale', function () {
  test.each('after a change to', KINDS, async function (assert, [app, filesFor]) {
    const root = appWith(app);
    const pipeline = new Pipeline('production');
    for (const n of [1, 2, 3]) {
      writeFiles(root, filesFor(n));
      const { css } = builtFrom(root, await pipeline.compile(new Files(root)));
      assert.strictEqual(/order:(\w+)/.exec(css)[1], `${n}`);
    }
  });

  test.each(
    'an imported module that no longer parses is reported at its line',
    { '.mjs': ['mjs', {}], 'type: module': ['js', { 'package.json': '{ "type": "module" }' }] },
    async function (assert, [ending, more]) {
      const root = appWith({
        ...PLAIN,
        ...more,
        [`stylegraph.config.${ending}`]: esm(
          `{ preprocessors: ${replacing('n')} }`,
          `import n from './n.${ending}';`,
        ),
      });
      const pipeline = new Pipeline('production');
      const after = (text) =>
        pipeline.compile(new Files(writeFiles(root, { [`n.${ending}`]: text })));
      await after(esm(1));
      await assert.rejects(after('\nconst = 1;'), /n\.m?js:2:7: error/);
      assert.strictEqual(builtFrom(root, await after(esm(2))).css, '.a{order:2}');
    },
  );

  test('after a change to `namespacing`, with Sass', async function (assert) {
    const root = appWith({
      'app/styles/app.scss': '@import "pod-styles";',
      'app/components/x/styles.scss': 'p { top: 0 }',
    });
    const pipeline = new Pipeline('development');
    for (const namespacing of [true, false, true]) {
      const options = { dialect: 'ember-component-css', componentCss: { namespacing } };
      writeFiles(root, { 'stylegraph.config.js': cjs(JSON.stringify(options)) });
      const { css } = builtFrom(root, await pipeline.compile(new Files(root)));
      assert.strictEqual(css.includes('__x__'), namespacing);
    }
  });

  test("after a new file changes the bundler's answer", async function (assert) {
    const root = appWith({ ...SASSY('kit'), 'app/old.scss': '$n: 1;' });
    const resolve = async () =>
      ['new', 'old'].map((name) => `${root}/app/${name}.scss`).find(fs.existsSync);
    const pipeline = new Pipeline('production', {}, { resolve });
    const css = async () => builtFrom(root, await pipeline.compile(new Files(root))).css;
    assert.strictEqual(await css(), '.a{order:1}');
    writeFiles(root, { 'app/new.scss': '$n: 2;' });
    assert.strictEqual(await css(), '.a{order:2}');
  });

  test('a result depends on what it read or looked for, also by way of another result', function (assert) {
    const root = writeApp({ 'a.txt': '1', 'b/c.txt': '' });
    const memo = new Memo();
    const runsAfter = (changes) => {
      const files = new Files(writeFiles(root, changes));
      files.startBuild(memo);
      let runs = 0;
      const inner = () => memo.recall('inner', 0, [], () => files.isFile('gone.txt'));
      inner();
      memo.recall('outer', 0, [], () => [
        runs++,
        files.read('a.txt', []),
        files.list('b'),
        inner(),
      ]);
      return runs;
    };
    const changes = [
      {},
      {},
      { 'a.txt': '2' },
      { 'b/d.txt': '' },
      { 'gone.txt': '' },
      { 'e.txt': '' },
    ];
    assert.deepEqual(changes.map(runsAfter), [1, 0, 1, 1, 1, 0]);
  });

  test('--watch sees a partial in a new folder, and an edit behind a link', async function (assert) {
    const root = appWith({
      ...SASSY('n'),
      'ember-cli-build.js': `({ sassOptions: { includePaths: ['first/sass', 'second'] } })`,
      'elsewhere/n.scss': '$n: 1;',
      'second/other.txt': '',
    });
    fs.symlinkSync('../elsewhere/n.scss', `${root}/second/_n.scss`);
    const job = watching(root, 'dist');
    try {
      assert.true(await job.shows('order:1'));
      writeFiles(root, { 'elsewhere/n.scss': '$n: 2;' });
      assert.true(await job.shows('order:2'));
      writeFiles(root, { 'first/sass/_n.scss': '$n: 3;' });
      assert.true(await job.shows('order:3'));
    } finally {
      job.stop();
    }
  });

  test('--watch comes to rest with its output in public/, and a log beside it', async function (assert) {
    const root = appWith({ ...X, 'app/components/x.css': 'p { order: 1 }', 'public/a.txt': '' });
    const job = watching(root, 'public');
    try {
      assert.true(await job.shows('.a{order:1}'));
      const hasRested = async (before = job.builds) => {
        writeFiles(root, { 'build.log': `${Math.random()}` });
        await sleep(400);
        return job.builds === before;
      };
      assert.true(await eventually(hasRested, 10_000));
      writeFiles(root, { 'public/theme.css': '.a { top: 0 }' });
      assert.true(await job.shows('.b{order:1}'), "the user's own files there still count");
    } finally {
      job.stop();
    }
  });
});
