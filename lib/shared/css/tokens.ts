// Reads CSS as text, for the steps that come before a parser or must leave every other byte alone.
// It also takes Sass and Less. https://www.w3.org/TR/css-syntax-3/#tokenization

import { ESCAPE, NAME_RUN } from './identifiers';

/** Text in which no character is syntax. One that is left open ends where a browser ends it. */
type Literal = 'comment' | 'string' | 'url' | 'escape';

export interface Token {
  /** A `sign` is any other character. An `attribute` is all of `[…]`. */
  kind:
    | Exclude<Literal, 'escape'>
    | 'class'
    | 'id'
    | 'pseudo'
    | 'at-keyword'
    | 'word'
    | 'attribute'
    | 'space'
    | 'sign';
  text: string;
  start: number;
}

export interface Syntax {
  /** Whether `//` starts a comment, as in Sass and Less. */
  hasLineComments?: boolean;
}

const quoted = (quote: string): string =>
  String.raw`${quote}[^${quote}\\\n]*(?:\\(?:\r\n|[^])[^${quote}\\\n]*)*${quote}?`;
const IN_CSS = String.raw`/\*[^]*?(?:\*/|$)|${quoted('"')}|${quoted("'")}|(?<![\w-])url\([^"'()]*(?:\)|$)`;
const [CSS, SASS] = [IN_CSS, String.raw`${IN_CSS}|//[^\r\n]*`].map((literal) => ({
  literals: new RegExp(`${literal}|${ESCAPE}`, 'gi'),
  literal: new RegExp(literal, 'iy'),
}));
const NAME = new RegExp(NAME_RUN, 'y');
const PREFIX = /::?|\.|[#@](?!\{)|/y;
const SPACE = /[ \t\n\r\f]+/y;
const KINDS: Record<string, Token['kind']> = {
  '.': 'class',
  '#': 'id',
  ':': 'pseudo',
  '@': 'at-keyword',
};

/** Replaces each comment, string, escape and unquoted `url()`. It is quicker than `tokensOf`. */
export function replaceLiterals(
  text: string,
  replace: (literal: string, kind: Literal) => string,
  { hasLineComments }: Syntax = {},
): string {
  const { literals } = hasLineComments ? SASS! : CSS!;
  return text.replace(literals, (literal) => replace(literal, kindOf(literal)));
}

export function withoutCssComments(text: string, syntax?: Syntax): string {
  return replaceLiterals(text, (literal, kind) => (kind === 'comment' ? '' : literal), syntax);
}

/**
 * A name takes in its escapes and interpolations. The tokens together are the whole text.
 *
 *     a.tone-#{$x}:not([b="]"])   →   a   .tone-#{$x}   :not   (   [b="]"]   )
 */
export function tokensOf(text: string, { hasLineComments }: Syntax = {}): Token[] {
  const { literal } = hasLineComments ? SASS! : CSS!;
  const past = (pattern: RegExp, at: number): number => {
    pattern.lastIndex = at;
    return pattern.test(text) ? pattern.lastIndex : at;
  };
  const pastBrackets = (start: number, [open, close]: string): number => {
    let [at, depth] = [start, 0];
    do {
      depth += text[at] === open ? 1 : text[at] === close ? -1 : 0;
      at = Math.max(past(CSS!.literal, at), past(NAME, at), at + 1);
    } while (depth > 0 && at < text.length);
    return at;
  };
  const pastName = (start: number): number => {
    let at = past(NAME, start);
    while (/^[#@]\{/.test(text.slice(at, at + 2))) at = past(NAME, pastBrackets(at + 1, '{}'));
    return at;
  };
  const read = (at: number): [Token['kind'], end: number] => {
    let end = past(literal, at);
    if (end > at) return [kindOf(text[at]!) as Token['kind'], end];
    if ((end = past(SPACE, at)) > at) return ['space', end];
    if (text[at] === '[') return ['attribute', pastBrackets(at, '[]')];
    const name = past(PREFIX, at);
    // In `background:url(a.png)`, the colon starts no pseudo-class.
    end = past(literal, name) > name ? name : pastName(name);
    return end > name ? [name > at ? KINDS[text[at]!]! : 'word', end] : ['sign', at + 1];
  };

  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    const [kind, end] = read(start);
    tokens.push({ kind, text: text.slice(start, end), start });
    start = end;
  }
  return tokens;
}

export function mapTokens(
  text: string,
  replace: (token: Token) => string,
  syntax?: Syntax,
): string {
  return tokensOf(text, syntax).map(replace).join('');
}

/** `a, :is(b, c)` → `a`, ` :is(b, c)` */
export function splitList(list: string, syntax?: Syntax): Omit<Token, 'kind'>[] {
  const items = [{ text: '', start: 0 }];
  let depth = 0;
  for (const { text, start } of tokensOf(list, syntax)) {
    depth += depthChangeAt(text);
    if (text === ',' && depth <= 0) items.push({ text: '', start: start + 1 });
    else items.at(-1)!.text += text;
  }
  return items;
}

export function depthChangeAt(token: string): number {
  return token === '(' ? 1 : token === ')' ? -1 : 0;
}

function kindOf([first]: string): Literal {
  return first === '/'
    ? 'comment'
    : first === '\\'
      ? 'escape'
      : /u/i.test(first!)
        ? 'url'
        : 'string';
}
