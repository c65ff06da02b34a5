'use strict';

// Vite's dev server with no watcher, so that each test says when a save is noticed.

const path = require('node:path');
const QUnit = require('qunit');
const { writeApp, writeFiles } = require('../helpers/app');
const { setupBrowser } = require('./apps/helpers/page');

const { test } = QUnit;

const TABS = `import tabs, { kit } from './tabs.block.css';
  document.querySelector('nav').className = \`\${tabs.tab} \${tabs.tab.size('s')}\`;
  document.querySelector('p').className = kit;`;

const APP = {
  'index.html': '<body><nav></nav><p></p><script type="module" src="/src/main.js"></script></body>',
  'src/main.js': `import './tabs.js';`,
  'src/tabs.js': TABS,
  'src/kit.block.css': ':scope { order: 1 }',
  'src/tabs.block.css': `@export (default as kit) from "./kit.block.css";
    .tab { order: 2 } .tab[size=s] { order: 3 }`,
};

const MISTAKEN = { 'src/tabs.js': TABS.replace("'s'", "'huge'") };

QUnit.module("Blocks in Vite's dev server", function (hooks) {
  const { open, defer } = setupBrowser(hooks);
  // Vite sets this for the whole process, and keeps to what it finds there.
  hooks.afterEach(() => void delete process.env.NODE_ENV);

  async function serve(files) {
    const root = writeApp({ ...APP, ...files });
    const { default: stylegraph } = await import('ember-stylegraph/vite');
    const { createServer } = await import('vite');
    const server = await createServer({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [stylegraph()],
      server: { host: '127.0.0.1', port: 0, watch: null },
    });
    defer(() => server.close());
    await server.listen();
    return {
      open: (tolerates) => open(server.resolvedUrls.local[0], { tolerates }),
      save: (edits) => writeFiles(root, edits),
      notice: (file) => server.watcher.emit('change', path.join(root, file)),
    };
  }

  async function assertHeldUntilMended(assert, app) {
    // Vite answers with an error for a module that it can't give out.
    const page = await app.open(/\/src\/tabs\.js/);
    const overlay = page.raw.locator('vite-error-overlay');
    assert.true((await overlay.locator('.message-body').textContent()).includes('huge'));
    assert.true((await overlay.locator('.file').textContent()).includes('src/tabs.js:2:'));
    assert.strictEqual(await overlay.locator('.stack').textContent(), '');

    app.save({ 'src/tabs.js': TABS });
    app.notice('src/tabs.js');
    await page.gets('nav', 'order', '3');
    assert.strictEqual(await page.style('p', 'order'), '1');
    assert.strictEqual(await overlay.count(), 0);
  }

  test('a module that has never been built does not run under the overlay', async function (assert) {
    await assertHeldUntilMended(assert, await serve(MISTAKEN));
  });

  test('a file that was read halfway through a save is read again', async function (assert) {
    const app = await serve({ 'src/tabs.js': '' });
    app.save({ 'src/tabs.js': TABS });
    const page = await app.open();
    await page.gets('nav', 'order', '3');
    assert.strictEqual(await page.raw.locator('vite-error-overlay').count(), 0);
  });

  test('if that save has a mistake, the overlay shows that one', async function (assert) {
    const app = await serve({ 'src/tabs.js': '' });
    app.save(MISTAKEN);
    await assertHeldUntilMended(assert, app);
  });
});
