'use strict';

const { module: suite, test } = require('qunit');
const { build, components, single } = require('../../helpers/app');
const { withApplication } = require('../../helpers/scenario');
const { setupStage } = require('../../helpers/stage');

const CSS = (name) => `src/ui/components/${name}/stylesheet.css`;
const script = (body) =>
  `import Component from '@glimmer/component';\nexport default class extends Component { ${body} }`;
/** The code between the first backticks after `word`, in a warning's fix. */
const after = (word, fix) => new RegExp(`${word}[^\`]*\`(.*?)\``).exec(fix)[1];
/** The file that a fix names. */
const fileIn = (text) => /\S+\.css/.exec(text)[0];

/** `mend` takes the warning, and gives `[file, from, to]`. After that edit, `#t` must have `order: 1`. */
const KINDS = {
  'a tag that a callee renders': {
    code: 'unused-rule',
    files: components({
      x: ['<p class="bar"><Y /></p>', '.bar b { order: 1 }'],
      y: ['<b id="t"></b>'],
    }),
    mend: ({ fix }) => [CSS('x'), '.bar b', after('write', fix)],
  },
  "a tag that is the wrapper's": {
    code: 'unused-rule',
    files: single(
      '<b></b>',
      'nav { order: 1 }',
      `import Component from '@ember/component'; export default Component.extend({ tagName: 'nav', elementId: 't' });`,
    ),
    mend: ({ fix }) => [CSS('x'), 'nav', after('Write', fix)],
  },
  'a class of an ancestor': {
    code: 'unused-rule',
    files: components({
      x: ['<p class="busy"><Y /></p>'],
      y: ['<b id="t"></b>', '.busy b { order: 1 }'],
    }),
    mend: ({ fix }) => [CSS('y'), '.busy', after('write', fix)],
  },
  'a class in an argument': {
    code: 'unused-rule',
    files: single('<AddonBox id="t" @boxClass="wide" />', '.wide { order: 1 }'),
    mend: ({ fix }) => [
      'src/ui/components/x/template.hbs',
      '"wide"',
      `{{${after('write', fix).slice(1, -1)}}}`,
    ],
  },
  ':deep() of a local class': {
    code: 'renamed-class',
    files: components({
      x: ['<p><Y /></p>', 'p :deep(.cell) { order: 1 }'],
      y: ['<b id="t" class="cell"></b>', '.cell { top: 0 }'],
    }),
    mend: ({ fix }) => [fileIn(fix), '.cell', `${after('Put', fix)} .cell`],
  },
  ":global() of an ancestor's local class": {
    code: 'renamed-class',
    files: components({
      x: ['<p class="dark"><Y /></p>', '.dark { top: 0 }'],
      y: ['<b id="t"></b>', ':global(.dark) b { order: 1 }'],
    }),
    mend: ({ fix }) => [fileIn(fix), '.dark', `${after('Put', fix)} .dark`],
  },
  "another file's querySelector": {
    code: 'renamed-class',
    files: components({
      x: [
        '<p {{did-insert this.go}}><Y /></p>',
        '',
        script(`go(p) { p.querySelector('b.cell')?.style.setProperty('order', 1); }`),
      ],
      y: ['<b id="t" class="cell"></b>', '.cell { top: 0 }'],
    }),
    mend: ({ fix }) => [fileIn(fix), '.cell', `${after('Put', fix)} .cell`],
  },
  'a global class that is only adjusted': {
    code: 'hidden-global',
    files: {
      ...single('<b id="t" class="btn"></b>', '.btn:hover { top: 0 }'),
      'src/ui/styles/app.css': '.btn { order: 1 }',
    },
    mend: ({ fix }) => [CSS('x'), '.btn', after('write', fix)],
  },
  'a tag over raw HTML': {
    code: 'out-of-scope',
    files: single(
      `<div class="text"><p></p>{{{this.html}}}</div>`,
      '.text > p { order: 1 }',
      script(`html = '<p id="t"></p>';`),
    ),
    mend: ({ fix }) => [CSS('x'), '{', `, ${after('selector', fix)} {`],
  },
  'a class on an element that the script makes': {
    code: 'out-of-scope',
    files: single(
      '<p {{did-insert this.go}}></p>',
      '.spark { order: 1 }',
      script(
        `go(p) { const b = document.createElement('b'); b.id = 't'; b.className = 'spark'; p.append(b); }`,
      ),
    ),
    mend: ({ fix }) => [
      'src/ui/components/x/component.js',
      /'spark'(.*)/s,
      `${after('Write', fix)}$1\n${after('with', fix)}`,
    ],
  },
  'an animation of another stylesheet': {
    code: 'unknown-animation',
    files: components({
      x: ['<b id="t"></b><Y />', 'b { animation: hop 9s paused }'],
      y: ['<i></i>', '@keyframes hop { from, to { order: 1 } }'],
    }),
    mend: ({ fix, message }) => [fileIn(message), '@keyframes', `${after('Put', fix)} @keyframes`],
  },
  'two components that pass classes to each other': {
    code: 'lost-tie',
    files: components({
      x: ['<A />'],
      a: [
        '<b class="own" ...attributes>{{#unless @stop}}<B class="given" />{{/unless}}</b>',
        '.own { order: 2 } .given { top: 1px }',
      ],
      b: ['<i ...attributes><A id="t" class="inner" @stop={{true}} /></i>', '.inner { order: 1 }'],
    }),
    mend: ({ fix }) => [CSS('b'), '.inner', after('as in', fix)],
  },
};

suite("a warning's fix works", function (hooks) {
  setupStage(hooks);

  test.each('for', KINDS, async function (assert, { code, files, mend }) {
    const app = withApplication(files);
    const before = await build(app, { env: 'development' });
    assert.deepEqual(
      before.warnings.map((warning) => warning.code),
      [code],
    );
    await this.stage.show(before);
    assert.notStrictEqual(await this.stage.computed('#t order'), '1', 'the style is missing');

    const [file, from, to] = mend(before.warnings[0]);
    for (const env of ['development', 'production']) {
      const mended = await build({ ...app, [file]: app[file].replace(from, to) }, { env });
      await this.stage.show(mended);
      assert.strictEqual(await this.stage.computed('#t order'), '1', `${env} has it`);
      assert.deepEqual(mended.warnings, []);
    }
  });
});

suite('nothing is cut, and nothing is said', function () {
  test.each(
    'where',
    {
      'another callee has the class under its own name': components({
        x: ['<p><Y /><Z /></p>', 'p :deep(.cell) { top: 0 }'],
        y: ['<b class="cell"></b>', '.cell { top: 0 }'],
        z: ['<b class="cell"></b>'],
      }),
      'the local class is in no callee': components({
        x: ['<p><AddonBox /></p>', 'p :deep(.cell) { top: 0 }'],
        y: ['<b class="cell"></b>', '.cell { top: 0 }'],
      }),
      'the stylesheet defines its own class of that name': {
        ...single(
          '<b class="btn"></b><i class="tab on"></i>',
          '.btn { top: 0 } .btn:hover { top: 1px } .tab.on { top: 0 }',
        ),
        'src/ui/styles/app.css': '.btn { left: 0 } .on { left: 0 }',
      },
      'the raw HTML is elsewhere, or an icon': single(
        '<p class="a"><a>{{{@icon}}}</a></p><div>{{{@html}}}</div>',
        '.a a { top: 0 }',
      ),
      'global CSS has the animation too': {
        ...components({
          x: ['<b></b>', 'b { animation: hop 1s }'],
          y: ['<i></i>', '@keyframes hop { to { top: 0 } }'],
        }),
        'src/ui/styles/app.css': '@keyframes hop { to { top: 1px } }',
      },
    },
    async function (assert, files) {
      assert.deepEqual((await build(files)).warnings, []);
    },
  );
});
