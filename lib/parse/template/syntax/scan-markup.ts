// The everyday syntax of elements and blocks.

import { NONE, wordSet } from '../../../shared/collections';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { Cursor, giveUp, UNSURE } from './cursor';
import {
  scanBlockParams,
  scanCall,
  scanClose,
  scanComment,
  scanMustache,
  scanPath,
} from './scan-mustache';
import type {
  AttributeValue,
  AttrNode,
  BlockStatement,
  Element,
  Mustache,
  Statement,
} from './tree';

const VOID = wordSet(
  'area base br col command embed hr img input keygen link meta param source track wbr',
);
/** In these, `<` is text. */
const RAW_TEXT = wordSet('script style title');

/** An escaped mustache, a null character or an odd line end. */
const ODDITY = /\\\{\{|[\0\u2028\u2029]|\r(?!\n)/;
const TEXT = /[^<{]+|\{(?!\{)/y;
const HTML_COMMENT = /<!--(?![->])[^{]*?--/y;
const END_OF_BODY = /(?=<\/|\{\{~?(?:\/|\s*else\b)|$)/y;

const TAG_NAME = /[@:]?[A-Za-z][\w.:-]*/y;
const SPACE = /[ \t\r\n]+/y;
const TAG_END = /[ \t\r\n]*\/?>/y;
const ATTRIBUTE_NAME = /(?!as[ \t\r\n])[\w@:.-]+/y;
const UNQUOTED = /[\w.#%-]+/y;
const QUOTED: Record<string, RegExp> = { '"': /[^"{]+|\{(?!\{)/y, "'": /[^'{]+|\{(?!\{)/y };

const OPEN_BLOCK = /\{\{~?#\s*/y;
const ELSE = /\{\{~?\s*else\s*~?\}\}/y;
const ELSE_BLOCK = /\{\{~?\s*else\s+/y;
const END_BLOCK = /\{\{~?\/\s*/y;

/** The tree that Glimmer would give for a part of a file, or nothing. */
export function scanTemplate(file: SourceFile, { start, end }: Span): Statement[] | undefined {
  const text = file.text.slice(start, end);
  if (ODDITY.test(text)) return undefined;
  const cursor = new Cursor(text, start);
  try {
    const body = scanBody(cursor);
    return cursor.index === text.length ? body : undefined;
  } catch (error) {
    if (error === UNSURE) return undefined;
    throw error;
  }
}

function scanBody(cursor: Cursor): Statement[] {
  const body: Statement[] = [];
  cursor.descend();
  for (;;) {
    if (cursor.skip(TEXT)) continue;
    if (cursor.skip(END_OF_BODY)) break;
    if (cursor.sees('{{')) body.push(scanCurlies(cursor));
    else if (cursor.skip(HTML_COMMENT)) cursor.expect(/>/y);
    else body.push(scanElement(cursor));
  }
  cursor.ascend();
  return body;
}

function scanCurlies(cursor: Cursor): Statement {
  const start = cursor.offset;
  if (!cursor.skip(OPEN_BLOCK)) return scanComment(cursor) ?? scanMustache(cursor);
  const block = scanBlock(cursor, start);
  cursor.expect(END_BLOCK);
  const [opening, closing] = [block.path, scanPath(cursor)];
  if (cursor.textOf(opening) !== cursor.textOf(closing)) giveUp();
  block.closingName = closing.start;
  scanClose(cursor);
  return block;
}

/** From its name up to its closing tag. */
function scanBlock(cursor: Cursor, start: number): BlockStatement {
  cursor.descend();
  const call = scanCall(cursor, scanPath(cursor));
  const blockParams = scanBlockParams(cursor);
  scanClose(cursor);
  const program = scanBody(cursor);
  const inverse = scanInverse(cursor);
  cursor.ascend();
  const closingName = undefined;
  return { type: 'BlockStatement', start, closingName, ...call, blockParams, program, inverse };
}

function scanInverse(cursor: Cursor): Statement[] {
  const start = cursor.offset;
  if (cursor.skip(ELSE)) return scanBody(cursor);
  return cursor.skip(ELSE_BLOCK) ? [scanBlock(cursor, start)] : [];
}

function scanElement(cursor: Cursor): Element {
  const element = scanOpeningTag(cursor);
  const { tag } = element;
  const isRaw = RAW_TEXT.has(tag);
  if (VOID.has(tag) || cursor.text[cursor.index - 2] === '/') return isRaw ? giveUp() : element;

  element.children = scanBody(cursor);
  element.content = { start: element.end, end: cursor.offset };
  if (!cursor.sees(`</${tag}`)) giveUp();
  cursor.index += tag.length + 2;
  if (!isRaw) cursor.skip(SPACE);
  if (!cursor.sees('>') || (isRaw && cursor.textOf(element.content).includes('<'))) giveUp();
  cursor.index++;
  element.end = cursor.offset;
  return element;
}

function scanOpeningTag(cursor: Cursor): Element {
  const start = cursor.offset;
  cursor.index++;
  const element: Element = {
    type: 'ElementNode',
    start,
    end: start,
    tag: cursor.expect(TAG_NAME),
    attributes: [],
    modifiers: [],
    comments: [],
    blockParams: NONE,
    children: [],
    content: undefined,
  };
  while (!cursor.skip(TAG_END)) {
    if (element.blockParams.length > 0) giveUp();
    element.blockParams = scanBlockParams(cursor);
    if (element.blockParams.length > 0) continue;
    if (!cursor.skip(SPACE)) giveUp();
    if (cursor.sees('{{')) scanCurliesInTag(cursor, element);
    else element.attributes.push(scanAttribute(cursor));
  }
  element.end = cursor.offset;
  return element;
}

function scanCurliesInTag(cursor: Cursor, { comments, modifiers }: Element): void {
  const found = scanComment(cursor) ?? scanMustache(cursor);
  if (found.type === 'MustacheCommentStatement') comments.push(found);
  else if (found.path.type === 'PathExpression') modifiers.push(found);
  else giveUp();
}

function scanAttribute(cursor: Cursor): AttrNode {
  const start = cursor.offset;
  const name = cursor.expect(ATTRIBUTE_NAME);
  const value = cursor.sees('=') ? scanValue(cursor) : undefined;
  return { name, value, start, end: cursor.offset };
}

function scanValue(cursor: Cursor): AttributeValue {
  const quote = cursor.text[++cursor.index] ?? '';
  const text = QUOTED[quote];
  const mustaches: Mustache[] = [];
  if (!text) {
    const start = cursor.offset;
    if (cursor.sees('{{')) mustaches.push(scanMustache(cursor));
    else cursor.expect(UNQUOTED);
    return { start, end: cursor.offset, isQuoted: false, mustaches };
  }

  cursor.index++;
  const start = cursor.offset;
  while (!cursor.sees(quote)) if (!cursor.skip(text)) mustaches.push(scanMustache(cursor));
  cursor.index++;
  return { start, end: cursor.offset - 1, isQuoted: true, mustaches };
}
