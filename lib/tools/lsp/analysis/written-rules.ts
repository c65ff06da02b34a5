// Finds where rules, selectors and classes stand in a stylesheet's text, before any preprocessor.

import type postcss from 'postcss';
import { scssSyntax } from '../../../parse/stylesheet/editable';
import { parseCss } from '../../../parse/stylesheet/parse';
import { extensionOf, isStylesheet } from '../../../project/file-kinds';
import { withoutEscapes } from '../../../shared/css/identifiers';
import { splitList, tokensOf } from '../../../shared/css/tokens';
import { SourceFile, type Span } from '../../../shared/diagnostics/source-file';
import type { Analysis, Place } from './analysis';

/** A rule from its first selector to its closing brace, or an at-rule that has selectors. */
export interface RulePlace extends Place {
  selectors: SelectorPlace[];
  /** The selectors of `@extend` and `@scope` have no declarations of their own. */
  isRule: boolean;
}

export interface SelectorPlace extends Place {
  rule: RulePlace;
  classes: ClassPlace[];
  /** The names of its tags, outside any parentheses. */
  tags: string[];
}

/** A class's name, without its dot. */
export interface ClassPlace extends Place {
  name: string;
  /** Whether it stands in `:global(…)` or `:deep(…)`. */
  isEscaped: boolean;
}

const WITH_SELECTORS = /^(dynamic|at-root|extend|scope)$/;
const ANY_SYNTAX = { hasLineComments: true };

const outlines = new WeakMap<SourceFile, RulePlace[]>();

/** The rules of a stylesheet, or of a template's `<style scoped>`. A rule comes before those inside it. */
export function outlineOf(file: string, analysis: Analysis): RulePlace[] {
  const source = analysis.sourceOf(file);
  if (!outlines.has(source)) {
    const parts = isStylesheet(file)
      ? [{ content: { start: 0, end: source.text.length }, language: extensionOf(file) }]
      : (analysis.templateAt(file)?.facts.inlineStyles ?? []);
    outlines.set(
      source,
      parts.flatMap(({ content, language }) => rulesIn(source, content, language)),
    );
  }
  return outlines.get(source)!;
}

function rulesIn(source: SourceFile, span: Span, language: string): RulePlace[] {
  const text = source.text.slice(span.start, span.end);
  const parse = language === 'css' ? undefined : (scssSyntax().parse as typeof postcss.parse);
  const root = parseCss(new SourceFile(source.path, text), parse);
  if ('code' in root) return [];

  const rules: RulePlace[] = [];
  root.walk((node) => {
    const isAtRule = node.type === 'atrule';
    if (node.type !== 'rule' && !(isAtRule && WITH_SELECTORS.test(node.name))) return;
    const start = span.start + node.source!.start!.offset;
    const end = span.start + (node.source!.end?.offset ?? text.length);
    const isRule = !isAtRule || !/^(extend|scope)$/.test(node.name);
    const rule: RulePlace = { source, start, end, isRule, selectors: [] };
    const at = start + (isAtRule ? `@${node.name}${node.raws.afterName ?? ''}`.length : 0);
    const list = selectorsAsWritten(node);
    if (list === '' || list.startsWith('@')) return;
    rule.selectors = splitList(list, ANY_SYNTAX).map((item) =>
      selectorAt(at + item.start, item.text, rule),
    );
    rules.push(rule);
  });
  return rules;
}

/** PostCSS takes comments out of a selector, and keeps the text with them aside. */
function selectorsAsWritten(node: postcss.Rule | postcss.AtRule): string {
  const [cleaned, raws]: [string, { raw: string; scss?: string }?] =
    node.type === 'rule' ? [node.selector, node.raws.selector] : [node.params, node.raws.params];
  return raws?.scss ?? raws?.raw ?? cleaned;
}

function selectorAt(at: number, text: string, rule: RulePlace): SelectorPlace {
  const { source } = rule;
  const tokens = tokensOf(text, ANY_SYNTAX);
  const start =
    at + (tokens.find(({ kind }) => kind !== 'space' && kind !== 'comment')?.start ?? text.length);
  const end = Math.max(start, at + text.trimEnd().length);
  const selector: SelectorPlace = { source, start, end, rule, classes: [], tags: [] };
  /** For each open parenthesis, the pseudo-class before it. */
  const pseudos: string[] = [];
  tokens.forEach(({ kind, text: token, start: index }, i) => {
    const before = tokens[i - 1]?.text ?? '';
    if (token === '(') pseudos.push(before);
    else if (token === ')') pseudos.pop();
    // Of `.tone-#{$name}`, only Sass knows the name.
    else if (token.includes('#{')) return;
    else if (
      kind === 'word' &&
      /^[a-z]/i.test(token) &&
      pseudos.length === 0 &&
      !/^[&%$!]$/.test(before)
    )
      selector.tags.push(token.toLowerCase());
    else if (kind === 'class' && /^\.\D/.test(token)) {
      const [start, end] = [at + index + 1, at + index + token.length];
      const isEscaped = pseudos.some((one) => one === ':global' || one === ':deep');
      selector.classes.push({
        source,
        start,
        end,
        isEscaped,
        name: withoutEscapes(token.slice(1)),
      });
    }
  });
  return selector;
}
