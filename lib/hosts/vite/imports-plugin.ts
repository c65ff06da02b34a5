import type { Plugin } from 'vite';
import { DIALECT_STYLESHEET } from '../../dialects';
import { TEST_MODULE } from '../page/test-modules';
import type { Framework, FrameworkFor } from './framework';

/** Settles what the app imports from this package, and of blocks, before any other resolver has a say. */
export function importsPlugin(frameworkFor: FrameworkFor): Plugin {
  let framework: Framework;

  return {
    name: 'stylegraph:imports',
    enforce: 'pre',

    // Vite's scan reads the files as written, and would bundle this package for their `scopedClass`.
    config: () => ({ optimizeDeps: { exclude: ['ember-stylegraph'] } }),

    configResolved(config) {
      framework = frameworkFor(config);
    },

    resolveId: {
      order: 'pre',
      filter: { id: [TEST_MODULE, DIALECT_STYLESHEET] },
      handler(request, importer, options) {
        const refusal =
          importer &&
          !('scan' in options && options.scan) &&
          framework.refusal?.(request, importer);
        if (refusal) this.error({ message: refusal, id: importer, stack: '' });
        return Object.hasOwn(framework.aliases, request) ? framework.aliases[request] : undefined;
      },
    },
  };
}
