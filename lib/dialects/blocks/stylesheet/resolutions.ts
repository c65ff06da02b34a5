import { unique } from '../../../shared/collections';
import type { Declaration, Rule } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';
import {
  compoundOf,
  isPseudoElement,
  joinParts,
  keyOf,
  pseudoClass,
  type Selector,
} from '../../../shared/css/selector';
import { specificityOf } from '../../../shared/css/specificity';
import {
  labelOf,
  lookUp,
  valuesOf,
  type Block,
  type BlockRule,
  type Report,
  type Resolution,
  type Style,
} from '../block';
import { rivalsOf } from './conflicts';
import { covers, sharedLonghands, valueFor } from './shorthands';

/**
 * The rules that settle a rule's conflicts: one for each rule of the other style, which matches
 * where both do and has the winner's values.
 *
 *     .tab { color: resolve("pill.text"); color: navy }   →   .tabs__tab.pill__text { color: navy }
 */
export function resolvingRules(
  rule: BlockRule,
  block: Block,
  properties: Properties,
  report: Report,
): Rule[] {
  // A shorthand takes along the longhands that have no `resolve()` of their own.
  const isSettledBy = (property: string, own: string): boolean =>
    property === own ||
    (covers(property, own, properties) && !rule.resolutions.some((one) => one.property === own));
  const settle = (property: string, others: readonly BlockRule[], yields: boolean): Rule[] => {
    const ours = rule.declarations.filter((one) => isSettledBy(property, one.property));
    return others.flatMap((other) => {
      const theirs = rivalsOf(property, other, properties).flatMap((one) =>
        narrowed(one, property, properties),
      );
      return valuesOf(ours) === valuesOf(theirs) ? [] : joined(rule, other, yields ? theirs : ours);
    });
  };
  const settersOf = (style: Style, property: string): BlockRule[] =>
    style.rules.filter(
      (other) => other.box === rule.box && rivalsOf(property, other, properties).length > 0,
    );

  // What yields goes first, so that a yielded shorthand can't undo an override. An exception to an
  // overriding shorthand goes last.
  const turnOf = ({ yields, property }: Resolution): number => {
    const isException = rule.resolutions.some(
      (one) =>
        !one.yields && one.property !== property && covers(one.property, property, properties),
    );
    return yields ? (isException ? 2 : 0) : 1;
  };
  const written = rule.resolutions
    .toSorted((a, b) => turnOf(a) - turnOf(b))
    .flatMap((resolution) => {
      const { property, others, yields } = resolution;
      const setters = others
        .map((style) => settersOf(style, property))
        .find((rules) => rules.length > 0);
      if (!setters) reportNeedless(resolution, report);
      return settle(property, setters ?? [], yields);
    });

  const ancestors = unique(rule.keyStyles).map((style) =>
    block.base ? lookUp(block.base, style) : [],
  );
  const inherited = unique(rule.declarations.map(({ property }) => property))
    .filter(
      (property) =>
        !rule.resolutions.some((one) => one.isInherited && isSettledBy(one.property, property)),
    )
    .flatMap((property) => {
      // Against those further up, coming later is enough, if they are known to be no more specific.
      const isNoStronger = (other: BlockRule): boolean =>
        specificityOf(other.selectors[0]!) <= specificityOf(rule.selectors[0]!);
      const setters = ancestors.flatMap((styles) =>
        styles.flatMap((style, i) =>
          settersOf(style, property).filter((other) => i === 0 || !isNoStronger(other)),
        ),
      );
      return settle(property, setters, false);
    });
  return [...inherited, ...written];
}

/** `margin: 1px 2px`, for `margin-left` → `margin-left: 2px`. What can't be taken apart stays whole. */
function narrowed(whole: Declaration, property: string, properties: Properties): Declaration[] {
  if (covers(property, whole.property, properties)) return [whole];
  const parts = sharedLonghands(property, whole.property, properties).map((longhand) => {
    const value = valueFor(whole, longhand);
    return value === undefined ? undefined : { ...whole, property: longhand, value };
  });
  return parts.length > 0 && parts.every((part) => part !== undefined) ? parts : [whole];
}

function reportNeedless(
  { isInherited, others, property, origin }: Resolution,
  report: Report,
): void {
  if (!isInherited)
    report(
      'invalid-block',
      origin,
      `\`${labelOf(others[0]!)}\` never sets \`${property}\`.`,
      'Remove this `resolve()`.',
    );
}

function joined(own: BlockRule, other: BlockRule, declarations: Declaration[]): Rule {
  const conditions = [
    ...own.conditions,
    ...other.conditions.filter(({ name }) => name !== 'layer'),
  ];
  return {
    kind: 'rule',
    selectors: [both(own.selectors[0]!, other.selectors[0]!)],
    declarations,
    conditions,
    origin: own.origin,
  };
}

/** Matches where both do, with their specificities added. */
function both(a: Selector, b: Selector): Selector {
  const [outer, inner] = a.length >= b.length ? [a, b] : [b, a];
  const { combinator, parts } = keyOf(outer);
  const innerKey = {
    ...keyOf(inner),
    parts: keyOf(inner).parts.filter((part) => !isPseudoElement(part)),
  };
  const added =
    inner.length === 1 ? innerKey.parts : [pseudoClass('is', [[...inner.slice(0, -1), innerKey]])];
  const at = parts.findIndex(isPseudoElement);
  return [
    ...outer.slice(0, -1),
    compoundOf(joinParts(parts.toSpliced(at < 0 ? parts.length : at, 0, ...added)), combinator),
  ];
}
