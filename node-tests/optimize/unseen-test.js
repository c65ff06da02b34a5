'use strict';

// What a real app does that the build can't read. The stage's addon has the modifiers and components.

const { module: suite, test } = require('qunit');
const { build, components, routes, single } = require('../helpers/app');
const { scenario } = require('../helpers/scenario');
const { setupStage } = require('../helpers/stage');

const SHELF = '<ul class="shelf"><li id="t" class="book"></li></ul>';

suite('what the build cannot see', function (hooks) {
  setupStage(hooks);

  scenario(
    'a modifier takes an element out of its context',
    single(`<div {{lift}}>${SHELF}</div>`, '.shelf .book { order: 1 }'),
    { sees: { '#t order': 0 } },
  );

  scenario(
    'or puts it in another, where a rule is waiting',
    single(`<div {{drop}}><ul class="bag"></ul>${SHELF}</div>`, '.bag > .book { order: 1 }'),
    { sees: { '#t order': 1 } },
  );

  scenario(
    "a caller's modifier does the same inside a component",
    components({
      x: ['<div {{drop}}><Y /></div>'],
      y: [`<ul class="bag"></ul>${SHELF}`, '.bag > .book { order: 1 } .shelf .book { top: 1px }'],
    }),
    { sees: { '#t order': 1, '#t top': 'auto' }, warns: ['.bag > .book'] },
  );

  scenario(
    'a script hands its element to a library',
    single(
      SHELF,
      '.shelf .book { order: 1 }',
      `import Component from '@ember/component';
      export default Component.extend({ didInsertElement() { window.stage.hold(this.element, 'lift'); } });`,
    ),
    { sees: { '#t order': 0 } },
  );

  scenario(
    'a modifier gives a local class to the elements inside it',
    single(
      '<div {{mark (scoped-class "lit")}}><b id="t"></b><i id="u" class="dim"></i></div>',
      '.dim { top: 2px } .lit { order: 1; top: 1px } b { order: 2 }',
    ),
    { sees: { '#t order': 1, '#u top': '1px' } },
  );

  scenario(
    'or a global one that a template writes too',
    single(
      '<i class="lit"></i><div {{mark "lit"}}><b id="t" class="own"></b></div>',
      '@media (min-width: 1px) { .own { order: 1 } } :global(.lit) { order: 2 }',
    ),
    { sees: { '#t order': 2 } },
  );

  scenario(
    "a route is rendered by an addon's outlet",
    routes({
      application: ['<div class="frame"><AddonOutlet /></div>', '.frame :global(li) { order: 1 }'],
      index: [SHELF, '.shelf .book { order: 2 }'],
    }),
    { sees: { '#t order': 2 } },
  );

  scenario(
    'an addon renders a component that only data names',
    components({
      x: ['<AddonBox @part={{@value}} />'],
      'book-shelf': [SHELF, '.book { order: 1 }'],
    }),
    { when: [[{ value: 'book-shelf' }, { '#t order': 1 }]] },
  );

  scenario(
    'raw HTML has short classes of its own',
    single('<div class="body">{{{@value}}}</div>', '.body { order: 1 }'),
    { when: [[{ value: '<b id="t" class="a b"></b>' }, { '#t order': 0 }]] },
  );

  scenario(
    "a template's <style> is global CSS, and so are its keyframes",
    single(
      `<style>ul > li[id] { order: 1 } @keyframes a { from, to { z-index: 9 } }</style>${SHELF}`,
      '.shelf .book { order: 2; animation: own 9s } @keyframes own { from, to { z-index: 3 } }',
    ),
    { sees: { '#t order': 2, '#t z-index': 3 } },
  );

  scenario(
    'a class argument stays truthy when no rule is left for it',
    components({
      x: ['<Y @class="quiet" />', '.quiet {}'],
      y: ['<b id="t" class={{unless @class "loud"}}></b>', '.loud { order: 1 }'],
    }),
    { sees: { '#t order': 0 } },
  );

  scenario(
    'values and selectors are not run together',
    single(
      '<b id="t" class="a"></b><svg id="u"></svg>',
      '@namespace v url(http://www.w3.org/2000/svg); v|* { order: 1 } .a { outline: rgb(0,0,255)solid 2px }',
    ),
    { sees: { '#t outline-width': '2px', '#u order': 1 }, isMinifiable: false },
  );

  test.each(
    'a declaration that a browser refuses overrides nothing',
    ['var(--a))', 'my-var(--a)', '#var(--a)', '--own(var(--a))', 'var(a)'],
    async function (assert, value) {
      const { css } = await build(single('<p></p>', `p { order: 77; order: ${value} }`));
      assert.true(css.includes('order:77'), css);
    },
  );

  test.each(
    'near anything unseen, a selector stays as written, and names are unlikely ones',
    {
      'an unknown helper': single(`${SHELF}{{svg-icon "a"}}`),
      innerHTML: single(`${SHELF}<p innerHTML={{@html}}></p>`),
      'a linked stylesheet': single(`${SHELF}<link rel="stylesheet" href={{@theme}}>`),
      'a <style> with a value in it': single(`${SHELF}<style>{{@css}}</style>`),
      'a service with DOM code': {
        ...single(SHELF),
        'src/services/a.js': 'document.body.innerHTML;',
      },
    },
    async function (assert, files) {
      const styles = { 'src/ui/components/x/stylesheet.css': '.shelf .book { top: 0 }' };
      assert.strictEqual((await build({ ...files, ...styles })).css, '.Aa .Ab{top:0}');
    },
  );

  test('with nothing unseen, it becomes one short class', async function (assert) {
    const template = `${SHELF}<link rel="icon" href={{@icon}}>`;
    assert.strictEqual((await build(single(template, '.shelf .book { top: 0 }'))).css, '.a{top:0}');
  });
});
