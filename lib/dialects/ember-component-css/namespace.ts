import type { Node, Rule } from 'postcss';
import { EditableStylesheet } from '../../parse/stylesheet/editable';
import { extensionOf } from '../../project/file-kinds';
import { mapTokens, type Token } from '../../shared/css/tokens';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';

const SELF = /&|:--component/g;

/**
 * Puts a pod's selectors under its class. Lines stay where they are, but for the indented syntax.
 *
 *     .a, &.on, &__icon { … }   →   .N .a, .N.on, .N__icon { … }
 */
export function withNamespace(
  source: SourceFile,
  namespace: string,
  diagnostics: Diagnostic[],
): string {
  const { text } = source;
  const nested = (): string =>
    mapTokens(
      text,
      (token) => (token.kind === 'pseudo' ? token.text.replace(SELF, '&') : token.text),
      { hasLineComments: true },
    );
  const language = extensionOf(source.path);
  if (language === 'sass' || language === 'styl')
    return `.${namespace}\n${nested().replace(/^/gm, '  ')}\n`;
  if (language === 'less') return `.${namespace} { ${nested()}\n}`;

  const sheet = new EditableStylesheet(source, text, language === 'scss', diagnostics);
  sheet.root.walkRules((rule) => {
    if (!isTopLevel(rule)) return;
    rule.selectors = rule.selectors.map((selector) => {
      const replaced = mapTokens(selector, (token) => withClass(token, namespace));
      return replaced === selector ? `.${namespace} ${selector}` : replaced;
    });
  });
  return sheet.toString();
}

/** In `[href*="&"]`, the `&` is only text. */
function withClass({ kind, text }: Token, namespace: string): string {
  return /attribute|string|comment/.test(kind) ? text : text.replace(SELF, `.${namespace}`);
}

/** A rule in `@keyframes` or a `@mixin` is not, and stays as it is. */
function isTopLevel({ parent }: Rule): boolean {
  for (let above: Node | undefined = parent; above; above = above.parent)
    if (above.type === 'rule') return false;
  return !parent || !('name' in parent) || /(media|supports|for)$/.test(parent.name);
}
