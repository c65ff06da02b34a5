'use strict';

// Files that make the blueprint app use scoped CSS, in syntax that every Ember accepts.

const PIXEL = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);

function claimClasses(letters) {
  const selectors = [...letters, ...letters.toUpperCase()].map((letter) => `.${letter}`);
  return `${selectors.join(', ')} { margin-left: 99px; }`;
}

const FILES = {
  'src/ui/styles/app.css': `h1 { color: rgb(9, 9, 9); } .loud { font-style: italic; }`,
  // These take every one-letter class, so the optimizer must have read both to avoid a clash.
  'vendor/theme/theme.css': claimClasses('acegikmoqsuwy'),
  'lib/brand/addon/styles/addon.css': claimClasses('bdfhjlnprtvxz'),
  'lib/brand/package.json': JSON.stringify({
    name: 'brand',
    keywords: ['ember-addon'],
    dependencies: { 'ember-cli-babel': '*' },
  }),
  'lib/brand/index.js': `module.exports = { name: 'brand' };`,

  'src/ui/routes/index/template.hbs': `
    <h1 id="route" class="title loud">Route</h1>
    <p id="plain">Plain</p>
    {{user-badge}}
    {{local-card}}
    {{classic-box id="classic" isOpen=true}}
    {{bare-note}}
    {{block-tabs size="s" isRound=true}}
  `,
  'src/ui/routes/index/stylesheet.css': `
    h1 { color: rgb(1, 0, 0); }
    .title { background-image: url(dot.png); }
  `,
  'src/ui/routes/index/dot.png': PIXEL,

  'src/ui/components/user-badge/template.hbs': `<p id="global" class="title">Global</p>`,
  'src/ui/components/user-badge/stylesheet.css': `
    .title { color: rgb(2, 0, 0); }
    p { padding-left: 2px; }
  `,

  'src/ui/routes/index/-components/local-card/template.hbs': `<b id="local" class="title">Local</b>`,
  'src/ui/routes/index/-components/local-card/stylesheet.css': `.title { color: rgb(3, 0, 0); }`,

  'src/ui/components/classic-box/component.js': `
    import Component from '@ember/component';
    export default Component.extend({ classNames: ['box'], classNameBindings: ['isOpen:open'] });
  `,
  'src/ui/components/classic-box/template.hbs': `<span id="inner">Classic</span>`,
  'src/ui/components/classic-box/stylesheet.css': `
    & { padding-left: 4px; }
    .box { padding-right: 5px; }
    .open span { color: rgb(4, 0, 0); }
  `,

  // Its root is a wrapper <div> on old Ember, and the <section> on today's.
  'src/ui/components/bare-note/template.hbs': `<section id="bare">Bare</section>`,
  'src/ui/components/bare-note/stylesheet.css': `& { padding-left: 6px; }`,

  'src/ui/styles/kit.block.css': `.pill { color: rgb(9, 0, 0); padding-top: 7px; }`,
  'src/ui/components/block-tabs/template.hbs': `
    <nav><a id="tab" block:class="tab" block:size={{@size}} kit:class={{style-if @isRound "pill"}}>Tab</a></nav>
  `,
  'src/ui/components/block-tabs/stylesheet.css': `
    @block kit from "../../styles/kit.block.css";
    @export kit;
    .tab { color: resolve("kit.pill"); color: rgb(5, 0, 0); }
    .tab[size=s] { padding-left: 8px; }
    .tab[size=l] { padding-left: 80px; }
  `,

  'src/ui/components/user-badge/component-test.js': `
    import { module, test } from 'qunit';
    import { setupRenderingTest } from 'ember-qunit';
    import { render } from '@ember/test-helpers';
    import { localClass } from 'ember-stylegraph/test-support';
    import hbs from 'htmlbars-inline-precompile';

    module('user-badge', function (hooks) {
      setupRenderingTest(hooks);

      test('is styled', function (assert) {
        return render(hbs\`{{user-badge}}\`).then(() => {
          const badge = document.querySelector(localClass('title', 'user-badge'));
          assert.equal(getComputedStyle(badge).color, 'rgb(2, 0, 0)');
        });
      });
    });
  `,
};

function addStyles(app) {
  app.write(FILES);
  app.editPackage((pkg) => (pkg['ember-addon'] = { paths: ['lib/brand'] }));
  const importTheme = `app.import('vendor/theme/theme.css');`;
  app.replace('ember-cli-build.js', 'return app', `${importTheme}\n  return app`);
}

async function assertStyled(assert, page) {
  const expectations = [
    ['#route', 'color', 'rgb(1, 0, 0)', "a route's CSS comes after the global CSS"],
    ['#route', 'font-style', 'italic', 'a global class passes through'],
    ['#global', 'color', 'rgb(2, 0, 0)', 'a global component'],
    ['#global', 'padding-left', '2px', 'its element selector'],
    ['#plain', 'padding-left', '0px', 'which styles no other template'],
    ['#local', 'color', 'rgb(3, 0, 0)', 'a component in -components'],
    ['#classic', 'padding-left', '4px', "`&` is a classic component's wrapper"],
    ['#classic', 'padding-right', '5px', 'its classNames'],
    ['#inner', 'padding-left', '0px', 'and not its content'],
    ['#inner', 'color', 'rgb(4, 0, 0)', 'its classNameBindings'],
    ['#tab', 'padding-left', '8px', "a block's state"],
    ['#tab', 'padding-top', '7px', "another block's class"],
    ['#tab', 'color', 'rgb(5, 0, 0)', 'and a conflict between them, resolved'],
  ];
  for (const [selector, property, value, message] of expectations) {
    assert.strictEqual(await page.style(selector, property), value, message);
  }
  for (const selector of ['#route', '#global', '#local', '#classic']) {
    assert.strictEqual(await page.style(selector, 'margin-left'), '0px', 'no name clashes');
  }

  const [, image] = /url\("(.+)"\)/.exec(await page.style('#route', 'background-image'));
  const bytes = Buffer.from(await (await fetch(image)).arrayBuffer());
  assert.true(bytes.equals(PIXEL), 'the file in a url() is served');
}

module.exports = { addStyles, assertStyled, PIXEL };
