import postcss, { type AtRule, type ChildNode, CssSyntaxError, type Root } from 'postcss';
import { escapeIdentifier, isIdentifier, withoutEscapes } from '../../shared/css/identifiers';
import type { Body, Declaration, Origin } from '../../shared/css/items';
import { mapTokens, replaceLiterals } from '../../shared/css/tokens';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { MOST_CHARACTERS, overflowOf, tooDeep, tooLong } from '../../shared/diagnostics/limits';
import type { SourceFile } from '../../shared/diagnostics/source-file';

const FIXES: [reason: RegExp, fix: string][] = [
  [/Unclosed block/, 'Add the missing `}`.'],
  [/Unclosed bracket/, 'Add the missing `)` or `]`.'],
  [/Unclosed (string|quote)/, 'Add the missing quote.'],
  [/Unclosed comment/, 'End it with `*/`.'],
  [/Missed semicolon/, 'End the declaration with `;`.'],
  [/Unexpected \}/, 'Remove this `}`, or add the `{` that it closes.'],
];

export function parseCss(source: SourceFile, parse = postcss.parse): Root | Problem {
  if (source.text.length > MOST_CHARACTERS) return tooLong(0);
  const overflow = overflowOf(source.text, (text) =>
    replaceLiterals(text, ({ length }) => ' '.repeat(length)),
  );
  if (overflow !== undefined) return tooDeep(overflow);
  try {
    // With `prev` off, a sourceMappingURL comment can't make the parser read another file.
    return parse(withPlainAtKeywords(source.text), { map: { prev: false } });
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) throw error;
    const { reason, line = 1, column = 1, input } = error;
    const comment = /^(\s*)\/\//.exec(source.lineText(line) ?? '');
    if (comment && parse === postcss.parse)
      return lineComment(source.offsetAt({ line, column: comment[1]!.length + 1 }));
    return {
      code: 'stylesheet-syntax',
      message: `${reason}.`,
      fix:
        FIXES.find(([pattern]) => pattern.test(reason))?.[1] ??
        'Write declarations as `property: value;`, inside a rule.',
      offset: input?.offset ?? source.offsetAt({ line, column }),
    };
  }
}

/** `@m\65 dia` → `@media   `, which is as long, so offsets hold. PostCSS ends a name at a backslash. */
function withPlainAtKeywords(text: string): string {
  if (!/@[\w-]*\\/.test(text)) return text;
  return mapTokens(text, ({ kind, text: token }) => {
    const name = withoutEscapes(token);
    return kind === 'at-keyword' && /^@[\w-]+$/.test(name) ? name.padEnd(token.length) : token;
  });
}

/** A rule's selector list. PostCSS takes an escaped space at its end for a gap. */
export function selectorOf({ selector, raws }: postcss.Rule): string {
  return selector.endsWith('\\') ? selector + (raws.between ?? '') : selector;
}

export function lineComment(offset: number): Problem {
  const message = '`//` does not start a comment in CSS.';
  return { code: 'stylesheet-syntax', message, fix: 'Write `/* … */`.', offset };
}

export function originOf(node: ChildNode, source: SourceFile): Origin {
  return { file: source.path, offset: node.source!.start!.offset };
}

export function toDeclaration(node: postcss.Declaration | AtRule, source: SourceFile): Declaration {
  const origin = originOf(node, source);
  if (node.type === 'atrule') {
    return { property: `@${node.name}`, value: node.params, isImportant: false, origin };
  }
  // postcss moves the `*` or `_` of an old hack out of the name, which would make it valid.
  const hack = /[*_]$/.exec(node.raws.before ?? '')?.[0] ?? '';
  const name = node.prop.includes('\\') ? respelled(node.prop) : node.prop;
  const property = hack + (name.startsWith('--') ? name : name.toLowerCase());
  const declaration = { property, value: node.value, isImportant: !!node.important, origin };
  return node.value.includes('\\') ? withPlainNames(declaration) : declaration;
}

/** Later steps compare names as text, so each gets one spelling: `c\6f lor` → `color`. */
function respelled(name: string): string {
  return isIdentifier(name) ? escapeIdentifier(withoutEscapes(name)) : name;
}

/** Respells what the build looks for in a value: dashed names, and `!important`. */
function withPlainNames(declaration: Declaration): Declaration {
  const value = mapTokens(declaration.value, ({ text }) =>
    /^(--|important$)/i.test(withoutEscapes(text)) ? respelled(text) : text,
  );
  const end = value.search(/(?<!\\)!\s*important$/i);
  if (end < 0) return { ...declaration, value };
  return { ...declaration, value: value.slice(0, end).trimEnd(), isImportant: true };
}

/** The contents of an at-rule that holds no style rules. */
export function toBody(nodes: readonly ChildNode[], source: SourceFile): Body {
  return nodes.flatMap((node): Body => {
    if (node.type === 'comment') return [];
    if (node.type === 'decl' || !node.nodes) {
      return [toDeclaration(node as postcss.Declaration | AtRule, source)];
    }
    const prelude = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`.trim();
    return [{ prelude, body: toBody(node.nodes, source), origin: originOf(node, source) }];
  });
}
