import type { GlobalCss } from '../../parse/app';
import { groupBy, unique } from '../../shared/collections';
import { isRule, type Condition } from '../../shared/css/items';
import { boxOf, tagNameOf } from '../../shared/css/key';
import type { Properties } from '../../shared/css/properties';
import type { Selector } from '../../shared/css/selector';
import { changed, placesOf, specificitiesOf, type Block } from '../rules/targeted-rule';
import { atomsOf, type Atom } from '../cascade/declaration-groups';
import type { Place } from '../cascade/traits';
import type { Places } from '../cascade/element-sets';
import { possibleSpecificities } from '../cascade/specificities';
import { Subjects } from '../cascade/index-keys';
import { Sweep } from '../cascade/competitor-index';

/** A rule at one specificity. */
interface Contender {
  subject: Place;
  atoms: readonly Atom[];
  specificity: number;
  position: number;
  /** Its specificity and file as one number: of two that compete, the winner's is never lower. */
  rank: number;
  /** The rank that it would have once resolved. */
  wanted?: number;
  block?: Block;
}

/** Global CSS comes before the first file, or, where we can't tell, may come after the last. */
const [BEFORE_ALL, AFTER_ALL] = [-1, 2 ** 14 - 2];

const rankOf = (specificity: number, file: number): number => specificity * 2 ** 14 + file;

/**
 * Gives each block its resolved targets, wherever their other specificity changes no contest with
 * a scoped or global rule. Returns the blocks in an order in which every winner follows its losers.
 */
export function resolve(
  blocks: readonly Block[],
  globalCss: GlobalCss,
  places: Places,
  properties: Properties,
): Block[] {
  const global = globalCss.sheets
    .flatMap(({ items }) => items.filter(isRule))
    .flatMap(({ selectors }) => selectors);
  const subjects = new Subjects([
    ...placesOf(blocks),
    ...unique(global.map((one) => globalPlaceOf(one, places))),
  ]);
  const contenders = [
    ...globalContenders(globalCss, subjects, places, properties),
    ...blocks.flatMap((block) => contendersOf(block, subjects)),
  ].sort((a, b) => a.specificity - b.specificity || a.position - b.position);
  if (globalCss.unread.length > 0) for (const contender of contenders) contender.wanted = undefined;

  subjects
    .contested(contenders.map(({ subject }) => subject))
    .forEach((subject, i) => (contenders[i]!.subject = subject));

  // One may rise as far as the lowest that beats it…
  const above = new Sweep();
  for (const contender of contenders.toReversed()) {
    const { subject, atoms, rank, wanted = rank } = contender;
    if (wanted > rank && wanted <= -above.highest(subject, atoms)) contender.rank = wanted;
    above.record(subject, atoms, -contender.rank);
  }
  // …and sink as far as the highest that it beats.
  const below = new Sweep();
  for (const contender of contenders) {
    const { subject, atoms, rank, wanted = rank } = contender;
    if (wanted < rank && wanted >= below.highest(subject, atoms)) contender.rank = wanted;
    below.record(subject, atoms, contender.rank);
  }

  const granted = contenders.flatMap(({ block, rank, wanted }) =>
    block && rank === wanted ? block : [],
  );
  const moves = groupBy(granted, ({ targets, resolved }) =>
    Math.sign(specificitiesOf(resolved!)[0]! - specificitiesOf(targets)[0]!),
  );
  const [risen, sunk] = [moves.get(1) ?? [], moves.get(-1) ?? []];
  const [isGranted, hasMoved] = [new Set(granted), new Set([...risen, ...sunk])];
  // What rose to a specificity loses to all that was there, and what sank to it wins.
  return [...risen, ...blocks.filter((block) => !hasMoved.has(block)), ...sunk].map((block) =>
    isGranted.has(block) ? changed(block, { targets: block.resolved }) : block,
  );
}

function contendersOf(block: Block, subjects: Subjects): Contender[] {
  const { context, atoms, position, file, resolved } = block;
  const aims = (resolved ?? block.targets).map(({ shape, places }) => ({ box: shape.box, places }));
  const subject = subjects.of(context.conditions, aims);
  const wanted = resolved && rankOf(specificitiesOf(resolved)[0]!, file);
  return specificitiesOf(block.targets).flatMap((specificity) =>
    isInScope(context.conditions)
      ? onEitherSide({ subject, atoms, specificity })
      : { subject, atoms, specificity, position, rank: rankOf(specificity, file), wanted, block },
  );
}

function globalContenders(
  css: GlobalCss,
  subjects: Subjects,
  places: Places,
  properties: Properties,
): Contender[] {
  return css.sheets.flatMap(({ items, mayComeLast }) =>
    items.filter(isRule).flatMap(({ selectors, declarations, conditions }) => {
      const atoms = atomsOf(declarations, properties);
      return selectors.flatMap((selector) => {
        const aim = { box: boxOf(selector), places: [globalPlaceOf(selector, places)] };
        const subject = subjects.of(conditions, [aim]);
        return possibleSpecificities(selector).flatMap((specificity) => {
          const sides = onEitherSide({ subject, atoms, specificity });
          return mayComeLast || isInScope(conditions) ? sides : sides[0]!;
        });
      });
    }),
  );
}

/** Any element may be given a global class by a script, so only its tag sets it apart. */
function globalPlaceOf(selector: Selector, places: Places): Place {
  return places.anywhere(tagNameOf(selector));
}

/** A rule that may win or lose a tie stands twice: before all others, and after them. */
function onEitherSide(own: Pick<Contender, 'subject' | 'atoms' | 'specificity'>): Contender[] {
  return [
    { ...own, position: -1, rank: rankOf(own.specificity, BEFORE_ALL) },
    { ...own, position: Number.MAX_SAFE_INTEGER, rank: rankOf(own.specificity, AFTER_ALL) },
  ];
}

function isInScope(conditions: readonly Condition[]): boolean {
  return conditions.some(({ name }) => name === 'scope');
}
