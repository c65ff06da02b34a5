import { Matcher } from '../../compile/matcher';
import type { Sheet } from '../../compile/program';
import { groupBy, upsert } from '../../shared/collections';
import { isRule, type Condition } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import type { Properties } from '../../shared/css/properties';
import type { Selector } from '../../shared/css/selector';
import { sortedTargets, specificitiesOf, type Block, type Context } from './targeted-rule';
import { atomsOf } from '../cascade/declaration-groups';
import type { Classes } from './classes';
import { needsOwnElement } from '../passes/prune';
import { Structure } from './selector-resolver';
import type { Target, Targets } from './targets';

interface Aim {
  selector: Selector;
  written: Target[];
  resolved?: Target[];
}

const ANY_LEVEL = [0, Infinity] as const;

/** Turns rules into blocks, in development's order. Nothing is changed yet. */
export function toBlocks(
  sheets: readonly Sheet[],
  classes: Classes,
  targets: Targets,
  properties: Properties,
): Block[] {
  const blocks: Block[] = [];
  const contexts = new Map<string, Context>();

  for (const sheet of sheets) {
    const matcher = new Matcher(sheet.outline);
    const structure = new Structure(sheet.outline, matcher, classes, targets);
    const withIds = (list?: Selector[]): Selector[] | undefined =>
      list?.map((s) => targets.withClassIds(s, matcher));

    for (const rule of sheet.items
      .filter(isRule)
      .filter(({ declarations }) => declarations.length > 0)) {
      const conditions = rule.conditions.map(({ bounds, ...condition }) =>
        bounds
          ? { ...condition, bounds: { from: withIds(bounds.from), to: withIds(bounds.to) } }
          : condition,
      );
      const key = conditions.map(keyOfCondition).join('{');
      const isSealed = rule.declarations.some(({ value }) => /revert-rule/i.test(value));
      // Inside `@scope`, the context of a selector has to be within the scope too.
      const staysAsWritten =
        !sheet.outline.isCertain || isSealed || conditions.some(({ name }) => name === 'scope');
      const aims = rule.selectors.map((selector, i) => ({
        selector,
        written: targets.asWritten(selector, matcher),
        resolved: rule.canMatch[i] && !staysAsWritten ? structure.resolve(selector) : undefined,
      }));

      const context = upsert(contexts, key, () => ({ conditions, key }));
      const atoms = atomsOf(rule.declarations, properties);
      const position = blocks.length;
      const origins = [rule.origin];
      for (const group of groupsOf(aims, isSealed)) {
        const { targets, resolved, home } = targetsOf(group, sheet);
        blocks.push({
          context,
          targets,
          atoms,
          resolved,
          position,
          home,
          file: 0,
          window: ANY_LEVEL,
          isSealed,
          origins,
        });
      }
    }
  }
  return blocks;
}

/** Splits a list by specificity, before and after resolving, unless that could change its meaning. */
function groupsOf(aims: Aim[], isSealed: boolean): Aim[][] {
  if (aims.length === 1) return [aims];
  const groups = groupBy(
    aims,
    ({ written, resolved }) =>
      `${specificitiesOf(written)} ${specificitiesOf(resolved ?? written)}`,
  );
  const canSplit = !isSealed && aims.every(({ written }) => written[0]!.shape.isPortable);
  return canSplit || groups.size === 1
    ? [...groups.values()]
    : [aims.map((aim) => ({ ...aim, resolved: undefined }))];
}

function targetsOf(
  aims: readonly Aim[],
  sheet: Sheet,
): Pick<Block, 'targets' | 'resolved' | 'home'> {
  const isResolved =
    aims.some(({ resolved }) => resolved) && specificitiesOf(aims[0]!.written).length === 1;
  return {
    targets: sortedTargets(aims.flatMap(({ written }) => written)),
    resolved: isResolved
      ? sortedTargets(aims.flatMap(({ written, resolved }) => resolved ?? written))
      : undefined,
    home: aims.every(({ selector }) => needsOwnElement(selector)) ? sheet : undefined,
  };
}

function keyOfCondition({ name, params, bounds }: Condition): string {
  const { from = [], to = [] } = bounds ?? {};
  return `${name} ${from.length + to.length > 0 ? `${printSelectors(from)})${printSelectors(to)}` : params}`;
}
