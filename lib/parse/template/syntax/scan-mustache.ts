// The everyday syntax between `{{` and `}}`.

import { NONE } from '../../../shared/collections';
import { giveUp, type Cursor } from './cursor';
import type { CallParts, Comment, Expression, Mustache, OtherLiteral, Path } from './tree';

/** Handlebars has other uses for these words, in some places. */
const RESERVED = String.raw`(?:this|true|false|null|undefined|else|as)(?![\w$:?])`;
const NAME = String.raw`(?!${RESERVED})-?[A-Za-z_$][\w$:?-]*`;
const TOKEN_END = String.raw`(?=[\s)}~])`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'y');

const PATH = sticky(`(?:(?:this|@?${NAME})(?:\\.${NAME})*|${NAME}(?:/${NAME})+)${TOKEN_END}`);
const LITERAL = sticky(String.raw`(?:true|false|null|undefined|-?\d+(?:\.\d+)?)${TOKEN_END}`);
const STRING = /"[^"\\]*"|'[^'\\]*'/y;
const KEY = sticky(`${NAME}(?==)`);
const EQUALS = /=\s*/y;
const SPACE = /\s*/y;
/** The space before one more argument. */
const GAP = /\s+(?![\s)}~]|as\s+\|)/y;
const BLOCK_PARAMS = sticky(
  String.raw`[ \t\r\n]+as[ \t\r\n]+\| *(?:(?!${RESERVED})[A-Za-z_$][\w$-]*(?: +|(?=\|)))+\|`,
);
const COMMENT = /\{\{~?!(?:(?=--)[^]*?--~?\}\}|(?!--)[^]*?\}\})/y;
const OPEN = /\{\{~?\s*/y;
const CLOSE_PARENTHESIS = /\s*\)/y;
const CLOSE = /\s*~?\}\}(?!\})/y;

const VALUES: Record<string, OtherLiteral['value']> = {
  true: true,
  false: false,
  null: null,
  undefined,
};

/** `{{name a b=c}}`, or a literal in braces. */
export function scanMustache(cursor: Cursor): Mustache {
  const start = cursor.offset;
  const trimsBefore = cursor.sees('{{~');
  cursor.skip(OPEN);
  const { path, params, pairs } = scanCall(cursor, scanExpression(cursor));
  scanClose(cursor);
  const trimsAfter = cursor.text[cursor.index - 3] === '~';
  const end = cursor.offset;
  return { type: 'MustacheStatement', start, end, path, params, pairs, trimsBefore, trimsAfter };
}

export function scanComment(cursor: Cursor): Comment | undefined {
  const start = cursor.offset;
  const value = cursor
    .take(COMMENT)
    ?.replace(/^\{\{~?!-?-?/, '')
    .replace(/-?-?~?\}\}$/, '');
  return value === undefined ? undefined : { type: 'MustacheCommentStatement', start, value };
}

/** The arguments that follow `path`. */
export function scanCall(cursor: Cursor, path: Expression): CallParts {
  const call: CallParts = { path, params: [], pairs: [] };
  while (path.type === 'PathExpression' && cursor.skip(GAP)) {
    const start = cursor.offset;
    const key = cursor.take(KEY);
    if (key !== undefined) cursor.skip(EQUALS);
    else if (call.pairs.length > 0) giveUp();
    const value = scanExpression(cursor);
    if (key === undefined) call.params.push(value);
    else call.pairs.push({ key, value, start, end: value.end });
  }
  return call;
}

export function scanPath(cursor: Cursor): Path {
  const start = cursor.offset;
  const text = cursor.expect(PATH);
  const dot = text.indexOf('.');
  const head = dot < 0 ? text : text.slice(0, dot);
  const tail = dot < 0 ? NONE : text.slice(dot + 1).split('.');
  return { type: 'PathExpression', start, end: cursor.offset, head, tail };
}

/** ` as |a b|`, which is the same on a block and on an element. */
export function scanBlockParams(cursor: Cursor): readonly string[] {
  return cursor.take(BLOCK_PARAMS)?.split('|')[1]!.trim().split(/ +/) ?? NONE;
}

export function scanClose(cursor: Cursor): void {
  if (!cursor.skip(CLOSE)) giveUp();
}

function scanExpression(cursor: Cursor): Expression {
  const start = cursor.offset;
  if (cursor.sees('(')) {
    cursor.descend();
    cursor.index++;
    cursor.skip(SPACE);
    const { path, params, pairs } = scanCall(cursor, scanPath(cursor));
    cursor.expect(CLOSE_PARENTHESIS);
    cursor.ascend();
    return { type: 'SubExpression', start, end: cursor.offset, path, params, pairs };
  }
  const string = cursor.take(STRING);
  if (string)
    return { type: 'StringLiteral', start, end: cursor.offset, value: string.slice(1, -1) };
  const literal = cursor.take(LITERAL);
  if (!literal) return scanPath(cursor);
  const value = literal in VALUES ? VALUES[literal] : Number(literal);
  return { type: 'Literal', start, end: cursor.offset, value };
}
