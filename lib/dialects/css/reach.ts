import { isDeepStrictEqual } from 'node:util';
import {
  allParts,
  compoundOf,
  isAnyOf,
  isEscape,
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
  hasTag(name: string): boolean;
  /** Whether it shows content that it is given: by `{{yield}}`, `{{outlet}}` or `{{{html}}}`. */
  hasContent: boolean;
  /** Whether a top-level call or a wrapper may have elements inside it that no element of the template has. */
  hasOtherRoots: boolean;
}

/**
 * Spells out where a selector is plainly about elements that are not this template's.
 *
 *     [dir=rtl] .arrow         →   :global([dir=rtl]) .arrow       if no element here has `dir`
 *     .card:has(img)           →   .card:has(:global(img))         if the template yields
 *     .prose :deep(ul) li      →   .prose :deep(ul) :global(li)
 *     :deep(a)                 →   :deep(a), :where(&) :deep(a)    if the root is a call
 */
export function withReach(selector: Selector, written: Written, isInScope: boolean): Selector[] {
  // A `:deep()` at the start is inside any of our elements, and these may be above them all.
  const outer: Part[] = [];
  if (written.hasOtherRoots) outer.push({ kind: 'nesting' });
  if (isInScope) outer.push(pseudoClass('scope'));
  return pastDeep(withContext(selector, written), written, outer);
}

/**
 * `isTied` says that the selector around this one keeps the match in the template, and `within` is
 * the pseudo-classes that it stands in, such as ` not has`.
 */
function withContext(selector: Selector, written: Written, isTied = false, within = ''): Selector {
  const isForeign = (part: Part): boolean =>
    part.kind === 'attribute'
      ? !written.hasAttribute(part.name)
      : isAnyOf(part) &&
        part.selectors.flat().every((one) => isContext(one) && !isOurs(one, written)) &&
        !part.selectors.flatMap(allParts).some(isDeep);
  const isContext = ({ parts }: Compound): boolean =>
    parts.every((part) => isForeign(part) || scopeOf([part]) === 'nameless');
  const isLacking = (part: Part): boolean =>
    (part.kind === 'attribute' && !written.hasAttribute(part.name)) ||
    (part.kind === 'id' && !written.hasAttribute('id')) ||
    (part.kind === 'class' && !written.hasClass(part.name)) ||
    (part.kind === 'tag' && !written.hasTag(part.name)) ||
    (isAnyOf(part) && part.selectors.every((one) => keyOf(one).parts.some(isLacking)));
  const isOfOthers = (part: Part): boolean =>
    isAnyOf(part)
      ? part.selectors.some((one) => keyOf(one).parts.some(isOfOthers))
      : isEscape(part) && part.selectors.every((one) => keyOf(one).parts.some(isLacking));

  return selector.map((compound, i) => {
    const after = selector.slice(i + 1);
    const isBeforeOurs =
      after.length > 0 &&
      (isTied || hasScopedCompound(after.filter((one) => one === keyOf(after) || !isContext(one))));
    const isAbove = isBeforeOurs && isContext(compound) && compound.parts.some(isForeign);
    if (isAbove && !isOurs(compound, written)) return asGlobal(compound);

    // It only asks about another element, which may well be one that this template doesn't write.
    const isNegated = within.includes('not');
    const isInHas = within.includes('has');
    const isAskedAbout =
      (isInHas && written.hasContent && scopeOf(compound.parts) !== 'nameless') ||
      (isNegated && (isInHas || after.length > 0) && compound.parts.some(isLacking));
    if (isAskedAbout && !isOurs(compound, written) && !allParts([compound]).some(isDeep))
      return asGlobal(compound);

    // In `.menu :global(.option)[aria-current]`, the attribute is only a state of that element.
    const isInOurs = (): boolean => isTied || hasScopedCompound(selector.toSpliced(i, 1));
    const isBesideOthers = compound.parts.some(isOfOthers);
    const isLocal = isTied || scopeOf(compound.parts) === 'local';
    const parts = compound.parts.map((part): Part => {
      if (isAbove && isForeign(part)) return globalPart([part]);
      if (isBesideOthers && isState(part) && (isLacking(part) || isInOurs()))
        return globalPart([part]);
      if (isBesideOthers && part.kind === 'tag' && isLacking(part)) return globalPart([part]);
      if (part.kind !== 'pseudo' || !part.selectors || isEscape(part)) return part;
      const inner = `${within} ${part.name}`;
      const selectors = part.selectors.map((one) => withContext(one, written, isLocal, inner));
      return { ...part, selectors };
    });
    return { ...compound, parts };
  });
}

/**
 * What follows `:deep()` is in the callee too, unless it has a class of this template. In a list,
 * that goes for the selectors that have a `:deep()`.
 *
 *     :is(.a, .b :deep(p)) > i   →   the same, and :is(…):where(.b :deep(p)) > :global(i)
 */
function pastDeep(given: Selector, written: Written, outer: readonly Part[]): Selector[] {
  const inPseudo = (part: Part): Part =>
    part.kind === 'pseudo' && part.selectors && !isEscape(part)
      ? {
          ...part,
          selectors: part.selectors.flatMap((one) =>
            pastDeep(one, written, part.name === 'has' ? [] : outer),
          ),
        }
      : part;
  if (!allParts(given).some(isDeep)) return [given];
  const selector = given.map(({ combinator, parts }) =>
    compoundOf(parts.map(inPseudo), combinator),
  );

  const start = selector.findIndex(({ parts }) => parts.some(leadsDeep));
  if (start < 0) return [selector];
  const at = selector[start]!.parts.findIndex(leadsDeep);
  const cause = selector[start]!.parts[at]!;
  const deep = isAnyOf(cause) ? cause.selectors.filter(endsDeep) : [];
  const isPartial = isAnyOf(cause) && deep.length < cause.selectors.length;

  const reaching = selector.map((compound, i) => {
    if (i < start) return compound;
    if (i > start)
      return isOurs(compound, written) || allParts([compound]).some(isEscape)
        ? compound
        : asGlobal(compound);
    // `:deep(.tab).open`
    const parts = compound.parts.map((part, j) =>
      j > at && /class|attribute|id/.test(part.kind) && !isOurs(compoundOf([part]), written)
        ? globalPart([part])
        : part,
    );
    return { ...compound, parts };
  });
  if (isPartial) {
    if (isDeepStrictEqual(reaching, selector)) return [selector];
    const { combinator, parts } = reaching[start]!;
    const only = compoundOf(parts.toSpliced(at + 1, 0, pseudoClass('where', deep)), combinator);
    return [selector, reaching.with(start, only)];
  }

  const [first, ...rest] = reaching as [Compound, ...Compound[]];
  const underEach = (isDeep(first.parts[0]!) ? outer : []).map((part) => [
    compoundOf([pseudoClass('where', [[compoundOf([part])]])]),
    { ...first, combinator: ' ' },
    ...rest,
  ]);
  return [reaching, ...underEach];
}

/** Whether a part may put its compound inside a callee: `:deep(p)`, or `:is(.a, :deep(p))`. */
function leadsDeep(part: Part): boolean {
  return isDeep(part) || (isAnyOf(part) && part.selectors.some(endsDeep));
}

function endsDeep(selector: Selector): boolean {
  return selector.some(({ parts }) => parts.some(leadsDeep));
}

/** `[open]`, `#main` or `:is([open], [hidden])` */
function isState(part: Part): boolean {
  if (!isAnyOf(part)) return part.kind === 'attribute' || part.kind === 'id';
  return part.selectors.every(([only, next]) => !next && only!.parts.every(isState));
}

function isOurs(compound: Compound, written: Written): boolean {
  const has = (part: Part): boolean =>
    part.kind === 'nesting' ||
    (part.kind === 'class' && written.hasClass(part.name)) ||
    (part.kind === 'pseudo' &&
      !isEscape(part) &&
      !!part.selectors?.flat().some((one) => isOurs(one, written)));
  return compound.parts.some(has);
}

function globalPart(parts: Part[]): Part {
  return pseudoClass('global', [[compoundOf(parts)]]);
}

function asGlobal({ combinator, parts }: Compound): Compound {
  return compoundOf([globalPart(parts)], combinator);
}

function isDeep(part: Part): boolean {
  return part.kind === 'pseudo' && part.name === 'deep';
}
