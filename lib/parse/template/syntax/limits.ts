import type { Problem } from '../../../shared/diagnostics/diagnostic';
import { MOST_LEVELS, overflowOf, tooDeep } from '../../../shared/diagnostics/limits';

/** A long comment, or any other mustache, with its kind: `#`, `/`, or an `else` that opens a block. */
const MUSTACHES = /\{\{~?(?:!--.*?(?:--~?\}\}|$)|([#/]|\s*else\s+[^\s~}])?.*?(?:\}\}|$))/gs;
const onlyParentheses = (mustache: string): string =>
  mustache.replace(/"[^"]*"?|'[^']*'?|[{}]/g, ({ length }) => ' '.repeat(length));

/** The parser's time grows with the square of the depth, so this looks before it runs. */
export function exceededLimit(text: string, start: number): Problem | undefined {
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
