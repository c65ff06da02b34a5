'use strict';

// Times the language server from a client, as ratios to a cold build in the same run.
// `--quick` makes 100 edits for the memory, in place of 1,000.

const { execFileSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { BIN } = require('../../node-tests/helpers/cli');
const { Editor, Tabs } = require('../../node-tests/helpers/editor');
const { generateApp } = require('../generate');
const { printTable } = require('../table');

const EDITS = process.argv.includes('--quick') ? 100 : 1000;
const [ROUNDS, EDITS_PER_ROUND] = [5, 6];

const root = generateApp(1000, undefined, undefined, 'editor');
const filesOf = (n) =>
  ['template.hbs', 'stylesheet.css'].map((file) => `src/ui/components/part${n}/${file}`);
const saved = (file) => fs.readFileSync(path.join(root, file), 'utf8');

const times = new Map();
async function time(label, work) {
  const start = performance.now();
  const result = await work();
  times.set(label, [...(times.get(label) ?? []), performance.now() - start]);
  return result;
}

function coldBuild() {
  const out = `${root}-out`;
  fs.rmSync(out, { recursive: true, force: true });
  return time('A cold build', () =>
    execFileSync(process.execPath, [BIN, 'build', root, '--out', out]),
  );
}

/** Each edit changes the warnings of its stylesheet, and ends when the editor has them. */
function edit(tabs, file, text) {
  return new Promise((resolve) => {
    tabs.editor.onDiagnostics = resolve;
    tabs.type(file, text);
  });
}

/** Adds an unused rule to the stylesheet, and then its class to the template. */
async function editBoth(tabs, component, n, timed = (_, work) => work()) {
  const [template, css] = filesOf(component);
  await timed("Diagnostics after a stylesheet's edit", () =>
    edit(tabs, css, `${saved(css)}.new${n} { top: 0 }`),
  );
  await timed("Diagnostics after a template's edit", () =>
    edit(tabs, template, `${saved(template)}<p class="new${n}"></p>`),
  );
}

/** Each request takes its turn at being the first after a check, which finds nothing prepared. */
async function askOne(tabs, component, turn) {
  const [template, css] = filesOf(component);
  const requests = [
    ['Completion', () => tabs.complete(template, 'class="|box')],
    ['Hover on a class', () => tabs.hover(template, '"ti|tle')],
    ['Hover on a selector', () => tabs.hover(css, '.title .bo|dy')],
    ['Definition of a class', () => tabs.definition(template, '"ti|tle')],
    ['Definition of a selector', () => tabs.definition(css, '.act|ion')],
  ];
  const [label, ask] = requests[turn % requests.length];
  if (!(await time(label, ask))?.length) throw new Error(`${label} gave nothing.`);
}

async function heapOf({ server }) {
  server.kill('SIGUSR2');
  const [said] = await once(server.stderr, 'data');
  return /heap (\d+)/.exec(said)[1] / 2 ** 20;
}

async function main() {
  const nodeFlags = ['--expose-gc', '--require', require.resolve('./heap')];
  const editor = await Editor.start({ root, nodeFlags });
  const tabs = new Tabs(editor, root);
  const components = [50, 500, 950];
  for (const file of components.flatMap(filesOf)) await tabs.ask('hover', file, '|');

  let n = 0;
  const component = () => components[n % components.length];
  // The builds stand between the edits, so that a busy moment of the machine weighs on both.
  for (let round = 0; round < ROUNDS; round++) {
    await coldBuild();
    for (let i = 0; i < EDITS_PER_ROUND; i++, n++) {
      await editBoth(tabs, component(), n, time);
      await askOne(tabs, component(), n);
    }
  }
  const median = (all) => all.toSorted((a, b) => a - b)[all.length >> 1];
  const share = (ms) => `${((100 * ms) / median(times.get('A cold build'))).toFixed(1)}%`;
  printTable(
    ['1,000 components', 'Median', 'Of a cold build', 'Slowest'],
    Array.from(times, ([label, all]) => [
      label,
      `${median(all).toFixed(0)} ms`,
      share(median(all)),
      share(Math.max(...all)),
    ]),
  );

  const heaps = [[0, await heapOf(editor)]];
  for (let edits = 2; edits <= EDITS; edits += 2, n++) {
    await editBoth(tabs, component(), n);
    await askOne(tabs, component(), n);
    if (edits % (EDITS / 5) === 0) heaps.push([edits, await heapOf(editor)]);
  }
  console.log();
  printTable(
    ['More edits', 'Heap in use', 'Of the first'],
    heaps.map(([edits, heap]) => [
      edits,
      `${heap.toFixed(1)} MiB`,
      (heap / heaps[0][1]).toFixed(3),
    ]),
  );
  await editor.stop();
}

main();
