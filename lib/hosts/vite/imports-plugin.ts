import type { Plugin } from 'vite';
import type { Framework } from './framework';

/** Settles what the app imports from this package, before any other resolver has a say. */
export function importsPlugin(frameworkAt: (root: string) => Framework): Plugin {
  let aliases: Framework['aliases'];

  return {
    name: 'stylegraph:imports',
    enforce: 'pre',

    // Vite's scan reads the files as written, and would bundle this package for their `scopedClass`.
    config: () => ({ optimizeDeps: { exclude: ['ember-stylegraph'] } }),

    configResolved({ root }) {
      ({ aliases } = frameworkAt(root));
    },

    resolveId: {
      order: 'pre',
      filter: { id: /^ember-stylegraph\// },
      handler: (request) => (Object.hasOwn(aliases, request) ? aliases[request] : undefined),
    },
  };
}
