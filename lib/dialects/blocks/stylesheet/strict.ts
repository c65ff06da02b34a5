import type { Compound, Part, Selector } from '../../../shared/css/selector';
import type { Block } from '../block';
import { stateOf } from './selectors';

interface Shape {
  /** `:scope`, a class, or nothing for another block's state. */
  owner?: string;
  states: string;
}

/** What CSS Blocks itself refuses in a selector. The optimizer has no need of these rules. */
export function strictFault(selector: Selector, block: Block): string | undefined {
  const own = selector.filter((compound) => !isForeign(compound, block));
  const fault = own.map(faultOf).find(Boolean);
  if (fault) return fault;

  const shapes = selector.map((compound) =>
    own.includes(compound) ? shapeOf(compound) : { states: '' },
  );
  return selector
    .slice(1)
    .map(({ combinator }, i) => faultBetween(shapes[i]!, combinator, shapes[i + 1]!))
    .find(Boolean);
}

function isForeign({ parts }: Compound, { imports }: Block): boolean {
  return parts.some((part) =>
    imports.has(part.kind === 'tag' ? part.text : (stateOf(part)?.namespace ?? '')),
  );
}

function ownersIn(parts: readonly Part[]): string[] {
  return [
    ...new Set(
      parts.flatMap((part) =>
        part.kind === 'nesting' ? ':scope' : part.kind === 'class' ? `.${part.name}` : [],
      ),
    ),
  ];
}

function shapeOf({ parts }: Compound): Shape {
  return {
    owner: ownersIn(parts)[0],
    states: parts
      .flatMap((part) => stateOf(part)?.state ?? [])
      .sort()
      .join(),
  };
}

function faultOf({ parts }: Compound): string | undefined {
  const attributes = parts.filter((part) => part.kind === 'attribute');
  const owners = ownersIn(parts);
  if (parts.some(({ kind }) => kind === 'tag')) return 'tag names';
  if (parts.some((part) => part.kind === 'pseudo' && /^(not|matches)$/.test(part.name)))
    return '`:not()` and `:matches()`';
  if (attributes.some((part) => !stateOf(part))) return 'operators other than `=`';
  if (attributes.some((part) => (stateOf(part)!.namespace ?? 'state') !== 'state'))
    return 'attributes in a namespace';
  if (owners.length > 1) return 'two classes, or the root and a class, in one compound';
  if (owners.length === 1)
    return parts[0]!.kind === 'attribute' ? 'a state before its class' : undefined;
  if (attributes.some((part) => stateOf(part)!.namespace === 'state')) return undefined;
  return attributes.length > 0 ? 'a state with no class or `:scope`' : 'a compound with no style';
}

function faultBetween(left: Shape, combinator: string, right: Shape): string | undefined {
  if (!/^[ >+~]$/.test(combinator)) return `the combinator \`${combinator}\``;
  if (left.owner === undefined || right.owner === undefined) return undefined;
  if (left.owner === ':scope' && right.owner !== ':scope')
    return /[+~]/.test(combinator) ? 'a class as a sibling of the root' : undefined;
  if (right.owner === ':scope') {
    if (left.owner !== ':scope') return 'the root after a class';
    return left.states !== right.states && /[ >]/.test(combinator)
      ? 'the root inside a state of itself'
      : undefined;
  }
  if (left.owner !== right.owner) return 'two different classes in one selector';
  return left.states === right.states ? undefined : 'one class with and without a state';
}
