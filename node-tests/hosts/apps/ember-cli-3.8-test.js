'use strict';

const QUnit = require('qunit');
const { blueprintApp } = require('./helpers/blueprint-app');
const { testHost } = require('./helpers/host-suite');
const { run } = require('./helpers/run');
const { CHECKOUT } = require('./helpers/workspace');
const { findChromium } = require('../../helpers/chromium');

/** The layouts that today's Ember has dropped, in an app and in an addon. */
const CLASSIC_LAYOUT = {
  'app/app.js': `
    import Application from '@ember/application';
    import Resolver from 'ember-resolver';
    export default Application.extend({ modulePrefix: 'my-app', Resolver });
  `,
  'app/styles/app.css': ``,
  'app/templates/application.hbs': `{{old-card}} {{pod-card}} {{brand-card}}`,
  'app/templates/components/old-card.hbs': `<p id="old" class="title">Old</p>`,
  'app/styles/components/old-card.css': `.title { order: 1; }`,
  'app/components/pod-card/template.hbs': `<p id="pod" class="title">Pod</p>`,
  'app/components/pod-card/styles.css': `.title { order: 2; }`,

  'lib/brand/package.json': JSON.stringify({
    name: 'brand',
    keywords: ['ember-addon'],
    dependencies: { 'ember-cli-babel': '*', 'ember-cli-htmlbars': '*', 'ember-stylegraph': '*' },
  }),
  'lib/brand/app/components/brand-card.js': `export { default } from 'brand/components/brand-card';`,
  'lib/brand/addon/components/brand-card.js': `
    import Component from '@ember/component';
    import layout from '../templates/components/brand-card';
    export default Component.extend({ layout });
  `,
  'lib/brand/addon/templates/components/brand-card.hbs': `<p id="brand" class="title">Brand</p>`,
  'lib/brand/addon/styles/components/brand-card.css': `.title { order: 3; }`,
};

QUnit.module('ember-cli 3.8, with module unification', function (hooks) {
  const { openBuild, defer } = testHost(hooks, blueprintApp, { bareRoot: 'div:has(> #bare)' });

  QUnit.test('without src/, it builds the classic layout and pods', async function (assert) {
    const { app } = this;
    defer(() => app.remove('app'));
    defer(app.write({ ...CLASSIC_LAYOUT, 'app/index.html': app.read('src/ui/index.html') }));
    app.move('src', 'elsewhere');
    defer(() => app.move('elsewhere', 'src'));

    const build = await app.build('production');
    const page = await openBuild(build);
    const orders = ['#old', '#pod', '#brand'].map((selector) => page.style(selector, 'order'));
    assert.deepEqual(await Promise.all(orders), ['1', '2', '3']);
    const css = build.files.filter((file) => file.endsWith('.css')).map(build.read);
    assert.false(css.join('').includes('.title'), 'no stylesheet also ships as written');
  });

  QUnit.test('stylegraph verify makes its own builds, and passes', async function (assert) {
    const { app } = this;
    // The app borrows our browser driver.
    const driver = { NODE_PATH: `${CHECKOUT}/node_modules`, CHROME_BIN: await findChromium() };
    const output = await run(
      app.locate('node_modules/.bin/stylegraph'),
      ['verify', '--width=800'],
      {
        cwd: app.root,
        env: { ...app.env, ...driver },
      },
    );
    assert.true(output.includes('Building for production'), output);
    assert.true(/^same +\/about /m.test(output), output);
    assert.true(output.includes('none differed'), output);
  });
});
