'use strict';

const { SourceMap } = require('node:module');
const path = require('node:path');
const babel = require('@babel/core');
const { babelPlugin } = require('ember-stylegraph/babel');
const { module: suite, test } = require('qunit');
const { classesOf, compile, evaluate, IMPORTS } = require('./helpers');

/** Gives a function from the values of `a`, `b` and `c` to the classes that an expression comes to. */
async function classesFor(expression, before = '') {
  const source = `${IMPORTS}export default (a, b, c) => { ${before}; return <p className={${expression}} />; };`;
  const { default: render } = evaluate((await compile({ 'src/app.jsx': source })).code);
  return (...values) => classesOf(render(...values)).replaceAll('tabs__', '');
}

suite('JSX: rewriting', function () {
  test('imports vanish, and static styles become string literals', async function (assert) {
    const { code, css } = await compile({
      'src/app.jsx': `${IMPORTS}<nav className={tabs}><a class={tabs['tab-bar']} /><b className={objstr({ [tabs.tab]: true, [tabs.tab.size("s")]: true, [tabs.tab.open()]: false })} /><i className={\`\${tabs.tab} x\`} /></nav>;`,
    });
    assert.strictEqual(
      code.trim(),
      '<nav className="tabs"><a class="tabs__tab-bar" /><b className="tabs__tab tabs__tab--size-s" /><i className="tabs__tab x" /></nav>;',
    );
    assert.true(css.includes('.tabs__tab--size-s {'));
  });

  const CASES = [
    ['a ? tabs.tab : tabs["tab-bar"]', [[1], 'tab'], [[0], 'tab-bar']],
    ['a && tabs.tab', [[1], 'tab'], [[0], '']],
    ['a || tabs.tab', [['x'], 'x'], [[''], 'tab']],
    ['a ? tabs.tab : undefined', [[0], '']],
    [
      '`${tabs.tab} ${a && tabs.tab.open()} ${b}`',
      [[1, 'x'], 'tab tab--open x'],
      [[false, 'x'], 'tab x'],
    ],
    [
      'tabs.tab + (a ? " " + tabs.tab.open() : "") + " y"',
      [[1], 'tab tab--open y'],
      [[0], 'tab y'],
    ],
    ['objstr({ [tabs]: true, [tabs.busy()]: a })', [[[]], 'tabs tabs--busy'], [[0], 'tabs']],
    [
      'objstr({ [tabs.tab]: true, [tabs.tab.open(a)]: true })',
      [[1], 'tab tab--open'],
      [[0], 'tab'],
    ],
    [
      'objstr({ [tabs.tab.size(c)]: b, [tabs.tab]: a })',
      [[1, 1, 'l'], 'tab tab--size-l'],
      [[1, 0, 'l'], 'tab'],
      [[0, 1, 'l'], ''],
    ],
    [
      'objstr({ [tabs.tab]: true, [tabs.tab.size(a)]: true })',
      [['s'], 'tab tab--size-s'],
      ...[undefined, 'x', 'constructor', '__proto__', 's l'].map((value) => [[value], 'tab']),
    ],
  ];
  for (const [expression, ...outcomes] of CASES) {
    test(expression, async function (assert) {
      const direct = await classesFor(expression);
      const stored = await classesFor(
        'look',
        `const look = ${expression}; console.assert(1, look)`,
      );
      const shared = await classesFor('look', `let look = ${expression}; <i className={look} />`);
      for (const [values, expected] of outcomes) {
        assert.deepEqual(
          [direct, stored, shared].map((one) => one(...values)),
          Array(3).fill(expected),
          `${values}`,
        );
      }
    });
  }

  test('each expression runs once, in source order, and only where it did before', async function (assert) {
    const { code } = await compile(
      {
        'src/app.jsx': `${IMPORTS}export default async (at) => <p id={at(0)} className={\`\${at(1, 0) ? at(9) : objstr({
        [tabs.tab.size(at(2, 's'))]: await at(3, 0),
        [tabs.tab]: at(4, 0),
        [tabs.tab.open(at(5))]: false,
      })} \${at(6, 0) && at(9) && tabs['tab-bar']} \${at(7)}\`} title={at(8)} />;`,
      },
      { validations: { 'no-class-pairs': false } },
    );
    const order = [];
    await evaluate(code).default((step, value) => (order.push(step), value));
    assert.deepEqual(order, [0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  test('components, other class properties and assignments take styles too', async function (assert) {
    const { code } = await compile({
      'src/app.jsx': `${IMPORTS}
        const Link = ({ className, activeClassName }) => <a className={className + ' ' + activeClassName} />;
        export const link = <Link className={tabs.tab} activeClassName={tabs.tab.open()} />;
        export const node = {};
        node.className = tabs;`,
    });
    const { link, node } = evaluate(code);
    assert.deepEqual([classesOf(link), node.className], ['tabs__tab tabs__tab--open', 'tabs']);
  });

  test('a class is added to those that are there, and a function may give it', async function (assert) {
    const { code } = await compile({
      'src/app.jsx': `${IMPORTS}
        export const [one, two] = [{ className: 'a' }, { className: 'a' }];
        one.className += ' ' + tabs.tab;
        const look = \` \${tabs.tab}\`;
        two.className += look;
        const Link = ({ className }) => <a className={className(true)} />;
        export const links = [<Link className={(on) => on && tabs.tab} />, <Link className={() => { return tabs; }} />];`,
    });
    const { one, two, links } = evaluate(code);
    assert.deepEqual([{ props: one }, { props: two }, ...links].map(classesOf), [
      'a tabs__tab',
      'a tabs__tab',
      'tabs__tab',
      'tabs',
    ]);
  });

  test('a plain class never gets the styles of a block of its name', async function (assert) {
    const cssBeside = async (other) =>
      (
        await compile({
          'src/app.jsx': `${IMPORTS}import './b'; <p className={tabs} />`,
          'src/b.jsx': other,
        })
      ).css;
    assert.true((await cssBeside('<p id="tabs" />')).startsWith('.tabs {'));
    for (const other of ['<p className={cx("x tabs")} />', 'p.classList.add("tabs")'])
      assert.true((await cssBeside(other)).startsWith('.tabs-2 {'), other);
  });

  test('a selector for a tag matches only the elements of modules that import its block', async function (assert) {
    const { code, css, rewritten } = await compile({
      'src/app.jsx': `import card from './card.block.css'; import './other';
        export default (x) => [<h1 />, <h1 className="a&amp;b" />, <h1 className={x} />, <h1 className={x ? card : x} />, <p />];`,
      'src/other.jsx': 'export default <h1 />;',
      'src/card.block.css': 'h1 { margin: 0 }',
    });
    const own = 'card--elements';
    assert.true(css.includes(`h1:where(.${own})`));
    assert.deepEqual(evaluate(code.replace("import './other';", '')).default().map(classesOf), [
      own,
      `a&b ${own}`,
      own,
      own,
      '',
    ]);
    assert.strictEqual(rewritten('src/other.jsx'), undefined);
  });

  test('TypeScript and Flow, every form of import, and inheritance', async function (assert) {
    const { rewritten } = await compile({
      'src/app.tsx': `import * as a from './tabs.block.css'; import { default as b, kit } from './more.block.css'; import './flow';
        type T = typeof a; const f = <X,>(x: X) => x;
        export default [<p className={a.tab as string} />, <p className={b.tab!} />, <p className={kit} />];`,
      'src/flow.js': `// @flow\nimport t from './tabs.block.css'; export default (x: ?number) => <p className={(t.tab: string)} />;`,
      'src/more.block.css': `@block kit from './tabs.block.css'; @export kit; :scope { extends: kit } .tab { top: 0 }`,
    });
    const elements = evaluate(rewritten().code.replace("import './flow';", '')).default;
    assert.deepEqual(elements.map(classesOf), ['tabs__tab', 'more__tab tabs__tab', 'tabs']);
    assert.true(rewritten('src/flow.js').code.includes('className="tabs__tab"'));
  });

  test('imports are followed through aliases, indexes, re-exports, require and patterns', async function (assert) {
    const reached = [
      'kit/button.jsx',
      'src/a/index.tsx',
      'src/b.ts',
      'src/c.cjs',
      'src/pages/x.jsx',
      'src/cards/y.jsx',
      'src/lazy.jsx',
    ];
    const others = ['src/types.ts', 'src/unused.jsx', 'src/cards/y.test.js'];
    const using = (file) => [
      file,
      `import t from '${path.posix.relative(path.dirname(file), 'src').replace(/^$/, '.')}/tabs.block.css'; document.body.className = t;`,
    ];
    const { rewritten } = await compile(
      {
        'src/app.ts': `import 'ui/button'; export * from './a'; import '@/b.js'; require('./c.cjs'); import type { T } from './types';
          import(\`./pages/\${page}.jsx\`); import.meta.glob('./cards/*.jsx'); import('./lazy'); import 'react';`,
        'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["src/*"] } } }',
        ...Object.fromEntries([...reached, ...others].map(using)),
      },
      { aliases: { ui: 'kit' } },
    );
    assert.deepEqual(
      [...reached, ...others].filter((file) => rewritten(file)),
      reached,
    );
  });

  test('production drops what is unused, and keeps every value of a dynamic state', async function (assert) {
    const { css, code } = await compile(
      {
        'src/app.jsx': `${IMPORTS}<p className={objstr({ [tabs.tab]: true, [tabs.tab.size(x)]: true })} />`,
      },
      { env: 'production' },
    );
    assert.deepEqual(css.match(/(?<=\{).*?(?=\})/g).sort(), [
      'color:navy',
      'font-size:10px',
      'font-size:30px',
    ]);
    assert.false(/tabs|objstr/.test(css + code));
  });

  test('obj-str stays where it has other work', async function (assert) {
    const { code } = await compile({ 'src/app.jsx': `${IMPORTS}<p className={objstr({ a })} />` });
    assert.strictEqual(code, ` import objstr from 'obj-str';\n<p className={objstr({ a })} />`);
  });

  test('lines stay where they were, and source maps point at what was written', async function (assert) {
    const source = `${IMPORTS}export default <p className={objstr({\n  [tabs.tab]: true,\n  [tabs.tab.open()]: isOpen,\n})} id={last} />;`;
    const { root, mapping, rewritten } = await compile({ 'src/app.jsx': source });
    const viaBabel = babel.transformSync(source, {
      filename: path.join(root, 'src/app.jsx'),
      configFile: false,
      sourceMaps: true,
      parserOpts: { plugins: ['jsx'] },
      plugins: [[babelPlugin, { mapping }]],
    });
    const placeOf = (word, text) => {
      const lines = text.slice(0, text.indexOf(word)).split('\n');
      return [lines.length - 1, lines.at(-1).length];
    };
    const { code, map } = rewritten();
    assert.strictEqual(placeOf('isOpen', code)[0], placeOf('isOpen', source)[0]);
    assert.false(viaBabel.code.includes('import'));
    for (const output of [{ code, map: JSON.parse(map()) }, viaBabel]) {
      for (const word of ['isOpen', 'last']) {
        const entry = new SourceMap(output.map).findEntry(...placeOf(word, output.code));
        assert.deepEqual([entry.originalLine, entry.originalColumn], placeOf(word, source), word);
      }
    }
  });

  test('the Babel plugin refuses a module that was not analyzed as it is now', async function (assert) {
    const { root, mapping } = await compile({ 'src/app.jsx': IMPORTS });
    const transform = (file, options) => () =>
      babel.transformSync(`${IMPORTS};`, {
        filename: path.join(root, file),
        configFile: false,
        plugins: [[babelPlugin, options]],
      });
    assert.throws(transform('src/app.jsx', { mapping }), /has changed since/);
    assert.throws(transform('src/other.jsx', { mapping }), /the build did not find that module/);
    assert.throws(transform('src/app.jsx', {}), /needs the option `mapping`/);
  });
});
