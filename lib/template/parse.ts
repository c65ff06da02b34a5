import { type ASTv1, preprocess } from '@glimmer/syntax';
import type { Problem } from '../diagnostics/diagnostic';
import type { Excerpt, SourceFile, Span } from '../diagnostics/source-file';
import { exceededLimit } from './limits';

interface ParserError extends Error {
  location?: ASTv1.Node['loc'];
  hash?: { loc?: { last_line: number; last_column: number }; line?: number };
  lineNumber?: number;
  column?: number;
}

const FIXES: [message: RegExp, fix: string][] = [
  [/Unclosed element/, 'Add its closing tag, inside the same block.'],
  [/did not match last open tag/, 'Close the inner element first.'],
  [/without an open tag/, 'Remove this closing tag, or add the opening one.'],
  [/do not need end tags/, 'Remove this closing tag.'],
  [/doesn't match/, 'Close the block with the name that opened it.'],
  [/end of the file/, 'Close each `{{#block}}` with `{{/block}}`, and each `{{` with `}}`.'],
  [/block may only be used/, 'Use the inline form here, such as `class={{if a "b"}}`.'],
  [/unquoted attribute/, 'Put the value in quotes.'],
];

export function parseTemplate(source: Excerpt): ASTv1.Template | Problem {
  const text = source.text.slice(source.span.start, source.span.end);
  const exceeded = exceededLimit(text, source.span.start);
  if (exceeded) return exceeded;
  try {
    // The parser loses its place after a lone CR. A line feed is as long, so offsets still hold.
    const template = preprocess(text.replace(/\r(?!\n)/g, '\n'), { mode: 'codemod' });
    return unfinishedTag(template, source) ?? template;
  } catch (error) {
    return toProblem(error as ParserError, source);
  }
}

/** The parser's own offsets cost a scan of the file each. */
export function spanOf({ loc }: Pick<ASTv1.Node, 'loc'>, source: SourceFile): Span {
  const { startPosition: start, endPosition: end } = loc;
  return {
    start: source.offsetAt({ line: start.line, column: start.column + 1 }),
    end: source.offsetAt({ line: end.line, column: end.column + 1 }),
  };
}

/** The parser silently drops a tag that never ends, and the rest of the file with it. */
function unfinishedTag(template: ASTv1.Template, source: Excerpt): Problem | undefined {
  const last = template.body.at(-1);
  const offset = last ? spanOf(last, source).end : source.span.start;
  if (!/^<[a-z!]/i.test(source.text.slice(offset, offset + 2))) return undefined;
  return {
    code: 'template-syntax',
    message: 'This tag never ends.',
    fix: 'Add the missing quote or `>`.',
    offset,
  };
}

function toProblem(error: ParserError, source: SourceFile): Problem {
  const message = describe(error.message);
  const { line, column } = error.location?.startPosition ?? {
    line: error.hash?.loc?.last_line ?? error.lineNumber ?? (error.hash?.line ?? 0) + 1,
    column: error.hash?.loc?.last_column ?? error.column ?? 0,
  };
  return {
    code: 'template-syntax',
    message,
    fix:
      FIXES.find(([pattern]) => pattern.test(message))?.[1] ??
      'Look for a missing or spare quote, bracket or `}}` here.',
    offset: source.offsetAt({ line, column: column + 1 }),
  };
}

function describe(message: string): string {
  if (/got 'EOF'|^Lexical error/.test(message))
    return 'Something is still open at the end of the file.';
  if (message.startsWith('Parse error')) return "This mustache can't be parsed.";
  const sentence = message.split('\n')[0]!.replace(/\.?(: (\(error occurred.*)?| - \d+:\d+)$/, '');
  return `${sentence}.`;
}
