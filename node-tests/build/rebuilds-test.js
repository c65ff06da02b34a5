'use strict';

const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const { Builder } = require('broccoli');
const { stylegraph } = require('ember-stylegraph/broccoli');
const { module: suite, test } = require('qunit');
const { builtFrom, components, single, writeApp, writeFiles } = require('../helpers/app');
const { BIN, eventually } = require('../helpers/cli');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { RandomEdits } = require('./random-edits');

const [SEED, STEPS] = [Number(process.env.SEED ?? 0), Number(process.env.STEPS ?? 30)];

function filesIn(folder) {
  const files = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true }) : [];
  const isOutput = (file) => /\.\w+$/.test(file) && !path.basename(file).startsWith('.');
  return Object.fromEntries(
    files
      .filter(isOutput)
      .map((file) => [
        file.replaceAll(path.sep, '/'),
        fs.readFileSync(path.join(folder, file), 'utf8'),
      ]),
  );
}

/** What a build gives, or else its report. */
async function outcomeOf(run) {
  try {
    return await run();
  } catch (error) {
    return (error.broccoliPayload?.originalError ?? error).message;
  }
}

function outputOf(root, env, pipeline = new Pipeline(env)) {
  return outcomeOf(async () => {
    const { output } = builtFrom(root, await pipeline.compile(new Files(root)));
    return Object.fromEntries([...output].map(([file, content]) => [file, content.toString()]));
  });
}

function watching(root, env) {
  const child = spawn(process.execPath, [BIN, 'build', '--out', 'dist', '--env', env, '--watch'], {
    cwd: root,
  });
  child.stdout.resume();
  return child;
}

suite('rebuilds', function (hooks) {
  // Random stylesheets have unused rules, and the manifests that are compared hold the warnings.
  const { warn } = console;
  hooks.before(() => void (console.warn = () => {}));
  hooks.after(() => void (console.warn = warn));

  ['development', 'production'].forEach((env, i) => {
    test(`after each random edit, a Broccoli builder gives what a new one does, in ${env}`, async function (assert) {
      const edits = new RandomEdits(SEED + i);
      const builderOf = () =>
        new Builder(stylegraph(path.join(edits.root, 'src'), { root: edits.root, env }));
      const outcome = (builder) =>
        outcomeOf(() => builder.build().then(() => filesIn(builder.outputPath)));
      const running = builderOf();

      for (let step = 0; step < STEPS; step++) {
        const edit = edits.next();
        const cold = builderOf();
        assert.deepEqual(await outcome(running), await outcome(cold), `step ${step}: ${edit}`);
        await cold.cleanup();
      }
      await running.cleanup();
    });

    test(`after each random edit, build --watch gives what a cold build does, in ${env}`, async function (assert) {
      const edits = new RandomEdits(SEED + 2 + i);
      const child = watching(edits.root, env);
      let errors = '';
      child.stderr.on('data', (text) => (errors += text));
      try {
        for (let step = 0; step < STEPS; step++) {
          const edit = edits.next();
          const expected = await outputOf(edits.root, env);
          const output = () => outcomeOf(() => filesIn(path.join(edits.root, 'dist')));
          const hasCaughtUp = async () =>
            typeof expected === 'string'
              ? errors.trimEnd().endsWith(expected)
              : isDeepStrictEqual(await output(), expected);
          const isEqual = await eventually(hasCaughtUp);
          assert.true(isEqual, `step ${step}: ${edit}`);
          if (!isEqual) return assert.deepEqual(await output(), expected);
        }
      } finally {
        child.kill();
      }
    });
  });

  test('one edit parses one file, and writes only the outputs that changed', async function (assert) {
    const root = writeApp({
      ...single('<p class="a"></p>', '.a { top: 0 }'),
      ...components({ y: ['<b></b>', 'b { top: 0 }'] }),
    });
    const builder = new Builder(stylegraph(path.join(root, 'src'), { root }));
    const pipeline = new Pipeline('development');
    const look = async () => {
      await builder.build();
      const { app } = (await pipeline.compile(new Files(root))).program;
      const inodeOf = (file) => [file, fs.statSync(path.join(builder.outputPath, file)).ino];
      return new Map([
        ...[...app.units].flatMap(([unit, { template, styles }]) => [
          [`parsed ${unit.name}.hbs`, template.facts],
          [`parsed ${unit.name}.css`, styles[0].selectors[0]],
        ]),
        ...Object.keys(filesIn(builder.outputPath)).map(inodeOf),
      ]);
    };

    const before = await look();
    writeFiles(root, single(undefined, '.a { top: 1px }'));
    const changed = [...(await look())]
      .filter(([key, value]) => before.get(key) !== value)
      .map(([key]) => key);
    assert.deepEqual(changed.sort(), [
      'assets/stylegraph.css',
      'assets/stylegraph.css.map',
      'parsed x.css',
    ]);
    await builder.cleanup();
  });

  ['development', 'production'].forEach((env, i) => {
    test(`files that have long been unchanged are trusted, and edits to them are seen, in ${env}`, async function (assert) {
      const edits = new RandomEdits(SEED + 5 + i);
      const pipeline = new Pipeline(env);
      const { now } = Date;
      try {
        for (let step = 0; step < STEPS * 3; step++) {
          // Past the file system's tick, and then, to the build, long past.
          await sleep(12);
          const edit = edits.next();
          Date.now = () => now() + 60_000;
          const warm = await outputOf(edits.root, env, pipeline);
          assert.deepEqual(warm, await outputOf(edits.root, env), `step ${step}: ${edit}`);
          Date.now = now;
        }
      } finally {
        Date.now = now;
      }
    });
  });

  test('what one edit changes for other components is compiled again', async function (assert) {
    const root = writeApp(
      components({
        card: ['<p class="a">{{yield}}</p>', '.a { top: 0 }'],
        page: ['<Card><b class="x"></b></Card><i class="y"></i>', '.y .x { top: 0 }'],
        other: ['<p></p>'],
      }),
    );
    const pipeline = new Pipeline('development');
    const after = async (files) => {
      writeFiles(root, components(files));
      const warm = await outputOf(root, 'development', pipeline);
      assert.deepEqual(warm, await outputOf(root, 'development'));
      return warm;
    };
    assert.true((await after({}))['stylegraph.json'].includes('unused-rule'));
    const moved = await after({
      card: ['{{#in-element @to}}<p class="a">{{yield}}</p>{{/in-element}}'],
    });
    assert.false(moved['stylegraph.json'].includes('unused-rule'), 'a block that now moves');
    const clashing = await after({ other: ['<p class="card__a"></p>'] });
    assert.true(
      clashing['assets/stylegraph.css'].includes('.card__a-2'),
      'a name that is now taken',
    );
    assert.false((await after({ other: ['<p></p>'] }))['assets/stylegraph.css'].includes('a-2'));
  });

  test('a build that is killed while it writes leaves the last output whole', async function (assert) {
    const appOf = (name) =>
      components(
        Object.fromEntries(
          Array.from({ length: 300 }, (_, i) => [
            `c${i}`,
            [`<p class="${name}"></p>`, `.${name} { top: 0 }`],
          ]),
        ),
      );
    const root = writeApp(appOf('old'));
    const run = (...preload) =>
      once(
        spawn(
          process.execPath,
          [...preload, BIN, 'build', '--out', 'dist', '--env', 'development'],
          { cwd: root, stdio: 'ignore' },
        ),
        'close',
      );
    await run();
    const before = filesIn(path.join(root, 'dist'));

    const dieHalfway = `const fs = require('fs'), write = fs.writeFileSync; let left = 150;
      fs.writeFileSync = (...args) => (left-- > 0 ? write(...args) : process.kill(process.pid, 'SIGKILL'));`;
    writeFiles(root, { ...appOf('new'), 'die.js': dieHalfway });
    assert.notStrictEqual((await run('--require', './die.js'))[0], 0);
    assert.deepEqual(filesIn(path.join(root, 'dist')), before);

    await run();
    assert.deepEqual(filesIn(path.join(root, 'dist')), await outputOf(root, 'development'));
  });
});
