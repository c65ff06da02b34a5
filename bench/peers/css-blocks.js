'use strict';

const fs = require('node:fs');
const path = require('node:path');
const { peer } = require('.');

/** Builds a Glimmer.js app with the published CSS Blocks. Gives its CSS, and templates by path. */
async function buildWithCssBlocks(root, entries, { optimize = false } = {}) {
  const { BlockCompiler, BlockFactory, resolveConfiguration, StyleMapping } =
    peer('@css-blocks/core');
  const { GlimmerAnalyzer, GlimmerRewriter } = peer('@css-blocks/glimmer/dist/cjs/src');
  const { MODULE_CONFIG } = peer('@css-blocks/glimmer/dist/cjs/src/module-config');
  const { Optimizer, postcss } = peer('opticss');
  const syntax = peer('@glimmer/syntax/dist/commonjs/es2017');

  const config = resolveConfiguration({ rootDir: root });
  const analyzer = await new GlimmerAnalyzer(new BlockFactory(config), {}, MODULE_CONFIG).analyze(
    root,
    entries,
  );
  const optimizer = new Optimizer({ enabled: optimize }, analyzer.optimizationOptions);
  const compiler = new BlockCompiler(postcss, config);

  const blocks = [...analyzer.transitiveBlockDependencies()];
  for (const block of blocks) {
    const content = compiler
      .compile(block, block.stylesheet, analyzer.reservedClassNames())
      .toResult();
    optimizer.addSource({ content: content.css, filename: block.identifier });
  }
  analyzer.eachAnalysis((analysis) => optimizer.addAnalysis(analysis.forOptimizer(config)));
  const { output, styleMapping } = await optimizer.optimize('app.css');
  const mapping = new StyleMapping(styleMapping, blocks, config, analyzer.analyses());

  const templates = analyzer.analyses().map((analysis) => {
    const { path: file, string: text } = analysis.template;
    const rewriter = (env) => new GlimmerRewriter(env.syntax, mapping, analysis, config);
    const ast = syntax.preprocess(text, { plugins: { ast: [rewriter] } });
    return [`src/${file.replaceAll(path.sep, '/')}`, syntax.print(ast)];
  });
  return { css: output.content.toString(), templates: Object.fromEntries(templates) };
}

/** The source of the helpers that its templates call, by name. Each is a CommonJS module. */
function cssBlocksHelpers() {
  const sourceOf = (name) =>
    fs.readFileSync(
      path.join(__dirname, `node_modules/@css-blocks/glimmer/dist/cjs/src/helpers/${name}.js`),
      'utf8',
    );
  peer('@css-blocks/glimmer/package.json');
  return { classnames: sourceOf('classnames'), concat: sourceOf('concat') };
}

module.exports = { buildWithCssBlocks, cssBlocksHelpers };
