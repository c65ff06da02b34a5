// Finds `@dynamic` in what the user wrote. A preprocessor moves comments, and flattens nesting.

import { tokensOf, type Token } from '../../shared/css/tokens';
import type { Span } from '../../shared/diagnostics/source-file';

/** A tag, and the rule or call that it stands before. */
export interface Tagged {
  tag: Span;
  statement: Span;
}

const AT_RULE_TAG = /^@dynamic(?![\w-]|\s*[:({])(?:\s*;)?/;
const COMMENT_TAG = /^\/[*/][!*/\s]*@dynamic\b/;
const INDENTED_TAG =
  /^([ \t]*)(\/[*/][!*/ \t]*@dynamic\b.*?(?:\*\/[ \t]*|$)|@dynamic(?![\w-])[ \t]*)/gm;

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
