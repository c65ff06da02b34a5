import fs from 'node:fs';
import path from 'node:path';
import type { Compilation, Compiler as Webpack } from 'webpack';
import { Pipeline } from '../../build';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { BuildError } from '../../shared/diagnostics/report';
import { TrackedFiles } from '../../project/watcher';
import type { StyleMapping } from '../jsx';
import { Events } from './events';
import { placeLinks } from './html';
import { jsxAppOf, resolverOf, rewriteModules, type NormalModuleFactory } from './modules';
import { coreOptions, type PluginOptions } from './options';
import { emit, followCssEdits, followRenames, outputOf, type WebpackOutput } from './output';

export type { Completion } from './events';
export type { Optimization, PluginOptions } from './options';
export type { StyleMapping };

/** Compiles the blocks that a webpack build's JSX imports, and rewrites that JSX. */
export class StylegraphPlugin extends Events {
  readonly name: string;
  readonly #options: PluginOptions;

  constructor(options: PluginOptions = {}) {
    super();
    this.#options = options;
    this.name = options.name ?? options.outputCssFile ?? 'css-blocks.css';
  }

  apply(webpack: Webpack): void {
    const { env, options } = coreOptions(this.#options, webpack.options.mode);
    let factory: NormalModuleFactory;
    const pipeline = new Pipeline(env, options, {
      jsx: jsxAppOf(webpack, () => factory),
      resolve: resolverOf(() => factory),
      aliases: () => [webpack.options.resolve.alias ?? {}],
    });

    webpack.hooks.thisCompilation.tap(this.name, (compilation, { normalModuleFactory }) => {
      factory = normalModuleFactory;
      this.expire();
      let build: WebpackOutput | undefined;
      const building = this.#build(pipeline, compilation).then((done) => (build = done));
      this.announce(building.then(({ mapping }) => mapping));

      rewriteModules(this.name, compilation, factory, building);
      followCssEdits(this.name, compilation, () => build?.stylesheets ?? []);
      placeLinks(this.name, compilation, () => build);
      compilation.hooks.finishModules.tapPromise(this.name, async () => void (await building));
      const { PROCESS_ASSETS_STAGE_ADDITIONAL: first, PROCESS_ASSETS_STAGE_REPORT: last } =
        webpack.webpack.Compilation;
      compilation.hooks.processAssets.tap({ name: this.name, stage: first }, () =>
        emit(build!, compilation),
      );
      compilation.hooks.processAssets.tapPromise({ name: this.name, stage: last }, async () => {
        const { error, mapping, actions } = build!;
        const assetPath = followRenames(build!, compilation) ?? this.#template(compilation);
        await this.complete(() =>
          mapping
            ? { compilation, assetPath, mapping, optimizerActions: actions() }
            : { compilation, assetPath, error: error! },
        );
      });
    });
  }

  async #build(pipeline: Pipeline, compilation: Compilation): Promise<WebpackOutput> {
    const { context, webpack } = compilation.compiler;
    const root = path.resolve(context, this.#options.compilationOptions?.rootDir ?? '.');
    const files = new TrackedFiles(fs.existsSync(root) ? fs.realpathSync.native(root) : root);
    const reportOf = (text: string): Error =>
      Object.assign(new webpack.WebpackError(text), { file: this.name, hideStack: true });
    try {
      const build = await pipeline.build(files);
      if (build.diagnostics.length > 0)
        compilation.warnings.push(reportOf(formatDiagnostics(build.diagnostics)));
      return outputOf(build, files, this.#template(compilation), compilation);
    } catch (thrown) {
      const error = thrown as Error;
      compilation.errors.push(error instanceof BuildError ? reportOf(error.message) : error);
      // The fix may be a new file beside the one with the mistake, such as a Sass partial.
      for (const { file } of error instanceof BuildError ? error.diagnostics : [])
        if (file.includes('/'))
          compilation.contextDependencies.add(path.dirname(files.locate(file)));
      return { files, error, stylesheets: [], fileFor: () => undefined, actions: () => [] };
    } finally {
      for (const file of files.tracked) compilation.fileDependencies.add(files.locate(file));
      for (const file of files.missed) compilation.missingDependencies.add(files.locate(file));
    }
  }

  /** By default the CSS has a hash in its name if the scripts do. */
  #template({ outputOptions: { filename } }: Compilation): string {
    const isHashed = typeof filename === 'string' && /hash[\]:]/.test(filename);
    return this.#options.outputCssFile ?? `css-blocks${isHashed ? '.[contenthash]' : ''}.css`;
  }
}
