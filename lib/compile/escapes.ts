import { flatMap } from '../shared/collections';
import {
  compoundOf,
  joinParts,
  keyOf,
  pseudoClass,
  type Compound,
  type Part,
  type Pseudo,
  type Selector,
} from '../shared/css/selector';

/** `.a:deep(b)` → `.a :global(b)`. With nothing before it, it is inside any of our elements. */
export function deepAsGlobal(selector: Selector, isRelative = false): Selector {
  if (!selector.some(({ parts }) => parts.some((part) => isNamed(part, 'deep')))) return selector;
  return flatMap(selector, (compound, i): Compound[] => {
    const at = compound.parts.findIndex((part) => isNamed(part, 'deep'));
    if (at < 0) return [compound];
    const before = compound.parts.slice(0, at);
    const inside = [pseudoClass('global', (compound.parts[at] as Pseudo).selectors)];
    const deep = [...inside, ...compound.parts.slice(at + 1)];
    if ((i > 0 || isRelative) && before.length === 0)
      return [compoundOf(deep, compound.combinator)];
    const host: Part[] = before.length > 0 ? before : [{ kind: 'universal', text: '*' }];
    return [compoundOf(host, compound.combinator), compoundOf(deep, ' ')];
  });
}

/** `.a :global(b, c)` → `.a :global(b)`, `.a :global(c)`, so that each keeps its own specificity. */
export function splitGlobalList(selector: Selector): Selector[] {
  const list = flatMap(selector, (compound) => compound.parts).find(
    (part): part is Pseudo => isNamed(part, 'global') && part.selectors!.length > 1,
  );
  if (!list) return [selector];
  return list.selectors!.map((only) =>
    selector.map(({ combinator, parts }) => ({
      combinator,
      parts: parts.map((part) => (part === list ? { ...list, selectors: [only] } : part)),
    })),
  );
}

/**
 * Takes `:global()` off a compound. If nothing else in it is scoped, that may make several.
 *
 *     :global(.a .b):hover   →   .a .b:hover
 *     .c:global(.a .b)       →   .c:is(.a .b)
 */
export function unwrapGlobals({ combinator, parts }: Compound, isUnscoped: boolean): Compound[] {
  const [first, ...rest] = parts;
  const [only, ...others] = isNamed(first!, 'global') ? first.selectors! : [];
  if (isUnscoped && only && others.length === 0) {
    const spelled = [
      ...only.slice(0, -1),
      compoundOf(
        joinParts([...keyOf(only).parts, ...flatMap(rest, unwrap)]),
        keyOf(only).combinator,
      ),
    ];
    const head = { ...spelled[0]!, combinator: spelled[0]!.combinator || combinator };
    return [head, ...spelled.slice(1)];
  }
  const hasGlobal = parts.some((part) => isNamed(part, 'global'));
  return [compoundOf(hasGlobal ? joinParts(flatMap(parts, unwrap)) : parts, combinator)];
}

function unwrap(part: Part): Part[] {
  if (!isNamed(part, 'global')) return [part];
  const [only, ...others] = part.selectors!;
  return only!.length === 1 && others.length === 0 ? only![0]!.parts : [{ ...part, name: 'is' }];
}

function isNamed<Name extends string>(part: Part, name: Name): part is Pseudo & { name: Name } {
  return part.kind === 'pseudo' && part.name === name;
}
