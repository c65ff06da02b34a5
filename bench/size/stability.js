'use strict';

// How many templates change when one rule is added to one stylesheet.

const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { Pipeline } = require('../../dist/build');
const { Files } = require('../../dist/project/files');
const { isRule } = require('../../dist/shared/css/items');
const { Random } = require('../../node-tests/helpers/random');

const EDITS = 100;

/** A rule for a class that the stylesheet has, with declarations that others in the app have. */
function editsOf({ app, sheets }) {
  const random = new Random(1);
  const rules = sheets.flatMap(({ items }) => items.filter(isRule));
  const declarations = rules.flatMap((rule) => rule.declarations);
  const stylesheets = app.project.layout.units.flatMap(({ stylesheet }) => {
    const text = app.stylesheets.get(stylesheet)?.text ?? '';
    const classes = text.match(/^\.[\w-]+(?= \{)/gm);
    return classes ? { file: stylesheet, text, classes } : [];
  });
  if (stylesheets.length === 0) return [];
  return random.several(EDITS, EDITS, () => {
    const { file, text, classes } = random.pick(stylesheets);
    const body = random
      .several(1, 3, () => random.pick(declarations))
      .map(({ property, value }) => `${property}: ${value};`);
    const selector = random.pick(classes) + random.pick(['', '', ':hover', ':focus']);
    return { file, text, edited: `${text}\n${selector} { ${body.join(' ')} }\n` };
  });
}

/** By `stableNames`, the share of the templates that each edit changes, the smallest first. */
async function changedShares(given) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'stylegraph-bench-'));
  fs.cpSync(given, root, { recursive: true, filter: (file) => !/node_modules|\.git$/.test(file) });
  // The app's config and its Sass may need its packages.
  const packages = path.resolve(given, 'node_modules');
  if (fs.existsSync(packages))
    fs.symlinkSync(packages, path.join(root, 'node_modules'), 'junction');
  const pipeline = new Pipeline('production', { split: false }, { onlyReads: true });
  const buildBoth = async () => {
    const build = await pipeline.compile(new Files(root));
    const files = build.program.app.templates.map(({ source }) => source.path);
    const templates = [false, true].map((stableNames) => {
      const output = build.optimized('production', { stableNames }).sources();
      return files.map((file) => output.get(file));
    });
    return { program: build.program, templates };
  };

  try {
    const before = await buildBoth();
    const shares = [[], []];
    for (const { file, text, edited } of editsOf(before.program)) {
      fs.writeFileSync(path.join(root, file), edited);
      (await buildBoth()).templates.forEach((after, i) => {
        const changed = after.filter((one, j) => one !== before.templates[i][j]);
        shares[i].push(changed.length / after.length);
      });
      fs.writeFileSync(path.join(root, file), text);
    }
    return shares.map((some) => some.sort((a, b) => a - b));
  } finally {
    fs.rmSync(root, { recursive: true });
  }
}

module.exports = { changedShares };
