import type { Plugin } from 'vite';
import { Pipeline } from '../../../build';
import { MAIN_STYLESHEET } from '../../../compile/program';
import { DIALECT_STYLESHEET, type UserOptions } from '../../../dialects';
import { browserCode } from '../../../shared/browser-code';
import { withSlashes } from '../../bundler/tracked-files';
import { afterGlobalCss } from '../../page/body';
import type { Framework, FrameworkFor } from '../framework';
import type { Latest } from '../unscoped-plugin';
import { FOLDER, serveStyles } from './middleware';
import { catchQuickSaves } from './quick-saves';
import { Rebuilder } from './rebuilder';
import { followReplacedFolders } from './replaced-folders';

const CLIENT = `/${FOLDER}client.js`;

/** The plugin for the dev server. */
export function devPlugin(
  options: UserOptions,
  frameworkFor: FrameworkFor,
  latest: Latest,
): Plugin {
  let rebuilder: Rebuilder;
  let framework: Framework;
  let base: string;

  return {
    name: 'stylegraph:dev',
    apply: 'serve',
    enforce: 'pre',

    configureServer(server) {
      framework = frameworkFor(server.config);
      ({ base } = server.config);
      rebuilder = new Rebuilder(server, new Pipeline('development', options, framework.host));
      server.middlewares.use(serveStyles(rebuilder, base));
      const matters = (location: string): boolean => rebuilder.dependsOn(withSlashes(location));
      catchQuickSaves(server.watcher, matters);
      followReplacedFolders(server.watcher, matters);
    },

    buildStart: () => rebuilder.rebuild(),

    resolveId: {
      order: 'pre',
      async handler(request, importer = '') {
        if (request === CLIENT) return CLIENT;
        if (!DIALECT_STYLESHEET.test(request))
          return importer
            ? (await rebuilder.latest())?.modules.resolve(request, importer)
            : undefined;
        // The importer has never been built. If a mistake is why, that is what to show.
        const failure = framework.refusal?.(request, importer) && rebuilder.refuseModule();
        return failure ? this.error({ ...failure }) : undefined;
      },
    },

    load: {
      order: 'pre',
      async handler(id) {
        if (id === CLIENT) return browserCode('dev/vite-client');
        const program = (await rebuilder.latest())?.program;
        if (framework.addEntry?.(id, program) || rebuilder.isBehind(id)) await rebuilder.rebuild();
        const revision = await rebuilder.latest();
        latest.program = revision?.program;
        return revision?.modules.load(id);
      },
    },

    async watchChange(id) {
      if (rebuilder.dependsOn(id)) await rebuilder.rebuild();
    },

    hotUpdate({ type, file, modules }) {
      // The rebuild has reloaded it if more than its styles changed.
      if (type === 'update' && rebuilder.hasInlineStyles(file)) return [];
      // Vite would reload the page for a file that we put in its graph, since nothing imports it.
      const real = modules.filter(({ id, importers }) => id !== null || importers.size > 0);
      return this.environment.name === 'client' && rebuilder.holdBack(real) ? [] : real;
    },

    transformIndexHtml: {
      order: 'post',
      async handler(page, { filename }) {
        if (framework.addEntry?.(filename)) await rebuilder.rebuild();
        const revision = (await rebuilder.latest())?.number ?? 0;
        return afterGlobalCss(
          page,
          framework.wrap(
            `<link rel="stylesheet" href="${base}${FOLDER}${MAIN_STYLESHEET}" data-stylegraph-dev="${revision}">` +
              `<script type="module" src="${base}${CLIENT.slice(1)}"></script>`,
          ),
        );
      },
    },
  };
}
