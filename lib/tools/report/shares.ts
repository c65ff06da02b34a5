import type { Program, Styling } from '../../compile/program';
import type { Unit } from '../../project/layout';
import { append } from '../../shared/collections';
import { isRule, type Origin } from '../../shared/css/items';
import { printedBytes } from '../../shared/css/print-css';

/** Divides the bytes of each production rule evenly among the units whose rules it was made of. */
export function sharesOf({ sheets, graph }: Program, { whole }: Styling): Map<Unit, number> {
  const keyOf = ({ file, offset }: Origin): string => `${offset} ${file}`;
  const owners = new Map<string, Unit[][]>();
  for (const { items, units } of sheets) {
    const reached = units.filter((unit) => graph.reachable.has(unit));
    for (const { origin } of items)
      append(owners, keyOf(origin), reached.length > 0 ? reached : [...units]);
  }

  const shares = new Map<Unit, number>();
  for (const item of whole.parts.flat()) {
    const origins = (isRule(item) && item.sources) || [item.origin];
    const units = origins.flatMap((origin) => owners.get(keyOf(origin))?.flat() ?? []);
    // Neighbours share the at-rules around them, so those are left out.
    const share = printedBytes([{ ...item, conditions: [] }]) / units.length;
    for (const unit of units) shares.set(unit, (shares.get(unit) ?? 0) + share);
  }
  return shares;
}
