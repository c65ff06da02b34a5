// Finds `@dynamic` in what the user wrote. A preprocessor moves comments, and flattens nesting.

import MagicString from 'magic-string';
import type { Preprocessor } from '../../project/options';
import { declarationsOf, isRule } from '../../shared/css/items';
import { tokensOf, type Token } from '../../shared/css/tokens';
import type { Span } from '../../shared/diagnostics/source-file';
import type { SourceItem } from '../stylesheet/facts';

const AT_RULE_TAG = /^@dynamic(?![\w-]|\s*[:({])(?:\s*;)?/;
const COMMENT_TAG = /^\/[*/][!*/\s]*@dynamic\b/;
const INDENTED_TAG =
  /^([ \t]*)(\/[*/][!*/ \t]*@dynamic\b.*?(?:\*\/[ \t]*|$)|@dynamic(?![\w-])[ \t]*)/gm;

/** By language, the statements that mean the same inside a block. Definitions would become local. */
const WRAPPED: Record<string, RegExp> = {
  scss: /^(?!@(mixin|function|use|forward|import)\b)/,
  less: /^[^{]*$/,
};

/** A tag, and the rule or call that it stands before. */
export interface Tagged {
  tag: Span;
  statement: Span;
}

export function findTagged(text: string, language: string): Tagged[] {
  if (!text.includes('@dynamic')) return [];
  if (language === 'sass' || language === 'styl') return byIndentation(text);
  return byBraces(text, tokensOf(text, { hasLineComments: language !== 'css' }));
}

/** The place reached inside one pair of braces. */
interface Level {
  /** A tag that still waits for its rule. */
  tag?: Span;
  /** Where the current statement began. */
  start?: number;
}

function byBraces(text: string, tokens: readonly Token[]): Tagged[] {
  const found: Tagged[] = [];
  const levels: Level[] = [{}];
  const finish = (level: Level, end: number, isRule: boolean): void => {
    const { tag, start } = level;
    level.start = undefined;
    // A tag passes over declarations, but a call of a mixin may give rules.
    if (!tag || start === undefined) return;
    if (!isRule && !/^(@include\b|[.#][\w-]|@[\w-]+\()/.test(text.slice(start, end))) return;
    found.push({ tag, statement: { start, end } });
    level.tag = undefined;
  };

  for (const { kind, text: token, start } of tokens) {
    const [level, end] = [levels.at(-1)!, start + token.length];
    const tag = COMMENT_TAG.test(token)
      ? token
      : token === '@dynamic' && AT_RULE_TAG.exec(text.slice(start))?.[0];
    if (tag && level.start === undefined) {
      level.tag = { start, end: start + tag.length };
    } else if (token === ';') {
      finish(level, end, false);
    } else if (token === '}' && levels.length > 1) {
      finish(levels.pop()!, start, false);
      if (!/^\s*@else\b/.test(text.slice(end, end + 200))) finish(levels.at(-1)!, end, true);
    } else if (kind !== 'comment' && kind !== 'space') {
      level.start ??= start;
      if (token === '{') levels.push({});
    }
  }
  return found;
}

function byIndentation(text: string): Tagged[] {
  return Array.from(text.matchAll(INDENTED_TAG), ({ 0: written, 1: indent, index }) => {
    const start = index + written.length;
    // The first line, those that go on after a comma, and all that are indented further.
    const rule = new RegExp(
      String.raw`\s*(?://.*\s*)*.*(?:(?<=,)\s*\n.*|\s*\n${indent}[ \t]+\S.*)*`,
      'y',
    );
    rule.lastIndex = start;
    const end = start + rule.exec(text)![0].length;
    return { tag: { start: index + indent!.length, end: start }, statement: { start, end } };
  });
}

// Carries `@dynamic` through a preprocessor: in the text where that is safe, else by its source map.

/**
 * A step before Sass or Less, which keep an at-rule around all that comes of its contents. Any other
 * tag is taken out, as it might land before the wrong rule. `followTags` finds it again.
 *
 *     .a { @dynamic &.b { … } }   →   .a { @dynamic { &.b { … } } }
 */
export function withTagsKept(language: string): Preprocessor {
  return async (file, text) => {
    const found = findTagged(text, language);
    if (found.length === 0) return { content: text };
    const code = new MagicString(text);
    for (const { tag, statement } of found) {
      code.remove(tag.start, tag.end);
      if (!WRAPPED[language]?.test(text.slice(statement.start, statement.end))) continue;
      code.prependRight(statement.start, '@dynamic {').appendLeft(statement.end, '}');
    }
    const sourceMap = code.generateMap({ source: file, hires: true }).toString();
    return { content: code.toString(), sourceMap };
  };
}

/**
 * Tags the items whose source stands under a tag, in any file. `isTagged` takes an offset in the
 * preprocessors' output.
 */
export function followTags(item: SourceItem, isTagged: (offset: number) => boolean): SourceItem {
  if (item.isDynamic) return item;
  // Less maps each piece of `.a.b` to the rule that it was written in.
  const places = isRule(item)
    ? item.written.flatMap(({ offset, text }) => [offset, offset + text.length - 1])
    : [item.origin.offset];
  // A nested `@media` gives a rule with its parent's selector.
  const declarations = item.conditions.length > 0 ? declarationsOf(item) : [];
  const isDynamic =
    places.some(isTagged) ||
    (declarations.length > 0 && declarations.every(({ origin }) => isTagged(origin.offset)));
  return isDynamic ? { ...item, isDynamic } : item;
}
