import type { Box } from '../../../addon/verify/in-page';
import { groupBy } from '../../shared/collections';
import { both, CHILDREN, type Difference, type Pair } from './compare';
import type { InspectedDeclaration } from './inspector';
import type { Tab } from './tab';

/** The same rules match in both builds, and only their order has changed. */
export type Cause =
  | { kind: 'layers'; orders: Pair<string[]> }
  /** In each build, the stylesheet that loses and then the one that wins. */
  | { kind: 'stylesheets'; orders: Pair<string[]> };

export interface Explained extends Difference {
  /** The rule that wins in each build, with its file and line. */
  rules: Pair<string | undefined>;
  cause?: Cause;
}

/**
 * Finds the rules behind the differences of one box, which `boxes` gives in each tab's last snapshot.
 * Gives one for each pair of rules. What follows from another property, as from `color`, is left out.
 */
export async function explain(
  differences: readonly Difference[],
  boxes: Pair<Box | undefined>,
  tabs: Pair<Tab>,
): Promise<Explained[]> {
  const lookUps = await both(tabs, (tab, i) => boxes[i] && tab.inspector.declarationsOf(boxes[i]));
  const all: Explained[] = [];
  const colours = differences.find(({ property }) => property === 'color')?.values.join();
  for (const difference of differences) {
    const { property, values } = difference;
    if (property !== 'color' && values.join() === colours) continue;
    const setters = await both(
      lookUps,
      (lookUp) => (property !== CHILDREN && lookUp?.(property)) || [],
    );
    const rules = await both(tabs, async ({ inspector }, i) => {
      const winner = setters[i].at(-1);
      if (!winner) return undefined;
      const rule = `${winner.selector} { ${winner.name}: ${winner.value} }`.trim();
      return `${await inspector.sourceOf(winner)}  ${rule}`;
    });
    all.push({
      ...difference,
      rules,
      cause: swappedLayers(setters, tabs) ?? swappedSheets(setters),
    });
  }

  const caused = all.filter(({ rules, property }) => property === CHILDREN || rules.some(Boolean));
  const groups = groupBy(caused.length > 0 ? caused : all, ({ rules }) => rules.join('\n'));
  // `margin-top` is easier to read than `margin-block-start`, which sorts first.
  return [...groups.values()].map(
    (same) => same.find(({ property }) => !/block|inline/.test(property)) ?? same[0]!,
  );
}

/** The two winners are in two layers, and those have changed places. */
function swappedLayers(setters: Pair<InspectedDeclaration[]>, tabs: Pair<Tab>): Cause | undefined {
  const paths = setters.map((all) => (all.at(-1)?.layer ?? '').split('.'));
  // `global.reset` against `components` is decided between `global` and `components`.
  const depth = paths[0]!.findIndex((part, i) => part !== paths[1]![i]);
  const rivals = paths.map((parts) => parts.slice(0, depth + 1).join('.'));
  const outerOf = (name: string): string => name.slice(0, name.lastIndexOf('.') + 1);
  const siblingsIn = ({ css }: Tab): string[] =>
    css.layers.filter(
      (name) =>
        outerOf(name) === outerOf(rivals[0]!) && tabs.every((tab) => tab.css.layers.includes(name)),
    );
  const orders: Pair<string[]> = [siblingsIn(tabs[0]), siblingsIn(tabs[1])];
  if (!rivals.every((layer) => orders[0].includes(layer))) return undefined;
  const [was, is] = orders.map((order) => order.indexOf(rivals[0]!) < order.indexOf(rivals[1]!));
  return was === is ? undefined : { kind: 'layers', orders };
}

/** Each build's winner beats the other's only by standing in a later stylesheet. */
function swappedSheets(setters: Pair<InspectedDeclaration[]>): Cause | undefined {
  const [ours, theirs] = [setters[0].at(-1), setters[1].at(-1)];
  if (!ours || !theirs) return undefined;
  const orderIn = (
    all: InspectedDeclaration[],
    winner: InspectedDeclaration,
    other: InspectedDeclaration,
  ): string[] => {
    const loser = all.findLast(
      ({ rank, sheetId, name, value, selector }) =>
        rank === winner.rank &&
        sheetId !== winner.sheetId &&
        name === other.name &&
        // Scoping changes a selector, and a minifier a value.
        (value === other.value || selector === other.selector),
    );
    return loser ? [loser.sheet, winner.sheet] : [];
  };
  const orders: Pair<string[]> = [
    orderIn(setters[0], ours, theirs),
    orderIn(setters[1], theirs, ours),
  ];
  return orders.every(({ length }) => length > 0) ? { kind: 'stylesheets', orders } : undefined;
}
