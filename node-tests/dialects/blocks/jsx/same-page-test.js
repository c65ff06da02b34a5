'use strict';

// Random blocks and class expressions, with the computed styles of both modes compared in Chromium.

const { module: suite, test } = require('qunit');
const { launchChromium } = require('../../../helpers/chromium');
const { Random } = require('../../../helpers/random');
const { compile, evaluate } = require('./helpers');

const [SEED, APPS] = [Number(process.env.SEED ?? 0), Number(process.env.APPS ?? 60)];
const VALUES = {
  color: ['red', 'blue', 'green'],
  margin: ['1px', '2px 3px'],
  'margin-top': ['4px', '5px', '6px !important'],
  order: ['1', '2'],
};
const STATES = ['s', 'l', 'none'].flatMap((size) =>
  [0, 1, 2, 3].map((bits) => ({ size, a: bits & 1, b: bits & 2 })),
);
const validations = Object.fromEntries(
  [
    'no-root-classes',
    'no-class-pairs',
    'no-duplicate-attribute-groups',
    'no-required-resolution',
  ].map((name) => [name, false]),
);

function randomApp(random) {
  const declaration = () => {
    const property = random.pick(Object.keys(VALUES));
    return `${property}: ${random.pick(VALUES[property])};`;
  };
  const block = () =>
    [
      ...[':scope', '.x', '.y', '.x[on]', '.x[size=s]', '.x[size=l]'],
      ...random.several(1, 4, () =>
        random.pick(['.x', '.y', ':scope .y', '.x[on] > .y', '.y + .x', '.x b', 'p']),
      ),
    ]
      .map((selector) => `${selector} { ${random.several(1, 3, declaration).join(' ')} }`)
      .join('\n');

  const condition = () => random.pick(['a', 'b', '!a']);
  const expression = (depth, variables) => {
    const name = random.pick(['one', 'two']);
    const inner = () => expression(depth + 1, variables);
    const always = () => random.pick(['true', condition()]);
    const leaves = [
      () => name + random.pick(['', '.x', '.y']),
      () =>
        `objstr({ [${name}.x]: ${always()}, [${name}.x.on()]: ${condition()}, [${name}.x.size(size)]: ${always()} })`,
      () => random.pick(variables),
    ];
    const branches = [
      () => `(${condition()} ? ${inner()} : ${inner()})`,
      () => `(${condition()} && ${name}.y)`,
      () => `\`\${${inner()}} \${${inner()}}\``,
    ];
    return random.pick(depth < 2 ? [...leaves, ...branches] : leaves)();
  };
  const element = (depth) => {
    const tag = random.pick(['div', 'b', 'section', 'Box', ...(depth === 2 ? ['p'] : [])]);
    const classes = random.chance(0.85)
      ? ` className={${expression(0, ['u', 'v', '"plain"'])}}`
      : '';
    return `<${tag}${classes}>${depth < 2 ? random.several(1, 2, () => element(depth + 1)).join('') : ''}</${tag}>`;
  };
  return {
    'src/app.jsx': `
      import one from './one.block.css'; import two from './two.block.css'; import objstr from 'obj-str';
      export default ({ a, b, size }) => {
        const u = ${expression(0, ['""'])};
        const v = ${expression(1, ['u'])};
        const Box = ({ className, children }) => <div className={\`\${className} \${${expression(1, ['u'])}}\`}>{children}</div>;
        return <main>${random.several(2, 3, () => element(0)).join('')}</main>;
      };`,
    'src/one.block.css': block(),
    'src/two.block.css': block(),
  };
}

function htmlOf({ tag, props, children }) {
  return `<${tag} class="${props.className || ''}">${children.flat(9).map(htmlOf).join('')}</${tag}>`;
}

suite('JSX: random apps', function (hooks) {
  let browser;
  hooks.before(async () => (browser = await launchChromium()));
  hooks.after(() => browser?.close());

  test('production has the computed styles of development, in every state', async function (assert) {
    const page = await browser.newPage();
    async function stylesIn(env, files) {
      const { css, code } = await compile(files, { env, validations });
      const html = STATES.map(evaluate(code).default).map(htmlOf).join('');
      return page.evaluate((markup) => {
        document.body.innerHTML = markup;
        return Array.from(document.querySelectorAll('main *'), (element) => {
          const { color, margin, order } = getComputedStyle(element);
          return [color, margin, order].join();
        });
      }, `<style>${css}</style>${html}`);
    }

    for (let seed = SEED; seed < SEED + APPS; seed++) {
      const files = randomApp(new Random(seed));
      const development = await stylesIn('development', files);
      assert.true(new Set(development).size > 1, `seed ${seed} is styled`);
      assert.deepEqual(await stylesIn('production', files), development, `seed ${seed}`);
    }
  });
});
