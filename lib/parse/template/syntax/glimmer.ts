import { type ASTv1, preprocess } from '@glimmer/syntax';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import { MOST_LEVELS, overflowOf, tooDeep } from '../../../shared/diagnostics/limits';
import { Excerpt, type SourceFile, type Span } from '../../../shared/diagnostics/source-file';
import { Converter } from './from-glimmer';
import type { Statement } from './tree';

interface ParserError extends Error {
  location?: ASTv1.Node['loc'];
  hash?: { loc?: { last_line: number; last_column: number }; line?: number };
  lineNumber?: number;
  column?: number;
}

const PARAMS_BEFORE_MODIFIER = /(?<=\s)as\s+\|([^|<>{}"'=]+)\|(?=\s*\{\{)/g;

const FIXES: [message: RegExp, fix: string][] = [
  [/Unclosed element/, 'Add its closing tag, inside the same block.'],
  [/did not match last open tag/, 'Close the inner element first.'],
  [/without an open tag/, 'Remove this closing tag, or add the opening one.'],
  [/do not need end tags/, 'Remove this closing tag.'],
  [/doesn't match/, 'Close the block with the name that opened it.'],
  [/end of the file/, 'Close each `{{#block}}` with `{{/block}}`, and each `{{` with `}}`.'],
  [/block may only be used/, 'Use the inline form here, such as `class={{if a "b"}}`.'],
  [/after parameters list/, 'Move `as |…|` to the end of the tag.'],
  [/unquoted attribute/, 'Put the value in quotes.'],
];

/** A long comment, or any other mustache, with its kind: `#`, `/`, or an `else` that opens a block. */
const MUSTACHES = /\{\{~?(?:!--.*?(?:--~?\}\}|$)|([#/]|\s*else\s+[^\s~}])?.*?(?:\}\}|$))/gs;
const onlyParentheses = (mustache: string): string =>
  mustache.replace(/"[^"]*"?|'[^']*'?|[{}]/g, ({ length }) => ' '.repeat(length));

/** Parses any template, or says what is wrong with it. */
export function parseWithGlimmer(file: SourceFile, span: Span): Statement[] | Problem {
  const text = file.text.slice(span.start, span.end);
  const exceeded = exceededLimit(text, span.start);
  if (exceeded) return exceeded;
  const converter = new Converter(new Excerpt(file, span));
  let body;
  try {
    body = parseLeniently(withPlainLineEnds(text), span.start, converter);
  } catch (error) {
    return toProblem(error as ParserError, converter);
  }

  // The parser silently drops a tag that never ends, and the rest of the file with it.
  const end = body.length > 0 ? converter.spanOf(body.at(-1)!).end : span.start;
  if (/^<[a-z!]/i.test(file.text.slice(end, span.end))) return unfinishedTag(end);
  const statements = converter.body(body);
  return converter.overflow === undefined ? statements : tooDeep(converter.overflow);
}

/**
 * Older Ember takes `<List as |item| {{on "click" @pick}}>`, and this parser doesn't. Such
 * parameters are blanked out for it, and handed to the converter.
 */
function parseLeniently(text: string, start: number, converter: Converter): ASTv1.Statement[] {
  try {
    return preprocess(text, { mode: 'codemod' }).body;
  } catch (error) {
    if (!(error as Error).message.includes('modifiers cannot follow parameters')) throw error;
  }
  const blanked = text.replace(PARAMS_BEFORE_MODIFIER, (written, names: string, at: number) => {
    converter.blankedParams.push({
      start: start + at,
      end: start + at + written.length,
      names: names.trim().split(/\s+/),
    });
    return written.replace(/\S/g, ' ');
  });
  return preprocess(blanked, { mode: 'codemod' }).body;
}

/** The parser loses its place after these. What stands in for each is as long, so offsets hold. */
function withPlainLineEnds(text: string): string {
  return text.replace(/\r(?!\n)/g, '\n').replace(/[\u2028\u2029]/g, '\u00a0');
}

function unfinishedTag(offset: number): Problem {
  return {
    code: 'template-syntax',
    message: 'This tag never ends.',
    fix: 'Add the missing quote or `>`.',
    offset,
  };
}

function toProblem(error: ParserError, converter: Converter): Problem {
  const message = describe(error.message);
  const position = error.location?.startPosition ?? {
    line: error.hash?.loc?.last_line ?? error.lineNumber ?? (error.hash?.line ?? 0) + 1,
    column: error.hash?.loc?.last_column ?? error.column ?? 0,
  };
  return {
    code: 'template-syntax',
    message,
    fix:
      FIXES.find(([pattern]) => pattern.test(message))?.[1] ??
      'Look for a missing or extra quote, bracket or `}}` here.',
    offset: converter.offsetAt(position),
  };
}

function describe(message: string): string {
  if (/got 'EOF'|^Lexical error/.test(message))
    return 'The file ends inside an unclosed block, mustache or comment.';
  if (message.startsWith('Parse error')) return "This mustache can't be parsed.";
  const sentence = message.split('\n')[0]!.replace(/\.?(: (\(error occurred.*)?| - \d+:\d+)$/, '');
  return `${sentence}.`;
}

/** The parser's time grows with the square of the depth, so this looks before it runs. */
function exceededLimit(text: string, start: number): Problem | undefined {
  const depthsOutside: number[] = [];
  let depth = 0;
  for (const { 0: mustache, 1: kind, index } of text.matchAll(MUSTACHES)) {
    if (kind === '#') depthsOutside.push(depth);
    if (kind === '/') depth = depthsOutside.pop() ?? 0;
    else if (kind) depth++;
    const isComment = /^\{\{~?!/.test(mustache);
    if (depth > MOST_LEVELS || (!isComment && overflowOf(mustache, onlyParentheses) !== undefined))
      return tooDeep(start + index);
  }
  return undefined;
}
