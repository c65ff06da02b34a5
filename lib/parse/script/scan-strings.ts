import type { Span } from '../../shared/diagnostics/source-file';

/** A string or a template literal. The span includes its quotes. */
export interface ScannedString extends Span {
  /** Its text, cut at each `${…}`. */
  pieces: string[];
}

const TOKENS = [
  /\/\/.*|\/\*[^]*?\*\//,
  /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"|'[^'\\\n]*(?:\\[^][^'\\\n]*)*'/,
  // A slash starts a regular expression only where a value may start.
  /\/(?<=(?:[(,=:[!&|?{;+]|=>|\b(?:return|case))\s*\/)(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n[])+\//,
  /[`{}]/,
]
  .map(({ source }) => source)
  .join('|');
const PIECE = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*/y;
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|([^]))/gi;

/**
 * The strings of a script, in any dialect of JavaScript. Libraries run to megabytes, and a parser
 * would take many seconds over them.
 *
 *     f('a', `b-${c}`) // 'd'   →   ['a'], ['b-', '']
 */
export function scanStrings(code: string): ScannedString[] {
  const found: ScannedString[] = [];
  /** For each open brace, the template literal that goes on after it. */
  const braces: (ScannedString | undefined)[] = [];
  const tokens = new RegExp(TOKENS, 'g');

  const readPiece = (literal: ScannedString): void => {
    PIECE.lastIndex = tokens.lastIndex;
    literal.pieces.push(unescaped(PIECE.exec(code)?.[0] ?? ''));
    const goesOn = code[PIECE.lastIndex] === '$';
    literal.end = tokens.lastIndex = PIECE.lastIndex + (goesOn ? 2 : 1);
    if (goesOn) braces.push(literal);
    else found.push(literal);
  };

  for (let match; (match = tokens.exec(code));) {
    const { 0: token, index: start } = match;
    if (token === '{') braces.push(undefined);
    else if (token === '`') readPiece({ pieces: [], start, end: start });
    else if (token === '}') {
      const literal = braces.pop();
      if (literal) readPiece(literal);
    } else if (token[0] !== '/')
      found.push({ pieces: [unescaped(token.slice(1, -1))], start, end: tokens.lastIndex });
  }
  return found;
}

function unescaped(text: string): string {
  if (!text.includes('\\')) return text;
  return text.replace(ESCAPE, (_, long, short, byte, plain?: string) =>
    plain === undefined
      ? String.fromCodePoint(parseInt(long ?? short ?? byte, 16))
      : plain.replace(/[nrt]/, ' '),
  );
}
