import { NONE, unique } from '../../shared/collections';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { dasherize } from '../../shared/names';
import type { Input } from '../class-list';
import { freeName, type Binding, type Scope } from './scope';
import { patternsOf, splitWords, type Unknown, type Words } from './split-words';
import type { CallParts, Expression, Path } from './syntax/tree';
import { readExpression, type TextValue } from './text-value';

const known = new WeakMap<Binding, readonly Input[]>();

/**
 * Where the words of a value may come from, whether or not they are written in it.
 *
 *     "a {{or @tone 'calm'}} {{this.size}}"   →   'a', @tone, 'calm', this.size
 */
export function inputsOfValue(value: TextValue, scope: Scope, source: SourceFile): Input[] {
  const words = splitWords(value);
  const texts = patternsOf(words).map((text): Input => ({ kind: 'text', text }));
  return texts.concat(inputsOfUnknowns(words, scope, source));
}

/** The same for only the parts that are not written in it. */
export function inputsOfUnknowns({ alone }: Words, scope: Scope, source: SourceFile): Input[] {
  return unique(alone.flatMap(({ expression }) => follow(expression, scope, source)));
}

export function inputsOfExpression(
  expression: Expression,
  scope: Scope,
  source: SourceFile,
): Input[] {
  return inputsOfValue(readExpression(expression, scope, source), scope, source);
}

/** Of all that is given to a helper or modifier. A key counts too, as in `(classes active=@on)`. */
export function inputsOfCall(
  { params, pairs }: CallParts,
  scope: Scope,
  source: SourceFile,
): Input[] {
  const keys = pairs.flatMap(({ key }) => unique([key, dasherize(key)]));
  return [...params, ...pairs.map(({ value }) => value)]
    .flatMap((value) => inputsOfExpression(value, scope, source))
    .concat(keys.map((key) => ({ kind: 'text', text: [key] })));
}

function follow(node: Unknown['expression'], scope: Scope, source: SourceFile): readonly Input[] {
  if (node.type === 'PathExpression') return followPath(node, scope, source);
  if (!('params' in node)) return NONE;
  const name = freeName(node.path, scope);
  if (name === 'scoped-class') return NONE;
  // `and` gives its last value, or else something falsy.
  if (name === 'and')
    return inputsOfCall({ ...node, params: node.params.slice(-1) }, scope, source);
  const given = inputsOfCall(node, scope, source);
  const onlyChooses = name !== undefined && /^(or|hash|array|get)$/.test(name);
  return onlyChooses ? given : given.concat(follow(node.path, scope, source));
}

function followPath({ head, tail }: Path, scope: Scope, source: SourceFile): readonly Input[] {
  if (head === 'this') return [{ kind: 'property', name: tail[0] ?? '' }];
  if (head.startsWith('@')) return [{ kind: 'argument', name: head.slice(1) }];
  const binding = scope.get(head);
  if (binding?.isOfModule) return [{ kind: 'name', name: head }];
  // Before Ember 4, a bare name could also be a property.
  if (!binding)
    return [
      { kind: 'name', name: head },
      { kind: 'property', name: head },
    ];
  if (binding.yielded) return [{ kind: 'name', name: binding.yielded.callee }];

  const value = binding.value ?? binding.itemOf;
  if (!value) return [{ kind: 'unknown' }];
  if (!known.has(binding))
    known.set(binding, inputsOfExpression(value.expression, value.scope, source));
  return known.get(binding)!;
}
