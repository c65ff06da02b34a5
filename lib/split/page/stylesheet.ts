// Reads a finished stylesheet as a browser does, and keeps its text. A browser recovers from mistakes
// in its own way, so rules are only cut apart, never printed anew.
// https://www.w3.org/TR/css-syntax-3/#parsing

import path from 'node:path';
import valueParser from 'postcss-value-parser';
import { ONLY_FONTS } from '../../parse/global-css';
import { objectionToImport, readImport } from '../../parse/stylesheet/imports';
import { isKnownCondition, printCondition } from '../../shared/css/items';
import { replaceLiterals } from '../../shared/css/tokens';
import { isRelativeUrl, replaceUrls, splitUrl } from '../../shared/css/urls';
import { orRefused, Refusal } from '../../shared/diagnostics/diagnostic';

/** A style rule or an at-rule. */
export interface CssStatement {
  /** An at-rule's name, in lower case. */
  name?: string;
  prelude: string;
  /** With its braces or semicolon. In `@media` and the like, its own statements. */
  body: string | CssStatement[];
}

export interface Stylesheet {
  /** With what it imports in place of each `@import`. */
  statements: CssStatement[];
  /** Its imports of web fonts, which may stand anywhere at the start of a file. */
  fonts: string[];
  /** Whether it keeps an `@import` or `@namespace`, and so can't be joined with another file. */
  isAlone: boolean;
  /** It, and the files that it has taken in. */
  files: string[];
}

/** Gives a file of the finished build, if there is one at that path. */
export type ReadBuilt = (file: string) => string | undefined;

const CLOSERS: Record<string, string> = { '{': '}', '(': ')', '[': ']' };
const SPARE_IN_LIST = /(?<=,)[ \t\n\r\f]+|[ \t\n\r\f]+$/g;
const SPARE_IN_BODY =
  /;[ \t\n\r\f]*(?=\}$)|(?<=[{;])[ \t\n\r\f]+|(?<=[{;]\s*[\w-]+:) +(?=[^\s;}])/g;
/** The start of a rule that any browser takes. */
const PLAIN_RULE =
  /^(:root|\*|[.#]?[a-z][\w-]*)((\s+|\s*[,>]\s*)[.#]?[a-z][\w-]*)*$|^@(media|supports|layer|font-face)\b/i;

/** A file of the build, as it must be written to mean the same in `folder`. Throws a `Refusal` if it can't be. */
export function readFinished(
  file: string,
  folder: string,
  read: ReadBuilt,
  importers: readonly string[] = [],
  imports = { count: 0 },
): Stylesheet {
  const from = path.posix.relative(`/${folder}`, path.posix.join('/', file, '..'));
  const all = statementsIn(read(file)!).filter(({ name }) => name !== 'charset');
  const [leading, rest] = partedAfterImports(all);
  const body = rest.map((one) => moved(one, from));

  const imported = (statement: CssStatement): Stylesheet | undefined => {
    const own = { statements: [statement], fonts: [], isAlone: false, files: [] };
    if (statement.name !== 'import') return statement.name === 'layer' ? own : undefined;
    const origin = { file, offset: all.indexOf(statement) };
    const { url, conditions } = readImport({ params: paramsOf(statement), origin });
    if (ONLY_FONTS.test(url) && conditions.length === 0)
      return { ...own, statements: [], fonts: [`${statement.prelude};`] };
    const target = path.posix.join(file, '..', splitUrl(url).path);
    const chain = [...importers, file];
    if (!isRelativeUrl(url) || read(target) === undefined) return undefined;
    if (objectionToImport(target, chain, ++imports.count)) return undefined;
    // A layer takes its place only while the other conditions hold, so it goes innermost.
    const [layers, others] = [true, false].map((isLayer) =>
      conditions.filter(({ name }) => (name === 'layer') === isLayer),
    );
    const preludes = [...others!, ...layers!].map(printCondition);
    return orRefused(
      () => wrapped(readFinished(target, folder, read, chain, imports), preludes),
      () => undefined,
    );
  };
  const parts = leading.map(imported);
  if (!parts.every((part): part is Stylesheet => !!part && !part.isAlone)) {
    const statements = [...leading.map((one) => movedImport(one, from)), ...body];
    return { statements, fonts: [], isAlone: true, files: [file] };
  }
  return {
    statements: [...parts.flatMap(({ statements }) => statements), ...body],
    fonts: parts.flatMap(({ fonts }) => fonts),
    isAlone: false,
    files: [file, ...parts.flatMap(({ files }) => files)],
  };
}

/** The stylesheet inside at-rules such as `@media print`, the outermost first. */
export function wrapped(sheet: Stylesheet, preludes: readonly string[]): Stylesheet {
  if (preludes.length === 0) return sheet;
  // At the top of a file a stray `}` voids one rule, but here it would end the block.
  const hasStrayBrace = sheet.statements.some(({ prelude }) => blanked(prelude).includes('}'));
  if (sheet.isAlone || sheet.fonts.length > 0 || hasStrayBrace)
    throw refusal('has a media query, and an `@import`, a `@namespace` or a stray `}`');
  const statements = preludes.reduceRight(
    (body, prelude): CssStatement[] => [{ name: nameOf(prelude), prelude, body }],
    sheet.statements,
  );
  return { ...sheet, statements };
}

/** Every statement that is not around others, with those that are around it. */
export function* leavesOf(
  statements: readonly CssStatement[],
  around: readonly CssStatement[] = [],
): Iterable<[leaf: CssStatement & { body: string }, around: readonly CssStatement[]]> {
  for (const statement of statements) {
    if (typeof statement.body === 'string') yield [statement as never, around];
    else yield* leavesOf(statement.body, [...around, statement]);
  }
}

/** Whether any browser is sure to find a rule among these. */
export function hasPlainRule(statements: readonly CssStatement[]): boolean {
  return statements.some(({ prelude, body }) => body !== ';' && PLAIN_RULE.test(prelude.trim()));
}

/** `@keyframes fade` → `fade` */
export function paramsOf({ name = '', prelude }: CssStatement): string {
  return prelude.slice(name.length + 1).trim();
}

/** `a{} @media x{b{}}` → `a{}`, and `@media x` with `b{}` inside. */
function statementsIn(text: string, syntax = blanked(text), isNested = false): CssStatement[] {
  const statements: CssStatement[] = [];
  const awaited: string[] = [];
  let [start, brace] = [syntax.search(/\S|$/), -1];
  const add = (end: number, body: CssStatement['body']): void => {
    const prelude = text.slice(start, brace < 0 ? end : brace);
    statements.push(compact({ name: nameOf(prelude), prelude, body }));
    for (start = end + 1; /[ \t\n\r\f]/.test(syntax[start] ?? '');) start++;
    brace = -1;
  };

  for (const { 0: sign, index } of syntax.matchAll(/[{}()[\];]/g)) {
    if (sign in CLOSERS) {
      if (sign === '{' && awaited.length === 0) brace = index;
      awaited.push(CLOSERS[sign]!);
    } else if (sign === awaited.at(-1)) {
      awaited.pop();
      if (sign !== '}' || awaited.length > 0) continue;
      const isAround = isKnownCondition({ name: nameOf(text.slice(start, brace)) ?? '' });
      const [inner, innerSyntax] = [text, syntax].map((one) => one.slice(brace + 1, index));
      add(index, isAround ? statementsIn(inner!, innerSyntax, true) : `{${inner}}`);
    } else if (sign === ';' && awaited.length === 0 && syntax[start] === '@') add(index, ';');
  }
  if (awaited.length > 0) throw refusal(`lacks a closing \`${awaited.at(-1)}\``);
  // A browser drops half a rule at the end of a file. In `@scope`, it may be a declaration.
  if (start < text.length && isNested) add(text.length, '');
  else if (syntax[start] === '@') add(syntax.trimEnd().length, ';');
  return statements;
}

/** `a,\n b { x: 1; }` → `a,b{x:1}`. Some builds leave their vendor CSS as it is written. */
function compact(statement: CssStatement): CssStatement {
  const { name, prelude, body } = statement;
  const isFlat = typeof body === 'string' && body[0] === '{' && !body.includes('{', 1);
  if (name !== undefined || !isFlat) return statement;
  return { prelude: without(SPARE_IN_LIST, prelude), body: without(SPARE_IN_BODY, body) };
}

/** Takes out what a pattern finds outside strings and URLs, unless that would change where one ends. */
function without(pattern: RegExp, text: string): string {
  const syntax = blanked(text);
  let [result, copied] = ['', 0];
  for (const { 0: spare, index } of syntax.matchAll(pattern)) {
    result += text.slice(copied, index);
    copied = index + spare.length;
  }
  result += text.slice(copied);
  return copied === 0 || blanked(result) === syntax.replace(pattern, '') ? result : text;
}

/** The text with a space or letter for each character of a comment, string or URL. */
function blanked(text: string): string {
  return replaceLiterals(text, ({ length }, kind) =>
    (kind === 'comment' ? ' ' : 'x').repeat(length),
  );
}

function nameOf(prelude: string): string | undefined {
  return /^@([\w-]*)/.exec(prelude)?.[1]!.toLowerCase();
}

/**
 * The statements up to the last `@import` or `@namespace` that counts, and the rest. A later one is
 * left out: a browser ignores it, but would obey it in a subset that has no rule before it.
 */
function partedAfterImports(all: readonly CssStatement[]): [CssStatement[], CssStatement[]] {
  const isLeading = ({ name }: CssStatement): boolean => name === 'import' || name === 'namespace';
  const first = all.findIndex(({ name, body }) => name !== 'layer' || body !== ';');
  let end = Math.max(first, 0);
  while (all[end] && isLeading(all[end]!)) end++;
  if (end === first) end = 0;
  const rest = all.slice(end);
  const late = rest.findIndex(isLeading);
  // A rule that a browser refuses doesn't make an import late.
  if (late >= 0 && !hasPlainRule(rest.slice(0, late)))
    throw refusal('has an `@import` or `@namespace` after other rules');
  return [all.slice(0, end), rest.filter((one) => !isLeading(one))];
}

/** `url(a.png)` → `url(../theme/a.png)`, if the statement comes `from` `../theme`. */
function moved(statement: CssStatement, from: string): CssStatement {
  const { body } = statement;
  if (from === '') return statement;
  if (typeof body !== 'string') return { ...statement, body: body.map((one) => moved(one, from)) };
  const result = replaceUrls(body, (url) => movedUrl(url, from));
  // Such a URL starts from whichever stylesheet has the `var()`.
  if (result !== body && /--[\w-]+\s*:[^;}]*(url|image-set)\(/i.test(body))
    throw refusal('has a relative `url()` in a custom property');
  return { ...statement, body: result };
}

function movedImport(statement: CssStatement, from: string): CssStatement {
  if (statement.name !== 'import' || from === '') return statement;
  const params = valueParser(paramsOf(statement));
  const [target] = params.nodes;
  const url = target?.type === 'function' ? target.nodes[0] : target;
  if (url) url.value = movedUrl(url.value, from);
  return { ...statement, prelude: `@import ${params}` };
}

function movedUrl(url: string, from: string): string {
  return isRelativeUrl(url) ? `${encodeURI(from).replace(/['()]/g, '\\$&')}/${url}` : url;
}

function refusal(reason: string): Refusal {
  return new Refusal(reason, '');
}
