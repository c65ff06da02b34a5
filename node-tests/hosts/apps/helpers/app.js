'use strict';

const { once } = require('node:events');
const fs = require('node:fs');
const net = require('node:net');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const testemConfig = require('../../../../testem');
const { saveWhole } = require('../../../helpers/save');
const { run, start } = require('./run');
const { packedAddon, scratchFolder } = require('./workspace');

/** An Ember app on disk, driven as its developer would drive it. */
class App {
  constructor(root, env = {}) {
    this.root = root;
    this.env = env;
  }

  locate(file) {
    return path.join(this.root, file);
  }

  has(file) {
    return fs.existsSync(this.locate(file));
  }

  read(file) {
    return fs.readFileSync(this.locate(file), 'utf8');
  }

  /** Everything below a folder, by its path from the app's root. */
  list(folder) {
    return fs
      .readdirSync(this.locate(folder), { recursive: true })
      .map((file) => `${folder}/${file}`);
  }

  /** Writes each file, or deletes one whose text is `null`. Returns a function that undoes it. */
  write(files) {
    const before = {};
    for (const [file, text] of Object.entries(files)) {
      before[file] = this.has(file) ? this.read(file) : null;
      fs.mkdirSync(path.dirname(this.locate(file)), { recursive: true });
      if (text === null) this.remove(file);
      else saveWhole(this.locate(file), text);
    }
    return () => this.write(before);
  }

  replace(file, old, replacement) {
    const text = this.read(file);
    if (!text.includes(old)) throw new Error(`${file} does not contain ${old}`);
    return this.write({ [file]: text.replace(old, () => replacement) });
  }

  editPackage(edit) {
    const pkg = JSON.parse(this.read('package.json'));
    edit(pkg);
    return this.write({ 'package.json': JSON.stringify(pkg, null, 2) });
  }

  move(from, to) {
    fs.renameSync(this.locate(from), this.locate(to));
  }

  remove(...files) {
    for (const file of files) fs.rmSync(this.locate(file), { recursive: true, force: true });
  }

  ember(args, { env, fails } = {}) {
    const options = { cwd: this.root, env: { ...this.env, ...env }, fails };
    return run(this.locate('node_modules/.bin/ember'), args, options);
  }

  /** Installs the dependencies, and then the packed addon. Returns what `ember install` printed. */
  async install() {
    await this.installDependencies();
    return this.installAddon();
  }

  async installDependencies() {
    this.write({ 'testem.js': `module.exports = ${JSON.stringify(await testemConfig())};` });
    await run('npm', ['install'], { cwd: this.root });
  }

  async installAddon() {
    return this.ember(['install', `ember-stylegraph@file:${await packedAddon()}`]);
  }

  /** Builds into `subfolder` of a new folder, which is returned as `site`. */
  async build(environment, subfolder = '') {
    const site = scratchFolder(environment);
    const dist = path.join(site, subfolder);
    const output = await this.ember(['build', '-e', environment, '--output-path', dist]);
    return {
      site,
      output,
      files: fs.readdirSync(dist, { recursive: true }),
      read: (file) => fs.readFileSync(path.join(dist, file), 'utf8'),
    };
  }

  /** Starts `ember serve`. `after(change)` resolves to what the rebuild printed. */
  async serve() {
    const port = await freePort();
    const args = ['serve', '--host=127.0.0.1', `--port=${port}`, '--live-reload=false'];
    const job = start(this.locate('node_modules/.bin/ember'), args, {
      cwd: this.root,
      env: this.env,
    });

    async function after(change, expected = /Build successful/) {
      const from = job.output.length;
      change();
      const deadline = Date.now() + 120_000;
      for (; job.isRunning() && Date.now() < deadline; await sleep(100)) {
        if (!expected.test(job.output.slice(from))) continue;
        // One change can start a second build, and an error is printed in pieces.
        await sleep(500);
        return job.output.slice(from);
      }
      await job.stop();
      throw new Error(`ember serve never printed ${expected}:\n${job.output}`);
    }

    await after(() => {});
    return { url: `http://127.0.0.1:${port}`, after, output: () => job.output, stop: job.stop };
  }
}

async function freePort() {
  const server = net.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

module.exports = { App };
