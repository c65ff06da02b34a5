'use strict';

const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { isDeepStrictEqual } = require('node:util');
const stylegraph = require('ember-stylegraph/vite');
const { module: suite, test } = require('qunit');
const { components, single, writeApp, writeFiles } = require('../helpers/app');
const { eventually } = require('../helpers/cli');
const { RandomEdits } = require('../build/random-edits');

const [SEED, STEPS] = [Number(process.env.SEED ?? 0), Number(process.env.STEPS ?? 30)];

/** Starts a dev server. Its `look` gives the CSS and the templates that it serves. */
async function serve(root, { isWatching }) {
  const { createLogger, createServer } = await import('vite');
  const errors = [];
  const server = await createServer({
    root,
    configFile: false,
    customLogger: { ...createLogger('silent'), error: (text) => errors.push(text) },
    plugins: [stylegraph()],
    optimizeDeps: { noDiscovery: true },
    server: { port: 0, host: '127.0.0.1', watch: isWatching ? {} : null },
  });
  await server.listen();
  const url = `http://127.0.0.1:${server.httpServer.address().port}`;
  const sources = fs.readdirSync(path.join(root, 'src'), { recursive: true });
  const watchedIn = (folder) => server.watcher.getWatched()[path.join(root, 'src', folder)] ?? [];
  const isWatched = (file) => watchedIn(path.dirname(file)).includes(path.basename(file));
  if (isWatching) await eventually(() => sources.every(isWatched));

  async function look() {
    const served = { css: await (await fetch(`${url}/@stylegraph/stylegraph.css`)).text() };
    const { pluginContainer } = server.environments.client;
    for (const file of fs.readdirSync(path.join(root, 'src'), { recursive: true })) {
      if (!file.endsWith('.hbs')) continue;
      const loaded = await pluginContainer.load(path.join(root, 'src', file));
      // The stamps count a server's builds.
      served[file] = loaded?.code.replace(/( data-sg-[\w-]+)="\d+"/g, '$1');
    }
    return served;
  }
  return { look, errors, watcher: server.watcher, close: () => server.close() };
}

suite('rebuilds under Vite', function () {
  test('after each random edit, the dev server gives what a new one does', async function (assert) {
    const edits = new RandomEdits(SEED + 4);
    const running = await serve(edits.root, { isWatching: true });
    try {
      for (let step = 0; step < STEPS; step++) {
        const edit = edits.next();
        const cold = await serve(edits.root, { isWatching: false });
        const expected = await cold.look();
        await cold.close();
        const hasCaughtUp = async () =>
          cold.errors.length > 0
            ? running.errors.at(-1) === cold.errors.at(-1)
            : isDeepStrictEqual(await running.look(), expected);
        const isEqual = await eventually(hasCaughtUp);
        assert.true(isEqual, `step ${step}: ${edit}`);
        if (!isEqual) return assert.deepEqual(await running.look(), expected);
      }
    } finally {
      await running.close();
    }
  });

  test("a new file is seen in a folder that has taken another's place", async function (assert) {
    const root = writeApp(components({ x: ['<p></p>'], y: ['<b></b>'] }));
    const { look, watcher, close } = await serve(root, { isWatching: true });
    const folderOf = (name) => path.join(root, 'src/ui/components', name);
    fs.rmSync(folderOf('x'), { recursive: true });
    fs.renameSync(folderOf('y'), folderOf('x'));
    await once(watcher, 'unlink');
    await sleep(500);
    writeFiles(root, single(undefined, 'b { top: 2px }'));
    assert.true(await eventually(async () => (await look()).css.includes('2px'), 10_000));
    await close();
  });

  test("a save right after another, as a formatter's is, is not lost", async function (assert) {
    const root = writeApp(single('<p class="a"></p>', '.a { top: 0 }'));
    const { look, watcher, close } = await serve(root, { isWatching: true });
    const save = (top) => writeFiles(root, single(undefined, `.a { top: ${top} }`));
    watcher.once('change', () => setTimeout(save, 20, '2px'));
    save('1px');
    assert.true(await eventually(async () => (await look()).css.includes('2px'), 10_000));
    await close();
  });
});
