import type { Plugin } from 'vite';
import { Pipeline } from '../../build';
import { DIALECT_STYLESHEET, type UserOptions } from '../../dialects';
import { Files } from '../../project/files';
import { isInstalled } from '../../project/packages';
import { TEST_MODULE } from '../page/test-modules';
import type { Framework, FrameworkFor } from './framework';

/** Settles what the app imports from this package, and of blocks, before any other resolver has a say. */
export function importsPlugin(options: UserOptions, frameworkFor: FrameworkFor): Plugin {
  let framework: Framework;

  return {
    name: 'stylegraph:imports',
    enforce: 'pre',

    // Vite's scan reads the files as written, and would bundle this package for their `scopedClass`.
    // It would do the same to a source package that is installed rather than linked.
    config({ root = '.' }, { command }) {
      const pipeline = new Pipeline('development', options);
      const packages = command === 'serve' ? pipeline.settings(new Files(root), []).candidates : [];
      const installed = packages.flatMap((one) => (isInstalled(one.root) ? one.name : []));
      return { optimizeDeps: { exclude: ['ember-stylegraph', ...installed] } };
    },

    configResolved(config) {
      framework = frameworkFor(config);
    },

    resolveId: {
      order: 'pre',
      filter: { id: [TEST_MODULE, DIALECT_STYLESHEET] },
      handler(request, importer, context) {
        const refusal =
          importer &&
          !('scan' in context && context.scan) &&
          framework.refusal?.(request, importer);
        if (refusal) this.error({ message: refusal, id: importer, stack: '' });
        return Object.hasOwn(framework.aliases, request) ? framework.aliases[request] : undefined;
      },
    },
  };
}
