'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { App } = require('./app');
const { run, start } = require('./run');
const { CHECKOUT, scratchFolder } = require('./workspace');

/** An app with Ember's default Vite build. */
class ViteApp extends App {
  /** Runs the command of one of the app's packages. */
  exec(command, args, cwd = this.root) {
    return run(this.locate(`node_modules/.bin/${command}`), args, { cwd, env: this.env });
  }

  async install() {
    const output = await super.install();
    this.move('testem.js', 'testem.cjs');
    return output;
  }

  async build(mode, subfolder = '') {
    const site = scratchFolder(mode);
    const dist = path.join(site, subfolder);
    return {
      site,
      output: await this.exec('vite', ['build', '--mode', mode, '--outDir', dist]),
      files: fs.readdirSync(dist, { recursive: true }),
      read: (file) => fs.readFileSync(path.join(dist, file), 'utf8'),
    };
  }

  async serve() {
    const args = ['--host', '127.0.0.1', '--port', '0'];
    const job = start(this.locate('node_modules/.bin/vite'), args, { cwd: this.root });
    const urlIn = () => /Local: +(\S+)\//.exec(job.output)?.[1];
    while (job.isRunning() && !urlIn()) await sleep(100);
    if (!job.isRunning()) throw new Error(`Vite did not start:\n${job.output}`);
    return { url: urlIn(), stop: job.stop };
  }
}

/** What `ember new` makes, with the tools for a v2 addon as well. Nothing is installed yet. */
async function viteApp() {
  const cwd = scratchFolder('vite');
  const ember = path.join(CHECKOUT, 'node_modules/.bin/ember');
  await run(ember, ['new', 'my-app', '--skip-npm', '--skip-git', '--no-welcome'], { cwd });

  const app = new ViteApp(path.join(cwd, 'my-app'));
  app.editPackage((pkg) => {
    const needed = Object.entries(pkg.devDependencies).filter(
      ([name]) => !/lint|prettier/.test(name),
    );
    pkg.devDependencies = {
      ...Object.fromEntries(needed),
      '@babel/plugin-transform-typescript': '^7.0.0',
      '@embroider/addon-dev': '^8.5.0',
      'ember-source': '~7.4.2',
      'playwright-core': require('playwright-core/package.json').version,
      rollup: '^4.6.0',
      sass: '^1.70.0',
    };
  });
  return app;
}

module.exports = { ViteApp, viteApp };
