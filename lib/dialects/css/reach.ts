import {
  allParts,
  compoundOf,
  isAnyOf,
  keyOf,
  pseudoClass,
  type Compound,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { hasScopedCompound, scopeOf } from './compound-scope';

/** What a template has, as far as that decides what a selector is about. */
export interface Written {
  hasAttribute(name: string): boolean;
  hasClass(name: string): boolean;
  /** Whether a top-level call or a wrapper may have elements inside it that no element of the template has. */
  hasOtherRoots: boolean;
}

/**
 * Spells out where a selector is plainly about elements that are not this template's.
 *
 *     [dir=rtl] .arrow         →   :global([dir=rtl]) .arrow       if no element here has `dir`
 *     .prose :deep(ul) li      →   .prose :deep(ul) :global(li)
 *     :deep(a)                 →   :deep(a), :where(&) :deep(a)    if the root is a call
 */
export function withReach(selector: Selector, written: Written): Selector[] {
  const reaching = pastDeep(withContext(selector, written), written);
  const [first, ...rest] = reaching as [Compound, ...Compound[]];
  if (!written.hasOtherRoots || !isDeep(first.parts[0]!)) return [reaching];
  const root = compoundOf([pseudoClass('where', [[compoundOf([{ kind: 'nesting' }])]])]);
  return [reaching, [root, { ...first, combinator: ' ' }, ...rest]];
}

/** `isTied` says that the selector around this one keeps the match in the template. */
function withContext(selector: Selector, written: Written, isTied = false): Selector {
  const isForeign = (part: Part): boolean =>
    part.kind === 'attribute'
      ? !written.hasAttribute(part.name)
      : isAnyOf(part) && part.selectors.every((inner) => inner.every(isContext));
  const isContext = ({ parts }: Compound): boolean =>
    parts.every((part) => isForeign(part) || scopeOf([part]) === 'nameless');

  return selector.map((compound, i) => {
    const after = selector.slice(i + 1);
    const isBeforeOurs =
      after.length > 0 &&
      (isTied || hasScopedCompound(after.filter((one) => one === keyOf(after) || !isContext(one))));
    if (isBeforeOurs && isContext(compound) && compound.parts.some(isForeign))
      return asGlobal(compound);

    const isOurs = isTied || scopeOf(compound.parts) === 'local';
    const parts = compound.parts.map((part) =>
      part.kind === 'pseudo' && part.selectors && (part.name === 'not' || isAnyOf(part))
        ? { ...part, selectors: part.selectors.map((inner) => withContext(inner, written, isOurs)) }
        : part,
    );
    return { ...compound, parts };
  });
}

/** What follows `:deep()` is in the callee too, unless it has a class of this template. */
function pastDeep(selector: Selector, written: Written): Selector {
  const deep = selector.findIndex(({ parts }) => parts.some(isDeep));
  if (deep < 0) return selector;
  const isOurs = (part: Part): boolean =>
    part.kind === 'nesting' ||
    (part.kind === 'class' && written.hasClass(part.name)) ||
    (part.kind === 'pseudo' && /^(global|deep)$/.test(part.name));
  return selector.map((compound, i) => {
    if (i < deep) return compound;
    if (i > deep) return allParts([compound]).some(isOurs) ? compound : asGlobal(compound);
    // `:deep(.tab).open`
    const at = compound.parts.findIndex(isDeep);
    const parts = compound.parts.map((part, j) =>
      j > at && /class|attribute|id/.test(part.kind) && !isOurs(part)
        ? asGlobal(compoundOf([part])).parts[0]!
        : part,
    );
    return { ...compound, parts };
  });
}

function asGlobal({ combinator, parts }: Compound): Compound {
  return compoundOf([pseudoClass('global', [[compoundOf(parts)]])], combinator);
}

function isDeep(part: Part): boolean {
  return part.kind === 'pseudo' && part.name === 'deep';
}
