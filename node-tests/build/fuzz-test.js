'use strict';

const { module: suite, test } = require('qunit');
const { BuildError } = require('../../dist/shared/diagnostics/report');
const { build, writeApp, writeFiles } = require('../helpers/app');
const { Random } = require('../helpers/random');
const { mutated } = require('./mutated');

const [SEED, CASES] = [Number(process.env.SEED ?? 0), Number(process.env.CASES ?? 400)];

/** Between them, these pass through every parser that is our own. */
const APP = {
  'src/ui/routes/application/template.hbs':
    '{{! import plain, tabs }}<Plain /><Tabs />{{component @x}}',
  'src/router.js':
    "Router.map(function () { this.route('posts', { path: '/p/:id' }, function () { this.route('show'); }); });",
  'src/ui/components/plain/template.hbs': `<div class="a {{if @on 'b' (concat 'tone-' @t)}}" ...attributes><p class={{scoped-class "b"}}></p><style scoped>p { top: 0 }</style>{{yield (hash x=(component "tabs"))}}</div>`,
  'src/ui/components/plain/stylesheet.css': `@import "./more.css" layer(x) supports(top: 0) print; @layer x, y;
    .a, &:hover { animation: spin 1s, "b" 2s; & > .b:not(:global(.c)) { background: url("./dot.png?a#b") } }
    /* @dynamic */ .tone-s::after { color: #ff0000 !important } @scope (.a) to (.b) { p:nth-child(2 of .b) :deep(i) { top: 0.50px } }
    @keyframes spin { to { top: 0 } } @media (min-width: 1px) { [class~="a"] + p { top: 0 } }`,
  'src/ui/components/plain/more.css': 'p { left: 0 }',
  'src/ui/components/plain/dot.png': '',
  'src/ui/components/plain/component.js':
    "import Component from '@ember/component'; export default Component.extend({ classNames: ['a'], classNameBindings: ['on:b:a', ':b', 'isOpen'] });",
  'src/ui/styles/kit.block.css':
    '@block-global [busy]; :scope[busy] {} .pill { top: 0 } .pill[size="s"] { left: 0 }',
  'src/ui/components/tabs/stylesheet.css': `@block kit, (default as base) from "../../styles/kit.block.css"; @export (kit as k); @block-debug self to comment;
    :scope { block-name: tabs; } .tab { composes: "base.pill[size=s]"; top: resolve("kit.pill"); top: 1px; block-alias: js "old" }
    :scope[kit|busy] .tab[state|on] { right: 0 }`,
  'src/ui/components/tabs/template.hbs':
    '<br><a block:class={{style-if @a "tab"}} block:on={{@b}}></a><b k:class="pill" k:size="{{@s}}"></b>{{link-to "x" "y" block:class="tab"}}{{style-of block:class="tab"}}',
};

const SCRAPS = [
  ...'{}()[]"\'\\,;:.&|=@#*<>/ \né',
  '{{',
  '}}',
  '/*',
  '*/',
  ' as ',
  ' from ',
  '__proto__',
  'constructor',
  '$&',
];

suite('fuzzing', function () {
  test(`${CASES} damaged apps build, or get an error with a place`, async function (assert) {
    assert.timeout(3_600_000);
    const root = writeApp(APP);
    assert.notStrictEqual((await build(root)).css, '', 'the app builds before it is damaged');
    const faults = [];

    for (let seed = SEED; seed < SEED + CASES; seed++) {
      const random = new Random(seed);
      const file = random.pick(Object.keys(APP));
      const text = mutated(APP[file], random, SCRAPS);
      try {
        await build(writeFiles(root, { [file]: text }), {
          env: random.pick(['development', 'production']),
        });
      } catch (error) {
        if (!(error instanceof BuildError && /^src\/\S+:\d+:\d+: error: /.test(error.message)))
          faults.push({ seed, text, error: error.stack.slice(0, 300) });
      }
      writeFiles(root, { [file]: APP[file] });
    }
    assert.deepEqual(faults.slice(0, 5), []);
  });
});
