'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { precompile } = require('ember-source/ember-template-compiler/index.js');
const { serve } = require('../../dist/tools/verify/serve');
const { registryOf, toModules } = require('./stage-modules');
const { takeSnapshot } = require('./snapshot');
const { launchChromium } = require('./chromium');
const { launchFirefox } = require('./firefox');
const { scratchFolder, writeFiles } = require('./app');

const BROWSER = process.env.STAGE_BROWSER ?? 'chromium';
const launch = { chromium: launchChromium, firefox: launchFirefox }[BROWSER];

const EMBER = path.join(require.resolve('ember-source/package.json'), '../dist/prod/packages');
const GLIMMER_COMPONENT = path.join(
  __dirname,
  '../../node_modules/@glimmer/component/dist/prod/index.js',
);
const MODULES = [
  'application',
  'component',
  'component/helper',
  'component/template-only',
  'controller',
  'destroyable',
  'helper',
  'modifier',
  'object/mixin',
  'owner',
  'routing',
  'routing/route',
  'routing/router',
  'runloop',
  'service',
  'template',
  'template-factory',
];
const imports = Object.fromEntries(
  MODULES.map((name) => {
    const file = [`@ember/${name}.js`, `@ember/${name}/index.js`].find((one) =>
      fs.existsSync(path.join(EMBER, one)),
    );
    return [`@ember/${name}`, `/ember/${file}`];
  }),
);

Object.assign(imports, {
  '@ember/template-compiler': '/ember/@ember/template-compiler/runtime.js',
  '@glimmer/component': '/glimmer-component.js',
  'ember-modifier': '/stage-addon.mjs',
});

/** An addon's components, which the build doesn't see. */
const ADDON = Object.entries({
  'addon-box':
    '<div class={{@boxClass}} ...attributes>{{yield}}{{#if @part}}{{component @part}}{{/if}}</div>',
  'addon-outlet': '{{outlet}}',
}).map(([name, text]) => [`component:${name}`, { template: precompile(text) }]);

/** A rule such as `* { display: flex }` would else show the CSS as text. */
const HIDDEN = 'style="display: none !important"';
const PAGE = `<!DOCTYPE html><meta charset="utf-8">
<script type="importmap">${JSON.stringify({ imports })}</script>
<style id="global" ${HIDDEN}></style><style id="scoped" ${HIDDEN}></style>
<script type="module" src="/stage-page.mjs"></script>`;

/** A page with real Ember in it, which renders one build after another without reloading. */
class Stage {
  static async open() {
    const folder = writeFiles(scratchFolder(), { 'index.html': PAGE });
    fs.symlinkSync(EMBER, path.join(folder, 'ember'), 'junction');
    for (const file of ['stage-page.mjs', 'stage-addon.mjs'])
      fs.copyFileSync(path.join(__dirname, file), path.join(folder, file));

    fs.copyFileSync(GLIMMER_COMPONENT, path.join(folder, 'glimmer-component.js'));

    const stage = Object.assign(new Stage(), { folder, builds: 0 });
    // If there is no browser, a server that was started first would keep the process running.
    stage.browser = await launch();
    stage.site = await serve(folder);
    stage.page = await stage.browser.newPage();
    await stage.page.goto(stage.site.url);
    return stage;
  }

  /** Boots a build, at a route. `edit` may change its CSS first, as a host's minifier does. */
  async show(built, edit = (css) => css, route = 'index') {
    const read = (file) =>
      built.read(file) ??
      (fs.existsSync(path.join(built.root, file))
        ? fs.readFileSync(path.join(built.root, file), 'utf8')
        : undefined);
    // A page keeps each module that it has loaded, so every build gets a folder of its own.
    const base = `/build-${this.builds++}/`;
    writeFiles(path.join(this.folder, base), toModules(built));
    const registry = { ...Object.fromEntries(ADDON), ...registryOf(built) };
    const css = {
      global: edit(read('src/ui/styles/app.css') ?? read('app/styles/app.css') ?? ''),
      scoped: edit(built.css),
    };
    await this.page.evaluate(
      (json) => window.stage.show(JSON.parse(json)),
      JSON.stringify({ registry, base, css, route }),
    );
  }

  /** Replaces the scoped CSS of the page as it stands. */
  swapCss(css) {
    return this.page.evaluate((text) => {
      document.getElementById('scoped').textContent = text;
    }, css);
  }

  /** Sets the application controller's properties, the viewport's width, and what is hovered. */
  async enter({ width = 800, hover, ...state }) {
    if (this.page.viewportSize().width !== width)
      await this.page.setViewportSize({ width, height: 600 });
    await this.page.evaluate((given) => window.stage.enter(given), state);
    if (hover) await this.page.hover(hover);
    else if (this.isHovering) await this.page.mouse.move(width - 1, 599);
    this.isHovering = Boolean(hover);
  }

  /** `'#a::after content'` */
  computed(query) {
    return this.page.evaluate(
      ([selector, pseudo, property]) =>
        getComputedStyle(document.querySelector(selector), pseudo).getPropertyValue(property),
      /^(.+?)(::\w+)? (\S+)$/.exec(query).slice(1),
    );
  }

  async snapshot() {
    return JSON.parse(await this.page.evaluate(takeSnapshot, true));
  }

  async close() {
    await this.browser.close();
    await this.site.close();
  }
}

/** Gives the tests of a module `this.stage`. */
function setupStage(hooks) {
  hooks.before(async function () {
    this.stage = await Stage.open();
  });
  hooks.after(function () {
    return this.stage?.close();
  });
}

module.exports = { BROWSER, setupStage, Stage };
