'use strict';

// An app for ember-css-modules with Sass. One in-repo addon has modules of its own, and another
// makes Sass in the build.

const PEERS = { 'ember-css-modules': '2.1.1', 'ember-css-modules-sass': '1.1.0' };

const manifest = (name, needs) =>
  JSON.stringify({
    name,
    keywords: ['ember-addon'],
    dependencies: Object.fromEntries(needs.map((need) => [need, '*'])),
  });

/** `styling` is the packages that scope its CSS. */
const kitManifest = (styling) => ({
  'lib/kit/package.json': manifest('kit', [
    'ember-cli-babel',
    'ember-cli-htmlbars',
    'ember-cli-sass',
    ...styling,
  ]),
});

const ADDONS = {
  'lib/kit/index.js': `module.exports = {
    name: 'kit',
    options: { cssModules: { headerModules: ['kit/styles/tones'] } },
  };`,
  'lib/kit/app/components/kit-chip.js': `export { default } from 'kit/components/kit-chip';`,
  'lib/kit/addon/components/kit-chip.hbs': `<b local-class="chip {{@tone}}" ...attributes>chip</b>`,
  'lib/kit/addon/components/kit-chip.scss': `
    .chip { composes: base from '../styles/tones'; order: $first; }
    .warm { z-index: 12; }
    .cold { z-index: 13; }`,
  'lib/kit/addon/styles/tones.scss': '$first: 11; .base { order: 10; flex-grow: 14; }',

  'lib/theme/package.json': manifest('theme', []),
  'lib/theme/index.js': `module.exports = {
    name: 'theme',
    included() { this.folder = __dirname + '/made'; },
    treeForStyles() { return this.treeGenerator(this.folder); },
  };`,
  'lib/theme/made/app/styles/_theme.scss': '$accent: 21; .themed { order: 20; }',
};

const APP = {
  'app/styles/settings.scss': `
    @import 'theme';
    $gap: 7px;
    @mixin padded { padding-top: $gap; }`,
  'app/styles/app.scss': `:global(.wide) { flex-grow: 2; } %last { flex-shrink: 3; }`,
  'app/templates/application.hbs': `
    <main id="page" local-class="page" class="themed">
      <Card id="card" local-class="placed" class="wide" @size="l" />
      <KitChip id="chip" @tone="cold" />
      {{outlet}}
    </main>`,
  'app/styles/application.scss': `
    .page { @include padded; em { order: $accent; } }
    .placed { order: 31; }`,
  'app/templates/index.hbs': `<p id="index" local-class="lead">Home</p>`,
  'app/styles/index.scss': `.lead { composes: base from 'kit/styles/tones'; z-index: 41; }`,
  'app/components/card.hbs': `
    <div local-class="card size-{{@size}} {{unless @off 'open'}}" ...attributes>
      <em id="note" class={{this.note}}>note</em>
    </div>`,
  'app/components/card.js': `
    import Component from '@glimmer/component';
    import styles from './card.scss';
    export default class extends Component { note = styles.note; }`,
  'app/components/card.scss': `
    .card { @extend %last; order: 30; flex-grow: 1; flex-shrink: 4; }
    .size-s { z-index: 32; }
    .size-l { z-index: 33; }
    .open { margin-top: $gap * 2; }
    .note { z-index: 34; }`,
  'tests/integration/modules-test.js': `
    import { module, test } from 'qunit';
    import { render } from '@ember/test-helpers';
    import { hbs } from 'ember-cli-htmlbars';
    import { setupRenderingTest } from 'my-app/tests/helpers';
    import card from 'my-app/components/card.scss';
    import application from 'my-app/styles/application';

    module('modules', function (hooks) {
      setupRenderingTest(hooks);
      test('can be imported', async function (assert) {
        await render(hbs${'`<Card id="card" />`'});
        assert.dom('#card').hasClass(card.open).hasClass(/_open_/).hasStyle({ order: '30' });
        assert.true(application.placed.includes('_placed_'));
      });
    });`,
};

/** By `'selector property'`, what the page shows. */
const SEEN = {
  '#page order': '20',
  '#page padding-top': '7px',
  '#card order': '31',
  '#card flex-grow': '2',
  '#card flex-shrink': '3',
  '#card z-index': '33',
  '#card margin-top': '14px',
  '#note order': '21',
  '#note z-index': '34',
  '#chip order': '11',
  '#chip z-index': '13',
  '#chip flex-grow': '14',
  '#index order': '10',
  '#index z-index': '41',
};

function addModules(app, styling) {
  app.remove('app/styles/app.css', 'app/templates/application.gjs');
  app.write({ ...ADDONS, ...APP, ...kitManifest(styling) });
  app.editPackage((pkg) => (pkg['ember-addon'] = { paths: ['lib/kit', 'lib/theme'] }));
}

module.exports = { addModules, kitManifest, PEERS, SEEN };
