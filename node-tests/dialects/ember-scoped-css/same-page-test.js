'use strict';

const { module: suite } = require('qunit');
const { emberScopedCssPlugin } = require('../../../bench/peers');
const { groupBy } = require('../../../dist/shared/collections');
const { writeApp } = require('../../helpers/app');
const { asBuilt, testAgainstPeer } = require('../../helpers/same-as-peer');
const { setupStage } = require('../../helpers/stage');
const { RandomApp } = require('./random-app');

const STATES = [
  { on: false, value: 'b' },
  { on: true, value: 'a größe' },
];

for (const version of ['2.0.4', '3.5.2']) {
  suite(`dialect: 'ember-scoped-css', against version ${version}`, function (hooks) {
    setupStage(hooks);
    let app;

    testAgainstPeer({
      apps: 8,
      states: STATES,
      appOf(seed) {
        app = new RandomApp(seed);
        const options = { dialect: 'ember-scoped-css', scopedCss: { version } };
        return { files: app.filesWith((_, template) => template), options };
      },

      buildWithPeer(written) {
        const root = writeApp(written);
        const styles = [];
        const files = app.filesWith((file, template) => {
          const result = emberScopedCssPlugin(version[0], root, file, template);
          styles.push(...result.styles.map((css) => ({ file, css })));
          return result.template;
        });

        // The rest is the work of its Babel plugin and of Vite.
        for (const file of Object.keys(files))
          files[file] = files[file].replace(/^import \{ scopedClass.*/m, '');
        const byFile = groupBy(styles, ({ file }) => file);
        const css = app.inImportOrder().flatMap(({ name, imported }) => {
          const own = byFile.get(`app/components/${name}.gjs`) ?? [];
          return [...new Set(own.map((one) => one.css.replace(/@import.*/, () => imported)))];
        });
        const scripts = Object.entries(files).filter(([file]) => !/components.*css$/.test(file));
        return asBuilt(Object.fromEntries(scripts), css.join('\n'));
      },
    });
  });
}
