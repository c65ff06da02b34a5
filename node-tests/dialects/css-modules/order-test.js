'use strict';

const path = require('node:path');
const { module: suite, test } = require('qunit');
const { emberCssModules } = require('../../../bench/peers/css-modules');
const { build, writeApp } = require('../../helpers/app');
const { Random } = require('../../helpers/random');
const { optionsWith } = require('./helpers');

const APPS = Number(process.env.APPS ?? 30);

/** Modules that take values and classes from one another, whatever their paths. Each has its own `order`. */
function randomModules(random) {
  const names = ['a', 'b', 'b-c', 'b/c', 'c', 'd', 'e/f']
    .map((name) => [random.next(), `app/styles/${name}`])
    .sort(([a], [b]) => a - b)
    .map(([, name]) => name);
  const textOf = (i) => {
    const some = (make) => random.several(0, Math.min(i, 2), make).join(' ');
    const earlier = () => `'${random.pick(names.slice(0, i))}'`;
    return `@value v: 1; ${random.chance(0.5) ? some((k) => `@value v as w${k} from ${earlier()};`) : ''}
      .x { order: ${i} } ${some((k) => `.y${k} { ${some(() => `composes: x from ${earlier()};`)} }`)}`;
  };
  return {
    files: Object.fromEntries(names.map((name, i) => [`${name}.css`, textOf(i)])),
    cssModules: { headerModules: random.chance(0.3) ? [random.pick(names)] : [] },
  };
}

suite('the order of CSS modules', function () {
  test('is that of ember-css-modules, for random dependencies', async function (assert) {
    assert.timeout(300_000);
    const orderOf = ({ css }) => css.match(/(?<=order: )\d/g).join('');
    for (let seed = 0; seed < APPS; seed++) {
      const { files, cssModules } = randomModules(new Random(seed));
      const root = writeApp(files);
      assert.strictEqual(
        orderOf(await build(root, { env: 'development', ...optionsWith(cssModules) })),
        orderOf(await emberCssModules(path.join(root, 'app'), 'app', cssModules)),
        `seed ${seed}`,
      );
    }
  });
});
