'use strict';

// Prints the median milliseconds that our trees take in a development rebuild after one edit,
// to a stylesheet and to a template.

const fs = require('node:fs');
const path = require('node:path');
const { Builder } = require('broccoli');
const { stylegraph } = require('../../dist/broccoli');

async function medianAfterEdits(builder, file, addition) {
  const text = fs.readFileSync(file, 'utf8');
  const times = [];
  for (let edit = 1; edit <= 15; edit++) {
    fs.writeFileSync(file, text + addition(edit));
    await builder.build();
    const ours = builder.nodeWrappers.filter(({ label }) => label.includes('stylegraph: '));
    times.push(ours.reduce((total, { buildState }) => total + buildState.selfTime, 0));
  }
  fs.writeFileSync(file, text);
  return times.sort((a, b) => a - b)[7];
}

async function main(root) {
  const builder = new Builder(stylegraph(path.join(root, 'src'), { root, env: 'development' }));
  const at = (file) => path.join(root, 'src/ui/components/part50', file);
  await builder.build();
  const stylesheet = await medianAfterEdits(
    builder,
    at('stylesheet.css'),
    (n) => `.box { order: ${n} }`,
  );
  const template = await medianAfterEdits(
    builder,
    at('template.hbs'),
    (n) => `<p class="item">${n}</p>`,
  );
  await builder.cleanup();
  console.log(JSON.stringify({ stylesheet, template }));
}

main(process.argv[2]);
