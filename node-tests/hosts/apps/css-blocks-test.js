'use strict';

const { module: suite, test } = require('qunit');
const { buildWithCssBlocks, cssBlocksHelpers } = require('../../../bench/peers/css-blocks');
const { compareSnapshots } = require('../../../dist/tools/verify/compare');
const { build, components, routes, writeApp } = require('../../helpers/app');
const { Random } = require('../../helpers/random');
const { setupStage } = require('../../helpers/stage');

const APPS = Number(process.env.APPS ?? 20);
const STATES = [
  {},
  { on: true, size: 's' },
  { on: [], other: 1, size: 'l' },
  { other: true, size: 'huge' },
];
/** The peer's resolver has this app's name built in. */
const GLIMMER_APP = { 'package.json': '{ "name": "glimmer-test" }' };
const APPLICATION = routes({
  application: ['<Main @on={{this.on}} @other={{this.other}} @size={{this.size}} />'],
});

/**
 * A block that extends one and uses another, with every conflict resolved one way or the other. It
 * keeps clear of two faults of CSS Blocks: a clash with a base's state is left to the order of
 * files, and a bound on/off state that both levels declare gets only the child's class.
 */
function randomBlockApp(seed) {
  const random = new Random(seed);
  const set = (...properties) =>
    properties
      .filter(() => random.chance(0.7))
      .map((name) => `${name}: ${random.between(1, 9)}px;`)
      .join(' ');
  const some = (...rules) => rules.filter(() => random.chance(0.75)).join('\n');
  const resolved = (path) =>
    random.chance(0.5)
      ? `top: resolve("${path}"); top: 20px;`
      : `top: 21px; top: resolve("${path}");`;
  const test = () => random.pick(['@on', '@other']);

  const kit = `.pill { top: 11px; ${set('width')} } .pill[hot] { ${set('width', 'height')} } .chip { ${set('width')} }
    ${some('.pill:first-child { top: 12px }', ':scope[dark] .pill { top: 13px }', '@media (min-width: 1px) { .pill { top: 14px } }')} :scope[dark] {}`;
  const base = `:scope { ${set('left')} } .tab { ${set('left', 'right')} } .pane { ${set('left')} } .tab[size=s] { ${set('bottom')} }
    ${some(':scope[wide] .pane { right: 15px }')} :scope[wide] {}`;
  const own = `@block base from "../../styles/base.block.css"; @block kit from "../../styles/kit.block.css"; @export kit;
    :scope { extends: base; ${set('left')} } :scope[open] { ${set('margin-top')} }
    .tab { ${resolved('kit.pill')} ${set('left', 'padding-top')} } .pane { ${set('left', 'padding-top')} ${some('composes: "kit.chip";')} }
    .tab[lit] { ${set('padding-top')} } .tab[size=l] { ${set('padding-top', 'padding-left')} }
    ${some(':scope[open] > .tab { padding-left: 16px }', '.tab + .tab { margin-left: 17px }', '.tab[lit][size=l] { margin-right: 18px }')}`;

  const tab = () =>
    [
      `block:class=${random.pick(['"tab"', '"tab"', `{{style-if ${test()} "tab"}}`, `{{style-unless ${test()} "tab"}}`])}`,
      random.pick(['', 'block:lit', `block:lit={{${test()}}}`]),
      random.pick(['', 'block:size="s"', 'block:size={{@size}}']),
      random.pick(['', 'kit:class="pill"', `kit:class="pill" kit:hot={{${test()}}}`]),
    ].join(' ');
  const children = random
    .several(3, 6, () => `<p ${random.pick([tab, tab, () => 'block:class="pane"'])()}></p>`)
    .join('');
  return {
    'src/ui/styles/kit.block.css': kit,
    'src/ui/styles/base.block.css': base,
    ...components({
      main: [
        `<div block:scope block:open={{${test()}}} block:wide={{${test()}}} kit:scope kit:dark={{${test()}}}>${children}</div>`,
        own,
      ],
    }),
  };
}

suite('blocks, against the published CSS Blocks', function (hooks) {
  setupStage(hooks);

  test(`${APPS} random apps have equal computed styles`, async function (assert) {
    assert.timeout(600_000);
    await this.stage.page.evaluate((sources) => {
      const load = (name) =>
        new Function('exports', `${sources[name]}\nreturn exports.${name};`)({});
      window.peerHelpers = {
        'css-blocks-classnames': load('classnames'),
        'css-blocks-concat': load('concat'),
      };
    }, cssBlocksHelpers());

    const looksOf = async (built) => {
      await this.stage.show(built);
      const looks = [];
      for (const state of STATES)
        looks.push(await this.stage.enter(state).then(() => this.stage.snapshot()));
      return looks;
    };
    for (let seed = 0; seed < APPS; seed++) {
      const files = randomBlockApp(seed);
      const { css, templates } = await buildWithCssBlocks(writeApp({ ...files, ...GLIMMER_APP }), [
        'main',
      ]);
      // Today's Ember keeps names that start with a dash for itself.
      const theirs = Object.entries(templates).map(([file, text]) => [
        file,
        text.replaceAll('-css-blocks-', 'css-blocks-'),
      ]);
      const expected = await looksOf({
        ...(await build({ ...APPLICATION, ...Object.fromEntries(theirs) })),
        css,
      });

      const actual = await looksOf(
        await build({ ...files, ...APPLICATION }, { env: seed % 2 ? 'production' : 'development' }),
      );
      const differences = actual.flatMap((look, i) =>
        compareSnapshots(expected[i], look).map(({ box, ...rest }) => ({
          state: i,
          element: box.label,
          ...rest,
        })),
      );
      assert.deepEqual(differences.slice(0, 3), [], `seed ${seed}`);
    }
  });
});
