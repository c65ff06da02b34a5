// Finds `@dynamic` in what the user wrote. A preprocessor moves comments, and flattens nesting.

import type { Span } from '../../shared/diagnostics/source-file';

/** A tag, and the rule or call that it stands before. */
export interface Tagged {
  tag: Span;
  statement: Span;
}

const SKIPPED = String.raw`\\.|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|url\([^"')]*\)|/\*.*?(?:\*/|$)`;
const MARKS = String.raw`[#@]\{|[{};]|@dynamic(?![\w-]|\s*[:({])(?:\s*;)?|[^\s]`;
const COMMENT_TAG = /^\/[*/][!*/\s]*@dynamic\b/;
const INDENTED_TAG =
  /^([ \t]*)(\/[*/][!*/ \t]*@dynamic\b.*?(?:\*\/[ \t]*|$)|@dynamic(?![\w-])[ \t]*)/gm;

export function findTagged(text: string, language: string): Tagged[] {
  if (!text.includes('@dynamic')) return [];
  if (language === 'sass' || language === 'styl') return byIndentation(text);
  const lineComment = language === 'css' ? '' : String.raw`|//[^\r\n]*`;
  return byBraces(text, new RegExp(`${SKIPPED}${lineComment}|${MARKS}`, 'gs'));
}

/** The place reached inside one pair of braces. */
interface Level {
  isInterpolation?: boolean;
  /** A tag that still waits for its rule. */
  tag?: Span;
  /** Where the current statement began. */
  start?: number;
}

function byBraces(text: string, tokens: RegExp): Tagged[] {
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

  for (const { 0: token, index } of text.matchAll(tokens)) {
    const [level, end] = [levels.at(-1)!, index + token.length];
    const isTag = COMMENT_TAG.test(token) || token.startsWith('@dynamic');
    if (isTag && level.start === undefined && !level.isInterpolation) {
      level.tag = { start: index, end };
    } else if (token === ';') {
      finish(level, end, false);
    } else if (token === '}' && levels.length > 1) {
      finish(levels.pop()!, index, false);
      const goesOn = level.isInterpolation || /^\s*@else\b/.test(text.slice(end, end + 200));
      if (!goesOn) finish(levels.at(-1)!, end, true);
    } else if (!/^\/[*/]/.test(token)) {
      level.start ??= index;
      if (/^[#@]?\{$/.test(token)) levels.push({ isInterpolation: token !== '{' });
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
