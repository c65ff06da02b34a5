import type { Plugin, ResolvedConfig, Rollup } from 'vite';
import { Pipeline, type Build } from '../../build';
import { hasCss, type Program, type Styling } from '../../compile/program';
import type { UserOptions } from '../../dialects';
import { describePruned, prunedUnits } from '../../graph/pruned';
import { withSlashes } from '../../project/disk';
import { isStylesheet } from '../../project/file-kinds';
import { upsert } from '../../shared/collections';
import { TrackedFiles } from '../../project/watcher';
import { finishBuild } from '../built-app';
import {
  companionsOf,
  compileWatching,
  cssAssetsOf,
  idOf,
  RewrittenModules,
  type CssAsset,
  type SourceMaps,
} from '../bundler';
import { afterGlobalCss, linkTag } from '../page';
import { envOf, hasTests, pagesOf } from './config';
import type { Delivery, EmittedCss, Framework, FrameworkFor, Latest } from './framework';

interface ViteOutput {
  files: TrackedFiles;
  program: Program;
  styling: Styling;
  css: CssAsset[];
  modules: RewrittenModules;
  delivery: Delivery;
}

/** The plugin for `vite build`. */
export function buildPlugin(
  options: UserOptions,
  frameworkFor: FrameworkFor,
  latest: Latest,
): Plugin {
  let config: ResolvedConfig;
  let framework: Framework;
  let pipeline: Pipeline;
  let building: Promise<ViteOutput>;
  let assets: EmittedCss;

  return {
    name: 'stylegraph:build',
    apply: 'build',
    enforce: 'pre',

    configResolved(resolved) {
      config = resolved;
      framework = frameworkFor(config);
      // Tests render components outside any route, so they get all the CSS and every module.
      const forTests = hasTests(config) && { split: false, prune: false };
      pipeline = new Pipeline(envOf(config), { ...options, ...forTests }, framework.host);
    },

    async buildStart() {
      const files = new TrackedFiles(config.root);
      const isServer = this.environment.config.consumer === 'server';
      const emit = ({ name, css }: CssAsset): string =>
        this.emitFile({ type: 'asset', name, source: css });
      building = compileWatching(this, pipeline, files).then((build) =>
        outputOf(build, files, framework, config.build.sourcemap, isServer ? undefined : emit),
      );
      const { program, styling } = await building;
      latest.program = program;
      const isSummed = !isServer && hasCss(program) && program.app.project.options.split !== false;
      for (const text of [describePruned(program), isSummed && styling.summary])
        if (text) config.logger.info(text);
    },

    resolveId: {
      order: 'pre',
      handler: async (request, importer) =>
        importer && (await building).modules.resolve(request, importer),
    },

    load: { order: 'pre', handler: async (id) => (await building).modules.load(id) },

    generateBundle: {
      // Vite writes the pages in this same hook.
      order: 'pre',
      async handler(_, bundle) {
        if (this.environment.config.consumer === 'server') return;
        const { styling, files, css, delivery } = await building;
        if (css.length === 0) return;
        assets = emitCss(this, css);
        // For the manifest, which is how a server that writes its own pages learns of the files.
        for (const chunk of Object.values(bundle)) {
          const id = chunk.type === 'chunk' && chunk.isEntry && chunk.facadeModuleId;
          if (!id || id.endsWith('.html')) continue;
          const name = delivery.stylesheetFor?.(id);
          if (name) chunk.viteMetadata?.importedCss.add(assets.placeOf(name));
        }

        const isEmber = !framework.host.jsx;
        if (isEmber && pagesOf(config).length === 0) this.warn(describeNoPage(css, assets));

        const isAtRisk = styling.isCompact && !hasTests(config) && isEmber;
        const unseen = isAtRisk && describeUnseenCss(this.getModuleIds(), files);
        if (unseen) this.warn(unseen);
      },
    },

    writeBundle: {
      order: 'post',
      sequential: true,
      async handler({ dir }) {
        const isServer = this.environment.config.consumer === 'server';
        const summary = dir && !isServer && finishBuild(dir, await building);
        if (summary) config.logger.info(summary);
      },
    },

    transformIndexHtml: {
      order: 'post',
      async handler(page, { filename }) {
        const { css, delivery } = await building;
        if (css.length === 0) return page;
        return afterGlobalCss(page, framework.wrap(delivery.tagsFor(page, assets, filename)));
      },
    },
  };
}

function describeNoPage([whole]: readonly CssAsset[], { placeOf }: EmittedCss): string {
  return [
    'This build has no HTML page, so nothing loads the scoped CSS.',
    `  Fix: Add index.html to its inputs. Or link ${placeOf(whole!.name)} from your own page, after all global CSS.`,
  ].join('\n');
}

/** `emit` adds a file to the bundle ahead of the rest, and gives its reference. */
function outputOf(
  build: Build,
  files: TrackedFiles,
  framework: Framework,
  sourceMaps: SourceMaps,
  emit?: (file: CssAsset) => string,
): ViteOutput {
  const { program, styling } = build;
  const edits = build.edits();
  const css = hasCss(program) ? cssAssetsOf(program, styling, sourceMaps) : [];
  const urlOf =
    emit &&
    ((name: string) =>
      `import.meta.ROLLUP_FILE_URL_${emit(css.find((file) => file.name === name)!)}`);
  const delivery = framework.deliver(program, styling, edits, urlOf);
  const modules = new RewrittenModules(files, edits).add(program);
  for (const [file, code] of delivery.modules) modules.replace(file, code);

  // Something that lists the app's modules by their files may still import these.
  for (const { template, scripts } of prunedUnits(program)) {
    if (template) modules.replace(template, '');
    for (const script of scripts) modules.replace(script, 'export default {};');
  }
  return { files, program, styling, css, modules, delivery };
}

/** Adds the CSS to the bundle under hashed names. As assets, the files meet no other minifier. */
function emitCss(context: Rollup.PluginContext, files: readonly CssAsset[]): EmittedCss {
  const references = new Map<string, string>();
  const emit = (name: string, source: string): string =>
    upsert(references, name, () => context.emitFile({ type: 'asset', name, source }));

  const placeOf = ({ name, css }: CssAsset): string => context.getFileName(emit(name, css));
  for (const { name, css } of files) emit(name, css);
  for (const [fileName, source] of companionsOf(files, placeOf)) {
    context.emitFile({ type: 'asset', fileName, source });
  }
  return {
    // Vite's own tags all have this attribute.
    linkTo: (name) => linkTag(urlOf(references.get(name)!), 'crossorigin'),
    placeOf: (name) => context.getFileName(references.get(name)!),
    emit: (name, source) => urlOf(emit(name, source)),
  };
}

/** Vite puts the URL in its place, with `base` and `renderBuiltUrl` applied. */
function urlOf(reference: string): string {
  return `__VITE_ASSET__${reference}__`;
}

/** The classes are settled before the bundler finds its modules, so such CSS can only be reported. */
function describeUnseenCss(ids: Iterable<string>, files: TrackedFiles): string | undefined {
  const seen = new Set(Array.from(files.tracked, (file) => idOf(files, file)));
  const unseen = [...ids]
    .filter((id) => isStylesheet(id) && !seen.has(withSlashes(id)) && files.isFile(id))
    .map((id) => `'${files.pathOf(id)}'`);
  if (unseen.length === 0) return undefined;
  return [
    'The bundle has global CSS that the optimizer did not read, so the optimized CSS may clash with it.',
    `  Fix: Add the option \`globalStyles: [${unseen.sort().join(', ')}]\`.`,
  ].join('\n');
}
