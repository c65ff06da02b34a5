// Tells what is being typed from the text alone, since a file in mid-edit seldom parses.

import { isStylesheet } from '../../project/file-kinds';
import { replaceLiterals } from '../../shared/css/tokens';
import type { SourceFile, Span } from '../../shared/diagnostics/source-file';

/** The word around the cursor, and what it is. */
type Typing = Span &
  (
    | { kind: 'selector' }
    | { kind: 'property' }
    /** In a string. `takers` are the attributes, arguments and helpers around it, innermost first. */
    | { kind: 'value'; takers: string[] }
  );

/** How far back the start of a value or a statement is looked for. */
const REACH = 2000;
/** `class="`, `class={{`, `class=(`, `{{scoped-class `, `(scoped-class ` and `scopedClass(` */
const OPENINGS = /(?<![\w@:.-])(?:([\w@:.-]+)=(?=["'({])|(\w+)(?=\())|(?=(?:\{\{|\()([\w-]+)\s)/g;

export function typingAt({ path, text }: SourceFile, offset: number): Typing | undefined {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  const wordOf = (character: RegExp): Span => {
    let [start, end] = [offset, offset];
    while (character.test(text[start - 1] ?? '')) start--;
    while (character.test(text[end] ?? '')) end++;
    return { start, end };
  };
  const name = wordOf(/[\w\u0080-\uffff-]/);
  if (/\bvar\(\s*[\w-]*$/.test(before)) return { kind: 'property', ...name };

  const css = isStylesheet(path) ? text.slice(0, offset) : inlineCssBefore(text, offset);
  if (css !== undefined) return endsInClass(css) ? { kind: 'selector', ...name } : undefined;
  const takers = Array.from(before.matchAll(OPENINGS))
    .filter(({ 0: opening, index }) => endsInString(before.slice(index + opening.length)))
    .map((match) => match.slice(1).join(''))
    .reverse();
  return takers.length > 0 ? { kind: 'value', takers, ...wordOf(/[^\s"'{}<>]/) } : undefined;
}

function inlineCssBefore(text: string, offset: number): string | undefined {
  const start = text.lastIndexOf('<style', offset);
  const [, css] = (start >= 0 && /^<style\b[^>]*>(.*)$/s.exec(text.slice(start, offset))) || [];
  return css?.includes('</style') ? undefined : css;
}

/** Yes for `a:hover > .ti`, and no for `margin: .5` or `/* .ti`. */
function endsInClass(css: string): boolean {
  const code = replaceLiterals(css, (text, kind) => (kind === 'escape' ? text : '\0'), {
    hasLineComments: true,
  });
  const statement = code
    .slice(-REACH)
    .split(/[{};]/)
    .at(-1)!
    .replace(/^[\s\0]+/, '');
  const isOther = /^(?:[$\w-]+\s*:(?:\s|[\d.])|--|@(?!dynamic|extend|scope|at-root))/.test(
    statement,
  );
  return !isOther && /\.(?!\d)[\w\u0080-\uffff-]*$/.test(statement);
}

/** Whether a value is still open, and in a string. Yes for `"a {{if @on 'b`, and no for `"a {{@b` or `"a" id="`. */
function endsInString(value: string): boolean {
  const closers: string[] = [];
  for (const [token] of value.matchAll(/\{\{|\}\}|["'()]/g)) {
    const isInString = /["']/.test(closers.at(-1) ?? '');
    if (token === closers.at(-1)) closers.pop();
    else if (token === '{{' && (!isInString || closers.length === 1)) closers.push('}}');
    else if (!isInString && /["'(]/.test(token)) closers.push(token === '(' ? ')' : token);
    if (closers.length === 0) return false;
  }
  return /["']/.test(closers.at(-1) ?? '');
}
