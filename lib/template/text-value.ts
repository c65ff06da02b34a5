import type { ASTv1 } from '@glimmer/syntax';
import type { SourceFile } from '../diagnostics/source-file';
import { spanOf } from './parse';
import { freeName, type Scope } from './scope';

/** A string, as far as the template spells it out. */
export type TextValue =
  | { kind: 'text'; text: string; offset: number }
  | { kind: 'joined'; parts: TextValue[] }
  | { kind: 'choice'; whenTrue: TextValue; whenFalse: TextValue }
  | { kind: 'unknown'; expression: ASTv1.Expression | ASTv1.MustacheStatement };

const NOTHING: TextValue = { kind: 'joined', parts: [] };

/** Reads through `if`, `unless` and `concat`. */
export function readExpression(
  expression: ASTv1.Expression | ASTv1.MustacheStatement,
  scope: Scope,
  source: SourceFile,
): TextValue {
  const read = (inner?: ASTv1.Expression): TextValue =>
    inner ? readExpression(inner, scope, source) : NOTHING;

  switch (expression.type) {
    case 'StringLiteral': {
      const { start, end } = spanOf(expression, source);
      return { kind: 'text', text: source.text.slice(start + 1, end - 1), offset: start + 1 };
    }
    case 'NullLiteral':
    case 'UndefinedLiteral':
      return NOTHING;
    case 'MustacheStatement':
    case 'SubExpression': {
      const { path, params } = expression;
      const name = freeName(path, scope);
      if (path.type === 'StringLiteral') return read(path);
      if (name === 'concat') return { kind: 'joined', parts: params.map(read) };
      if (name === 'if') return choice(read(params[1]), read(params[2]));
      if (name === 'unless') return choice(read(params[2]), read(params[1]));
    }
  }
  return { kind: 'unknown', expression };
}

/** Reads an attribute's value, which starts at `start` and ends at `end`, inside any quotes. */
export function readAttributeValue(
  value: ASTv1.AttrValue,
  { start, end }: { start: number; end: number },
  scope: Scope,
  source: SourceFile,
): TextValue {
  const mustaches = (value.type === 'ConcatStatement' ? value.parts : [value]).filter(
    (part) => part.type === 'MustacheStatement',
  );
  // The parser's spans of text inside quotes are unreliable, so text is what mustaches leave.
  const parts: TextValue[] = [];
  let position = start;
  let trimsNext = false;
  const takeTextUpTo = (limit: number, trimsEnd: boolean): void => {
    const written = source.text.slice(position, limit);
    const text = trimsNext ? written.trimStart() : written;
    parts.push({
      kind: 'text',
      text: trimsEnd ? text.trimEnd() : text,
      offset: limit - text.length,
    });
  };
  for (const mustache of mustaches) {
    const span = spanOf(mustache, source);
    takeTextUpTo(span.start, mustache.strip.open);
    parts.push(readExpression(mustache, scope, source));
    [position, trimsNext] = [span.end, mustache.strip.close];
  }
  takeTextUpTo(end, false);
  return { kind: 'joined', parts };
}

/** The span of an attribute's value inside its quotes, or nothing if it has no value. */
export function valueSpan(
  attribute: ASTv1.AttrNode,
  source: SourceFile,
): { start: number; end: number; isQuoted: boolean } | undefined {
  const { start, end } = spanOf(attribute, source);
  const nameEnd = start + attribute.name.length;
  const [equals, quote] = /^\s*=\s*(["']?)/.exec(source.text.slice(nameEnd, end)) ?? [];
  if (equals === undefined) return undefined;
  return { start: nameEnd + equals.length, end: quote ? end - 1 : end, isQuoted: quote !== '' };
}

function choice(whenTrue: TextValue, whenFalse: TextValue): TextValue {
  return { kind: 'choice', whenTrue, whenFalse };
}
