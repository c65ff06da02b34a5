import type { Plugin, ResolvedConfig } from 'vite';
import type { Program, Styling } from '../../compile/program';
import { optimize } from '../../optimize/optimize';
import { Compiler } from '../../pipeline/compiler';
import type { Options } from '../../project/options';
import { sourceEdits } from '../../rewrite/edit-sources';
import { describePruned, prunedUnits } from '../../rewrite/pruned';
import { compileWatching } from '../rollup/compile-watching';
import { cssFilesOf } from '../rollup/css-files';
import { Modules } from '../rollup/modules';
import { TrackedFiles } from '../rollup/tracked-files';
import { emitCss } from './emit-css';
import type { Assets, Delivery, Framework } from './framework';
import { atStartOfBody } from './page';
import { envOf, hasTests } from './settings';
import { describeUnseenCss } from './unseen-css';

interface Build {
  files: TrackedFiles;
  program: Program;
  styling: Styling;
  modules: Modules;
  delivery: Delivery;
}

/** The plugin for `vite build`. */
export function buildPlugin(options: Options, frameworkAt: (root: string) => Framework): Plugin {
  let config: ResolvedConfig;
  let framework: Framework;
  let compiler: Compiler;
  let building: Promise<Build>;
  let assets: Assets;

  return {
    name: 'stylegraph:build',
    apply: 'build',
    enforce: 'pre',

    configResolved(resolved) {
      config = resolved;
      framework = frameworkAt(config.root);
      // Tests render components outside any route, so they get all the CSS and every module.
      const forTests = hasTests(config) && { split: false, prune: false };
      compiler = new Compiler(envOf(config), { ...options, ...forTests }, framework.host);
    },

    async buildStart() {
      const files = new TrackedFiles(config.root);
      building = compileWatching(this, compiler, files).then((program) =>
        finish(program, files, framework),
      );
      const pruned = describePruned((await building).program);
      if (pruned) config.logger.info(pruned);
    },

    load: { order: 'pre', handler: async (id) => (await building).modules.load(id) },

    generateBundle: {
      // Vite writes the pages in this same hook.
      order: 'pre',
      async handler({ sourcemap }) {
        if (this.environment.config.consumer === 'server') return;
        const { program, styling, files } = await building;
        assets = emitCss(this, cssFilesOf(program, styling, sourcemap));

        const isAtRisk = styling.isCompact && !hasTests(config);
        const unseen = isAtRisk && describeUnseenCss(this.getModuleIds(), files);
        if (unseen) this.warn(unseen);
      },
    },

    transformIndexHtml: {
      order: 'post',
      async handler(page) {
        const { styling, delivery } = await building;
        const main = assets.linkTo(styling.stylesheets[0]!.name);
        return atStartOfBody(page, main + delivery.tagsFor(page, assets));
      },
    },
  };
}

function finish(program: Program, files: TrackedFiles, framework: Framework): Build {
  const styling = optimize(program);
  const edits = sourceEdits(program, styling);
  const delivery = framework.deliver(program, styling, edits);
  const modules = new Modules(files, edits);
  for (const [file, code] of delivery.modules) modules.replace(file, code);

  // Something that lists the app's modules by their files may still import these.
  for (const { template, scripts } of prunedUnits(program)) {
    if (template) modules.replace(template, '');
    for (const script of scripts) modules.replace(script, 'export default {};');
  }
  return { files, program, styling, modules, delivery };
}
