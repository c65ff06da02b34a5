import type { SourceFile } from '../../shared/diagnostics/source-file';
import { freeName, type Scope } from './scope';
import type { AttributeValue, AttrNode, Expression, Mustache } from './syntax/tree';

/** A string, as far as the template spells it out. */
export type TextValue =
  | { kind: 'text'; text: string; offset: number; isMarkup?: boolean }
  | { kind: 'joined'; parts: TextValue[] }
  | { kind: 'choice'; whenTrue: TextValue; whenFalse: TextValue }
  | { kind: 'unknown'; expression: Expression | Mustache };

const NOTHING: TextValue = { kind: 'joined', parts: [] };
const SPACE: TextValue = { kind: 'text', text: ' ', offset: 0 };

/**
 * Reads a string through `if`, `unless` and `concat`. If it `takesLists`, an `array` is its items.
 *
 *     (concat "a " (if @on "b"))   →   "a ", joined with a choice of "b" or nothing
 */
export function readExpression(
  expression: Expression | Mustache,
  scope: Scope,
  source: SourceFile,
  takesLists = false,
): TextValue {
  const read = (inner?: Expression): TextValue =>
    inner ? readExpression(inner, scope, source, takesLists) : NOTHING;

  switch (expression.type) {
    case 'StringLiteral': {
      const { start, end } = expression;
      return { kind: 'text', text: source.text.slice(start + 1, end - 1), offset: start + 1 };
    }
    case 'Literal':
      if (expression.value === null || expression.value === undefined) return NOTHING;
      break;
    case 'MustacheStatement':
    case 'SubExpression': {
      const { path, params } = expression;
      const name = freeName(path, scope);
      if (path.type === 'StringLiteral') return read(path);
      if (name === 'concat') return { kind: 'joined', parts: params.map(read) };
      if (name === 'array' && takesLists)
        return { kind: 'joined', parts: params.flatMap((item) => [read(item), SPACE]) };
      if (name === 'if') return choice(read(params[1]), read(params[2]));
      if (name === 'unless') return choice(read(params[2]), read(params[1]));
    }
  }
  return { kind: 'unknown', expression };
}

export function readAttributeValue(
  { start, end, mustaches }: AttributeValue,
  scope: Scope,
  source: SourceFile,
  takesLists = false,
): TextValue {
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
      isMarkup: true,
    });
  };
  for (const mustache of mustaches) {
    takeTextUpTo(mustache.start, mustache.trimsBefore);
    parts.push(readExpression(mustache, scope, source, takesLists));
    position = mustache.end;
    trimsNext = mustache.trimsAfter;
  }
  takeTextUpTo(end, false);
  return { kind: 'joined', parts };
}

/** An attribute's text, unless a mustache, an entity or an escape makes it other than it is written. */
export function plainText({ value }: AttrNode, source: SourceFile): string | undefined {
  const text = value ? source.text.slice(value.start, value.end) : '';
  return text.includes('{{') || text.includes('&') ? undefined : text;
}

function choice(whenTrue: TextValue, whenFalse: TextValue): TextValue {
  return { kind: 'choice', whenTrue, whenFalse };
}
