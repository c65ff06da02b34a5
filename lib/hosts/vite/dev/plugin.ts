import path from 'node:path';
import type { Connect, Plugin } from 'vite';
import { Pipeline } from '../../../build';
import { WHOLE_FILE } from '../../../compile/program';
import { DIALECT_STYLESHEET, type UserOptions } from '../../../dialects';
import { browserCode } from '../../../shared/browser-code';
import { withSlashes } from '../../../project/disk';
import { afterGlobalCss } from '../../page';
import type { Framework, FrameworkFor, Latest } from '../framework';
import { Rebuilder } from './rebuilder';
import { catchQuickSaves, followReplacedFolders } from './watcher';

const FOLDER = '@stylegraph/';
const CLIENT = `/${FOLDER}client.js`;

/** A browser detects the type of other images and of fonts from their content. */
const CONTENT_TYPES: Record<string, string> = {
  '.css': 'text/css; charset=utf-8',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
};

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
            `<link rel="stylesheet" href="${base}${FOLDER}${WHOLE_FILE}" data-stylegraph-dev="${revision}">` +
              `<script type="module" src="${base}${CLIENT.slice(1)}"></script>`,
          ),
        );
      },
    },
  };
}

/** Serves the scoped CSS, its source map and its assets, as a build would write them. */
function serveStyles(rebuilder: Rebuilder, base: string): Connect.NextHandleFunction {
  return async (request, response, next) => {
    const [pathname = ''] = request.url!.split('?');
    const folder = [base + FOLDER, `/${FOLDER}`].find((one) => pathname.startsWith(one));
    if (!folder) return next();

    const name = pathname.slice(folder.length);
    const { css = '', companions } = (await rebuilder.latest())?.stylesheet ?? {};
    const content = name === WHOLE_FILE ? css : companions?.get(name);
    if (content === undefined) return next();
    const type = CONTENT_TYPES[path.extname(name)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': 'no-cache' }).end(content);
  };
}
