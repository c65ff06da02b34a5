// What an editor needs to know of the classes in a block's template.

import type { ClassReference } from '../../compile/program';
import type { Unit } from '../../project/layout';
import { unique } from '../../shared/collections';
import { allStyles, ROOT } from './block';
import type { StyledElement } from './elements/applied';
import type { BlockFacts } from './facts';
import type { BemNames } from './stylesheet/bem-names';

/** A word stands for its class at each level of the block's lineage, and for the states of that. */
export function referencesOf(
  { file, mentioned = [] }: StyledElement,
  names: BemNames,
): ClassReference[] {
  return mentioned.map(({ block, owner, start, end }) => {
    const styles = allStyles(block).filter((style) => style.owner === owner);
    const classes = styles.map((style) => names.classOf(style));
    return { file, start, end, name: owner.slice(1), classes };
  });
}

/** `block:class` takes the classes of the unit's own block, and `cols:class` those of its `cols`. */
export function classesFor(name: string, unit: Unit, { units }: BlockFacts): string[] | undefined {
  const { uses, hasStylesInClass } = units.get(unit)!;
  const own = uses?.blocks[0];
  const namespace = name === 'class' && hasStylesInClass ? 'block' : /^(.+):class$/.exec(name)?.[1];
  if (!own || namespace === undefined) return undefined;
  const block =
    namespace === 'block' ? own : (own.exports.get(namespace) ?? own.imports.get(namespace));
  const owners = block && unique(allStyles(block).map(({ owner }) => owner));
  return owners?.filter((owner) => owner !== ROOT).map((owner) => owner.slice(1));
}
