import type { Plugin, ResolvedConfig } from 'vite';
import { Pipeline } from '../../build';
import { DIALECT_STYLESHEET, type UserOptions } from '../../dialects';
import { unscopedIn } from '../../parse/unscoped-styles';
import { hasInlineStyles, isScript, isTemplate } from '../../project/file-kinds';
import { Files } from '../../project/files';
import { isInstalled } from '../../project/disk';
import { unbuiltTemplates } from '../../project/source-packages';
import { upsert } from '../../shared/collections';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { idOf } from '../bundler';
import { TEST_MODULE } from '../test-modules';
import { buildPlugin } from './build';
import { frameworkFor } from './config';
import { devPlugin } from './dev/plugin';
import type { Framework, FrameworkFor, Latest } from './framework';

const COMPILES_TEMPLATE = /@ember\/template-compil|htmlbars/;

/** Scopes an app's styles, and for production optimizes them and splits them by entry point. */
function stylegraph(options: UserOptions = {}): Plugin[] {
  const known = new Map<ResolvedConfig, Framework>();
  const framework = (config: ResolvedConfig): Framework =>
    upsert(known, config, () => frameworkFor(config));
  const latest: Latest = {};
  return [
    devPlugin(options, framework, latest),
    importsPlugin(options, framework),
    buildPlugin(options, framework, latest),
    unscopedPlugin(latest),
  ];
}

/** Settles what the app imports from this package, and of blocks, before any other resolver has a say. */
function importsPlugin(options: UserOptions, frameworkFor: FrameworkFor): Plugin {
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

/** Reports each `<style scoped>` in a module that reaches Vite, and that the build has not read. */
function unscopedPlugin(latest: Latest): Plugin {
  return {
    name: 'stylegraph:unscoped',
    enforce: 'pre',

    transform: {
      order: 'pre',
      filter: { code: '<style' },
      handler(code, id) {
        if (!latest.program || !hasInlineStyles({ text: code })) return;
        const { project, templates, scripts, outside } = latest.program.app;
        const files = new Files(project.files.root);
        const file = files.pathOf(id.replace(/\?.*/, ''));
        const hasTemplates = isTemplate(file) || (isScript(file) && COMPILES_TEMPLATE.test(code));
        const isRead = [
          ...[...templates, ...scripts, ...outside].map(({ source }) => source.path),
          ...unbuiltTemplates(project.resolver, project, project.candidates),
        ].some((one) => idOf(files, one) === idOf(files, file));
        if (!hasTemplates || /[?&]raw\b/.test(id) || isRead || !files.isFile(file)) return;
        const found = unscopedIn(files.read(file, []));
        if (found.length > 0) this.warn(`\n${formatDiagnostics(found)}`);
      },
    },
  };
}

export = stylegraph;
