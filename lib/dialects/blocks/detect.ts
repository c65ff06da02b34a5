import type { Unit } from '../../project/layout';
import type { Project } from '../../project/project';
import { replaceLiterals } from '../../shared/css/tokens';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { withoutMarkupComments } from '../../shared/without-comments';

const IN_STYLESHEET =
  /@(block|export)\b|\[\s*state\||(^|[{;\s])(block-(name|alias)|extends|implements)\s*:[^{]*?[;}]|:\s*resolve(-inherited)?\(/;
const IN_TEMPLATE =
  /(<[\w:.@]|\{\{[~#]*link-to\b)(\{\{(?:(?!\}\}).)*\}\}+|"[^"]*"|'[^']*'|[^<>"'{}])*?\s(block|state):\w|[{(]~?\s*style-(if|unless|of)\s/s;

export function isBlockName(file: string): boolean {
  return /\.block\.\w+$/.test(file);
}

/** Whether a stylesheet, or its template, has syntax that only blocks have. */
function usesBlockSyntax(stylesheet: SourceFile, template: SourceFile | undefined): boolean {
  const css = replaceLiterals(stylesheet.text, (text, kind) => (kind === 'escape' ? text : ''));
  const markup =
    template && /(block|state):|style-/.test(template.text)
      ? withoutMarkupComments(template.text)
      : '';
  return IN_STYLESHEET.test(css) || IN_TEMPLATE.test(markup);
}

export function isBlockUnit(
  { stylesheet, template }: Unit,
  { files, options, memo }: Project,
): boolean {
  if (stylesheet === undefined) return false;
  if (options.dialect === 'blocks' || isBlockName(stylesheet)) return true;
  const [css, markup] = [
    files.read(stylesheet, []),
    template ? files.read(template, []) : undefined,
  ];
  return memo.recall('is block', css, [markup], () => usesBlockSyntax(css, markup));
}
