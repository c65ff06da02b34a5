'use strict';

// Prints the median milliseconds that our trees take in a development rebuild after one edit.

const fs = require('node:fs');
const path = require('node:path');
const { Builder } = require('broccoli');
const { stylegraph } = require('../../dist/broccoli');

async function main(root) {
  const builder = new Builder(stylegraph(path.join(root, 'src'), { root, env: 'development' }));
  const stylesheet = path.join(root, 'src/ui/components/part50/stylesheet.css');
  const text = fs.readFileSync(stylesheet, 'utf8');
  const times = [];
  await builder.build();
  for (let edit = 1; edit <= 9; edit++) {
    fs.writeFileSync(stylesheet, `${text}.box { order: ${edit} }`);
    await builder.build();
    const ours = builder.nodeWrappers.filter(({ label }) => label.includes('stylegraph: '));
    times.push(ours.reduce((total, { buildState }) => total + buildState.selfTime, 0));
  }
  fs.writeFileSync(stylesheet, text);
  await builder.cleanup();
  console.log(times.sort((a, b) => a - b)[4]);
}

main(process.argv[2]);
