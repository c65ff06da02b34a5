'use strict';

const { preprocess, traverse } = require('@glimmer/syntax');
const { module: suite, test } = require('qunit');
const { build, single } = require('../helpers/app');

const GLIMMER = {
  'package.json': '{ "name": "app", "devDependencies": { "@glimmer/application": "*" } }',
};
const BLOCK = '.a[on], .a[size=s], .a[size="1.5"], .b {}';

/** The helpers of the module map, and the two that Glimmer.js has. */
function helpersOf({ manifest, read }) {
  const added = Object.entries(manifest.entries['component:x'].modules)
    .filter(([specifier]) => specifier.startsWith('helper:'))
    .map(([specifier, file]) => [
      specifier.split('/').at(-1),
      new Function(read(file).replace('export default', 'return'))(),
    ]);
  return { if: ([truth, a, b]) => (truth ? a : b), ...Object.fromEntries(added) };
}

/** The last `class` of a template, worked out as Glimmer.js does it. An unknown helper throws. */
function classesIn(built, args) {
  const helpers = helpersOf(built);
  const valueOf = (node) => {
    if (node.type === 'ConcatStatement')
      return node.parts.map((part) => valueOf(part) ?? '').join('');
    if (node.type === 'PathExpression') return args[node.original.slice(1)];
    if (!node.params) return node.chars ?? node.value;
    if (node.path.original.startsWith('@')) return valueOf(node.path);
    const named = node.hash.pairs.map(({ key, value }) => [key, valueOf(value)]);
    return helpers[node.path.original](node.params.map(valueOf), Object.fromEntries(named));
  };
  let last;
  const note = ({ name, key, value }) => void ((name ?? key) === 'class' && (last = value));
  traverse(preprocess(built.template()), { AttrNode: note, HashPair: note });
  return valueOf(last).trim().replace(/\s+/g, ' ');
}

const built = (template, css, options, files) =>
  build(
    { ...GLIMMER, ...single(template, css), ...files },
    { env: 'development', entries: ['x'], ...options },
  );

suite('in a Glimmer.js app', function () {
  test('a state that is on or off needs no helper', async function (assert) {
    const app = await built('<div><p block:class="a" block:on={{@on}}></p></div>', BLOCK);
    assert.deepEqual(Object.keys(helpersOf(app)), ['if']);
    assert.deepEqual(
      [[], 0].map((on) => classesIn(app, { on })),
      ['x__a x__a--on', 'x__a'],
    );
  });

  test.each(
    "a state's value picks only one of its own classes",
    [
      '<p block:class={{style-if @on "a" "b"}} block:size={{@size}}></p>',
      '{{y class=(style-of block:class="a" block:size=@size)}}',
    ],
    async function (assert, element) {
      const app = await built(`<div>${element}</div>`, BLOCK);
      const sizes = ['s', 1.5, 's other', 'constructor.name', null];
      assert.deepEqual(
        sizes.map((size) => classesIn(app, { on: true, size }).split(' ').length),
        [2, 2, 1, 1, 1],
      );
      assert.strictEqual(classesIn(app, { on: true, size: 's' }), 'x__a x__a--size-s');
    },
  );

  test('plain CSS and CSS Modules call only what it has', async function (assert) {
    const plain = await built('{{component "y" class=@tone}}', '/* @dynamic */ .warm { top: 0 }');
    assert.strictEqual(classesIn(plain, { tone: 'warm' }), 'warm x--dynamic');

    const cssModules = { generateScopedName: (name) => `own-${name}` };
    const modules = await built('<p local-class="size-{{@size}}"></p>', '.size-s { top: 0 }', {
      dialect: 'css-modules',
      cssModules,
    });
    assert.strictEqual(classesIn(modules, { size: 's' }), 'own-size-s');
  });

  test('the helper is TypeScript where the app is', async function (assert) {
    const { read } = await built(
      '<p block:size={{@s}}></p>',
      ':scope[size=s] {}',
      {},
      { 'tsconfig.json': '{}' },
    );
    assert.true(read('src/ui/components/stylegraph-helper/helper.ts').includes('export default'));
  });
});
