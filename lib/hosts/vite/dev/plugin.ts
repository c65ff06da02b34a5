import type { Plugin } from 'vite';
import { MAIN_STYLESHEET } from '../../../compile/program';
import { Compiler } from '../../../pipeline/compiler';
import type { Options } from '../../../project/options';
import { atStartOfBody } from '../../page/body';
import { withSlashes } from '../../bundler/tracked-files';
import type { Framework, FrameworkFor } from '../framework';
import { clientSource } from './client';
import { FOLDER, serveStyles } from './middleware';
import { catchQuickSaves } from './quick-saves';
import { Rebuilder } from './rebuilder';

const CLIENT = `/${FOLDER}client.js`;

/** The plugin for the dev server. */
export function devPlugin(options: Options, frameworkFor: FrameworkFor): Plugin {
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
      rebuilder = new Rebuilder(server, new Compiler('development', options, framework.host));
      server.middlewares.use(serveStyles(rebuilder, base));
      catchQuickSaves(server.watcher, (file) => rebuilder.dependsOn(withSlashes(file)));
    },

    buildStart: () => rebuilder.rebuild(),

    resolveId: {
      order: 'pre',
      filter: { id: new RegExp(`^${CLIENT}$`) },
      handler: (request) => (request === CLIENT ? CLIENT : undefined),
    },

    load: {
      order: 'pre',
      handler: async (id) =>
        id === CLIENT ? clientSource() : (await rebuilder.latest())?.modules.load(id),
    },

    async watchChange(id) {
      if (rebuilder.dependsOn(id)) await rebuilder.rebuild();
    },

    hotUpdate({ type, file, modules }) {
      // The rebuild has reloaded it if more than its styles changed.
      if (type === 'update' && rebuilder.hasInlineStyles(file)) return [];
      // Vite would reload the page for a file that we put in its graph, since nothing imports it.
      return modules.filter(({ id, importers }) => id !== null || importers.size > 0);
    },

    transformIndexHtml: {
      order: 'post',
      async handler(page, { filename }) {
        if (framework.addPage?.(filename)) await rebuilder.rebuild();
        return atStartOfBody(
          page,
          `<link rel="stylesheet" href="${base}${FOLDER}${MAIN_STYLESHEET}" data-stylegraph-dev>` +
            `<script type="module" src="${base}${CLIENT.slice(1)}"></script>`,
        );
      },
    },
  };
}
