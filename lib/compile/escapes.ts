import { flatMap } from '../shared/collections';
import {
  compoundOf,
  isEscape,
  joinParts,
  keyOf,
  pseudoClass,
  type Compound,
  type Part,
  type Pseudo,
  type Selector,
} from '../shared/css/selector';

/**
 * A selector whose only escape is `:global()`, with plain CSS inside. Each selector of a list keeps
 * its own specificity, so a list makes several.
 *
 *     .a:deep(b, > c)   →   .a :global(b), .a > :global(c)
 */
export function withOnlyGlobals(selector: Selector, isRelative = false): Selector[] {
  return splitLists(selector, true).map((one) => deepAsGlobal(one, isRelative));
}

/** `.a:deep(b)` → `.a :global(b)`. With nothing before it, it is inside any of our elements. */
export function deepAsGlobal(selector: Selector, isRelative = false): Selector {
  if (!selector.some(({ parts }) => parts.some(isEscape))) return selector;
  const result: Selector = [];
  for (const { combinator, parts } of selector) {
    result.push(compoundOf([], combinator));
    for (const part of parts) {
      if (!isEscape(part)) {
        result.at(-1)!.parts.push(part);
        continue;
      }
      const inside = part.selectors.flatMap(asPlainCss);
      const leading = inside.length === 1 ? inside[0]![0]!.combinator : '';
      if (leading) inside[0] = inside[0]!.with(0, compoundOf(inside[0]![0]!.parts));
      const last = result.at(-1)!;
      if (part.name === 'deep' && result.length === 1 && !isRelative && last.parts.length === 0)
        last.parts.push({ kind: 'universal', text: '*' });
      if (last.parts.length === 0) last.combinator = leading || last.combinator;
      else if (leading || part.name === 'deep') result.push(compoundOf([], leading || ' '));
      result.at(-1)!.parts.push(pseudoClass('global', inside));
    }
  }
  return result;
}

/** For a selector in which nothing is left to scope: `b:not(:global(.on))` → `b:not(.on)` */
export function asPlainCss(selector: Selector): Selector[] {
  const inPseudo = (part: Part): Part =>
    part.kind === 'pseudo' && part.selectors && !isEscape(part)
      ? { ...part, selectors: part.selectors.flatMap(asPlainCss) }
      : part;
  return withOnlyGlobals(selector, true).map((one) =>
    flatMap(one, ({ combinator, parts }) =>
      unwrapGlobals({ combinator, parts: parts.map(inPseudo) }, true),
    ),
  );
}

/** After the first list, `:is()` takes the place of any that it can, so that the result stays small. */
function splitLists(selector: Selector, isFirst: boolean): Selector[] {
  const list = flatMap(selector, ({ parts }) => parts.filter(isEscape)).find(
    ({ selectors }) =>
      selectors.length > 1 && (isFirst || selectors.some(([first]) => first!.combinator)),
  );
  if (!list) return [selector];
  return list.selectors.flatMap((only) =>
    splitLists(
      selector.map(({ combinator, parts }) => ({
        combinator,
        parts: parts.map((part) => (part === list ? { ...list, selectors: [only] } : part)),
      })),
      false,
    ),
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
