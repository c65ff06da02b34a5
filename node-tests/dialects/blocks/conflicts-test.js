'use strict';

const { module: suite, test } = require('qunit');
const { scenario } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');
const { blockApp, errorsOf, from } = require('./helpers');

const meeting = (ours, theirs) =>
  blockApp(
    '<div><p id="p" block:class="a" o:class="b"></p></div>',
    `@block o ${from('o')} .a { ${ours} }`,
    { o: `.b { ${theirs} }` },
  );

const AGREEING = [
  ['background: url(/a.png) no-repeat rgb(0, 0, 9)', 'background-color: rgb(0, 0, 9)'],
  ['border: red 1px solid', 'border-color: red'],
  ['border: 1px solid', 'border-top: solid 1px'],
  ['margin: 0 calc(1px + 1em)', 'margin-left: calc(1px + 1em)'],
  ['padding: 1px', 'padding: 1px 1px'],
  ['border-radius: 1px 2px', 'border-bottom-left-radius: 2px'],
  ['margin-inline: 1px 2px', 'margin-inline-end: 2px'],
  ['overflow: hidden', 'overflow-y: hidden'],
  ['gap: 1px 2px', 'column-gap: 2px'],
  ['flex: 2', 'flex-grow: 2'],
  ['text-decoration: underline red', 'text-decoration-line: underline'],
  ['list-style: none', 'list-style-type: none'],
  ['animation: none', 'animation-name: none'],
  ['font: inherit', 'font-size: inherit'],
];
const DIFFERING = [
  ['flex: 2', 'flex-shrink: 2'],
  ['transition: 1s', 'transition-delay: 1s'],
  ['background: url(/a.png)', 'background-color: red'],
  ['background: var(--a)', 'background-color: var(--a)'],
  ['border: 1px solid red', 'border-color: red blue'],
  ['gap: 1px 2px', 'row-gap: 2px'],
  ['margin-inline: 1px 2px', 'margin-left: 1px'],
  ['text-decoration: underline overline', 'text-decoration-line: underline'],
];

suite('conflicts between blocks', function (hooks) {
  setupStage(hooks);

  test('shorthands conflict where the order matters to Chromium', async function (assert) {
    const doesOrderMatter = (pair) =>
      this.stage.page.evaluate(([a, b]) => {
        const { document, getComputedStyle } = globalThis;
        const [first, second] = [`${a};${b}`, `${b};${a}`].map((text) => {
          const element = document.body.appendChild(document.createElement('p'));
          element.style.cssText = text;
          const style = getComputedStyle(element);
          const values = Array.from(style, (name) => style.getPropertyValue(name)).join();
          element.remove();
          return values;
        });
        return first !== second;
      }, pair);

    for (const pair of AGREEING) {
      assert.false(await doesOrderMatter(pair), pair.join(' | '));
      for (const [a, b] of [pair, pair.toReversed()])
        assert.deepEqual(await errorsOf(meeting(a, b)), [], `${a} | ${b}`);
    }
    for (const [a, b] of DIFFERING)
      assert.true(/conflict/.test((await errorsOf(meeting(a, b)))[0]), `${a} | ${b}`);
  });

  scenario(
    'resolve() on a shorthand overrides with its longhands',
    meeting(
      'margin: resolve("o.b"); margin-top: 1px; padding: resolve("o.b"); padding: 2px; padding-left: 3px',
      'margin: 9px; padding-left: 9px; padding-top: 9px',
    ),
    {
      sees: {
        '#p margin-top': '1px',
        '#p margin-left': '9px',
        '#p padding-top': '2px',
        '#p padding-left': '3px',
      },
    },
  );

  scenario(
    'and yields them, but for one with a resolve() of its own',
    meeting(
      'margin-top: 1px; margin-left: resolve("o.b"); margin-left: 2px; margin-right: 3px; margin: resolve("o.b")',
      'margin-top: 9px; margin-left: 9px',
    ),
    { sees: { '#p margin-top': '9px', '#p margin-left': '2px', '#p margin-right': '3px' } },
  );

  scenario(
    'a longhand may yield where its shorthand overrides',
    meeting(
      'margin: resolve("o.b"); margin: 1px; margin-top: 2px; margin-top: resolve("o.b")',
      'margin: 9px',
    ),
    { sees: { '#p margin-top': '9px', '#p margin-left': '1px' } },
  );

  scenario(
    'a longhand yields only its own part of a shorthand',
    meeting(
      'border-color: red; border-color: resolve("o.b"); background-color: red; background-color: resolve("o.b")',
      'border: 2px solid blue; background: none',
    ),
    {
      sees: { '#p border-left-color': 'rgb(0, 0, 255)', '#p background-color': 'rgba(0, 0, 0, 0)' },
    },
  );
});
