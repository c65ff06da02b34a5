'use strict';

const { run } = require('./run');

const FOLDER = 'packages/fancy-kit';

const FILES = {
  'package.json': JSON.stringify({
    name: 'fancy-kit',
    version: '1.0.0',
    keywords: ['ember-addon'],
    files: ['addon-main.cjs', 'dist'],
    exports: { './*': './dist/*.js', './addon-main.js': './addon-main.cjs' },
    dependencies: { '@embroider/addon-shim': '^1.8.0' },
    'ember-addon': { version: 2, type: 'addon', main: 'addon-main.cjs' },
  }),
  'addon-main.cjs': `module.exports = require('@embroider/addon-shim').addonV1Shim(__dirname);`,
  'rollup.config.mjs': `
    import { Addon } from '@embroider/addon-dev/rollup';
    import { babel } from '@rollup/plugin-babel';
    import stylegraph from 'ember-stylegraph/rollup';

    const addon = new Addon();
    const plugins = [
      '@embroider/addon-dev/template-colocation-plugin',
      ['babel-plugin-ember-template-compilation', { targetFormat: 'hbs' }],
    ];

    export default {
      output: addon.output(),
      plugins: [
        addon.publicEntrypoints(['components/**/*.js']),
        addon.appReexports(['components/**/*.js']),
        addon.dependencies(),
        stylegraph(),
        babel({ extensions: ['.js', '.gjs'], babelHelpers: 'bundled', plugins }),
        addon.hbs(),
        addon.gjs(),
        addon.keepAssets(['**/*.css']),
        addon.clean(),
      ],
    };
  `,

  // It calls the button by name, and wins their tie only if its CSS comes later.
  'src/components/fancy-alert.hbs': `<FancyButton id="close" class="close" /><FancyButton ...attributes />`,
  'src/components/fancy-alert.css': `.close { order: 32; }`,
  'src/components/fancy-button.gjs': `
    import '../reset.css';
    <template><button class="title" ...attributes>Fancy</button></template>
  `,
  'src/components/fancy-button.css': `.title { order: 31; background-image: url(dot.svg); }`,
  'src/components/dot.svg': `<svg xmlns="http://www.w3.org/2000/svg" id="fancy"/>`,
  // This takes every one-letter class, so the app's optimizer must have read it.
  'src/reset.css': `${[...'abcdefghijklm'].map((letter) => `.${letter}`)} { margin-left: 99px; }`,
};

/** Builds a styled v2 addon with the app's own tools, and installs it as it would be published. */
async function installRollupAddon(app) {
  app.write(
    Object.fromEntries(Object.entries(FILES).map(([file, text]) => [`${FOLDER}/${file}`, text])),
  );
  const cwd = app.locate(FOLDER);
  await app.exec('rollup', ['--config'], cwd);
  await run('npm', ['pack'], { cwd });
  await run('npm', ['install', '--save-dev', `./${FOLDER}/fancy-kit-1.0.0.tgz`], { cwd: app.root });
}

module.exports = { installRollupAddon };
