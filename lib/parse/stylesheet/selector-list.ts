import { ESCAPE } from '../../shared/css/identifiers';

export interface ListItem {
  text: string;
  /** Where it starts in the list. */
  at: number;
}

const TOKENS = new RegExp(
  String.raw`${ESCAPE}|"(?:[^"\\]|\\[^])*"?|'(?:[^'\\]|\\[^])*'?|/\*[^]*?(?:\*/|$)|(?<!:):(?:is|where)\(|[()[\],]`,
  'gi',
);

/** `a, :is(b, c)` → `a`, `:is(b, c)` */
export function splitList(list: string): ListItem[] {
  const items: ListItem[] = [];
  let [start, depth] = [0, 0];
  for (const { 0: token, index } of list.matchAll(TOKENS)) {
    depth += stepOf(token);
    if (token !== ',' || depth > 0) continue;
    items.push({ text: list.slice(start, index), at: start });
    start = index + 1;
  }
  return [...items, { text: list.slice(start), at: start }];
}

/**
 * Takes out of each `:is()` and `:where()` the selectors that a browser drops.
 * https://www.w3.org/TR/selectors-4/#forgiving-selector
 *
 *     :is(h2, , > p, h3,)   →   :is(h2, h3)
 */
export function forgiven(selector: string, isKept: (inner: string) => boolean): string {
  let [result, copied, depth] = ['', 0, 0];
  for (const { 0: token, index } of selector.matchAll(TOKENS)) {
    if (depth > 0) {
      depth += stepOf(token);
      if (depth > 0) continue;
      const items = splitList(selector.slice(copied, index));
      result += items
        .map(({ text }) => forgiven(text, isKept))
        .filter(isKept)
        .join();
      copied = index;
    } else if (token[0] === ':') {
      result += selector.slice(copied, index + token.length);
      [copied, depth] = [index + token.length, 1];
    }
  }
  return result + selector.slice(copied);
}

function stepOf(token: string): number {
  return /^[:([]/.test(token) ? 1 : /^[)\]]/.test(token) ? -1 : 0;
}
