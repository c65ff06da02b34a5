import type { Plugin } from 'vite';
import type { Program } from '../../compile/program';
import { unscopedIn } from '../../parse/unscoped-styles';
import { hasInlineStyles, isScript, isTemplate } from '../../project/file-kinds';
import { Files } from '../../project/files';
import { unbuiltTemplates } from '../../project/source-packages';
import { formatDiagnostics } from '../../shared/diagnostics/format';
import { idOf } from '../bundler/tracked-files';

const COMPILES_TEMPLATE = /@ember\/template-compil|htmlbars/;

/** The other plugins note here what they have built. */
export interface Latest {
  program?: Program;
}

/** Reports each `<style scoped>` in a module that reaches Vite, and that the build has not read. */
export function unscopedPlugin(latest: Latest): Plugin {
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
