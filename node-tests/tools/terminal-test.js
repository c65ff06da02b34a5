'use strict';

const { module: suite, test } = require('qunit');
const { check, components, routes, single, writeApp } = require('../helpers/app');
const { stylegraph } = require('../helpers/cli');

const APP = {
  'tty.js': 'process.stdout.isTTY = process.stderr.isTTY = true;',
  'stylegraph.config.js': 'module.exports = { minChunkBytes: 0 };',
  ...routes({
    application: ['<b></b>', 'b { top: 0 }\n.spare { top: 0 }'],
    about: ['<i></i>', 'i { top: 1px }'],
    posts: [
      '<p></p>',
      `p { ${Array.from({ length: 80 }, (_, i) => `--v${i}: ${i * 7919}`).join(';')} }`,
    ],
  }),
};
const PLAIN = { NO_COLOR: '', FORCE_COLOR: undefined, TERM: 'xterm' };
const TERMINAL = { ...PLAIN, NODE_OPTIONS: '--require ./tty.js' };

suite('the terminal', function () {
  const run = (args, env = PLAIN, files = {}) =>
    stylegraph(writeApp({ ...APP, ...files }), args.split(' '), env);

  test('a production build ends with a table of sizes', async function (assert) {
    const { stdout } = await run('build --out dist');
    const labels = stdout.match(/(?<=^ +)\S.*?(?= +[\d,]+ +[\d,]+$)/gm);
    assert.deepEqual(labels, [
      'as written, in one file',
      'production, in one file',
      'first visit, median',
      'with the whole file',
      'first visit, largest (route:posts)',
      'with the whole file',
    ]);
    assert.true(/The scoped CSS is \d+ bytes gzipped. Starting with .*\n$/.test(stdout), stdout);
    assert.false((await run('build --out dist --env development')).stdout.includes('gzip'));
  });

  test('progress and colour are for a terminal, and NO_COLOR takes the colour away', async function (assert) {
    const [piped, terminal, colourless, forced] = await Promise.all(
      [PLAIN, TERMINAL, { ...TERMINAL, NO_COLOR: '1' }, { ...PLAIN, FORCE_COLOR: '1' }].map(
        async (env) => (await run('build --out dist', env)).stderr,
      ),
    );
    const coloured = '\x1b[1;33mwarning\x1b[0m';
    assert.false(piped.includes('\x1b'));
    assert.true(terminal.includes('Optimizing…') && terminal.includes(coloured));
    assert.strictEqual(colourless.split('\r\x1b[2K').at(-1), piped, 'the progress is cleared');
    assert.true(forced.includes(coloured) && !forced.includes('Optimizing'));
  });

  test('every command has examples, whose flags it takes', async function (assert) {
    for (const command of ['build', 'check', 'graph', 'init', 'report', 'verify']) {
      const [flags, examples] = (await run(`${command} --help`)).stdout.split('Examples:');
      assert.deepEqual(
        examples.match(/--[\w-]+/g).filter((flag) => !flags.includes(`  ${flag} `)),
        [],
      );
    }
  });

  test('check fails on a route that is over its budget', async function (assert) {
    const { visits } = JSON.parse((await run('check --json --budget 1kB')).stdout);
    const { gzip } = visits.find(({ name }) => name === 'route:posts');
    const statusWith = async (flags) => (await run(`check ${flags}`)).status;
    assert.strictEqual(await statusWith(`--budget ${gzip}`), 0);
    assert.strictEqual(await statusWith(`--budget ${gzip - 1}`), 1);
    assert.strictEqual(await statusWith(`--budget 100 --budget posts=${gzip}`), 0);
    assert.strictEqual(await statusWith('--budget much'), 2);

    const config = {
      'stylegraph.config.js': `module.exports = { minChunkBytes: 0, budgets: {\n  posts: 10,\n  post: 1 } };`,
    };
    const { stderr } = await run('check', PLAIN, config);
    assert.true(
      stderr.includes(
        `stylegraph.config.js:2:3: error: A first visit to route:posts needs ${gzip} bytes`,
      ),
      stderr,
    );
    assert.true(
      /config.js:3:3: error: The budget `post`.*Did you mean `posts`/s.test(stderr),
      stderr,
    );
  });

  test('a comment silences one warning', async function (assert) {
    const linesLeftIn = async (css) =>
      (await check(single('<p></p>', css))).records.map(({ line, column }) => `${line}:${column}`);
    const comment = '/* stylegraph-ignore */';
    assert.deepEqual(await linesLeftIn(`${comment}\n.a { top: 0 }\n.b { top: 0 }`), ['3:1']);
    assert.deepEqual(await linesLeftIn(`${comment}\n.a, .b { top: 0 }`), ['2:5']);
    assert.deepEqual(await linesLeftIn(`.a { top: 0 } ${comment}\n.b { top: 0 }`), ['2:1']);
    assert.deepEqual(await linesLeftIn(`p { top: 0 } ${comment}\n.b { top: 0 }`), ['2:1']);
    assert.deepEqual(
      await linesLeftIn(`/* stylegraph-ignore unused-rule: for the CMS */\n.a { top: 0 }`),
      [],
    );
    assert.deepEqual(await linesLeftIn(`/* stylegraph-ignore missing-asset */\n.a { top: 0 }`), [
      '2:1',
    ]);
    assert.deepEqual(await linesLeftIn(`${comment}\n.a {`), ['2:1'], 'never an error');
    const template =
      '{{!-- stylegraph-ignore dynamic-component --}}\n{{component @a}}\n{{component @b}}';
    assert.deepEqual((await check(components({ x: [template] }))).brief, [
      'template.hbs:3:1 dynamic-component',
    ]);
  });
});
