import type { Site } from '../../compile/program';
import { append, unique, upsert } from '../../shared/collections';
import { layerOf, type Declaration } from '../../shared/css/items';
import type { Properties } from '../../shared/css/properties';
import { changed, specificitiesOf, type Block } from '../rules/targeted-rule';
import { atomsOf, textOf, type Atom } from '../cascade/declaration-groups';
import { isCertain } from '../cascade/portable-declarations';
import type { Target } from '../rules/targets';

interface Claim {
  block: Block;
  target: Target;
}

/** Bounds the work on an element that thousands of rules apply to. */
const MOST_RIVALS = 200;

/** Drops each declaration that loses, on every element and in every state, to one that is sure to work. */
export function dropOverridden(blocks: readonly Block[], properties: Properties): Block[] {
  const claims = new Map<Site | Target, Claim[]>();
  for (const block of blocks) {
    for (const target of meantBy(block))
      append(claims, target.slot?.site ?? target, { block, target });
  }

  const isOverridden = (declaration: Declaration, winners: readonly Declaration[]): boolean => {
    if (winners.some((winner) => textOf(winner) === textOf(declaration))) return true;
    const cells = properties.cellsOf(declaration.property);
    const rivals = winners.filter(({ property }) =>
      properties.cellsOf(property).some((cell) => cells.includes(cell)),
    );
    const set = new Set(
      rivals.filter(isCertain).flatMap(({ property }) => properties.longhandsOf(property)),
    );
    return (
      properties.longhandsOf(declaration.property).every((longhand) => set.has(longhand)) &&
      // A shorthand may also reset what its longhands don't.
      cells.every((cell) =>
        rivals.some((r) => isCertain(r) && properties.cellsOf(r.property).includes(cell)),
      ) &&
      rivals.length > 0
    );
  };

  const indexes = new Map<Block, DeclarationIndex>();
  const indexOf = (block: Block): DeclarationIndex =>
    upsert(indexes, block, () => new DeclarationIndex(block, properties));

  return blocks.flatMap((block) => {
    if (block.isSealed) return block;
    const rivalsByTarget = meantBy(block).map((target) => {
      const others = claims.get(target.slot?.site ?? target)!.slice(-MOST_RIVALS);
      return unique(
        others.filter((other) => covers(other, { block, target })).map((other) => other.block),
      );
    });

    const isAlone = rivalsByTarget.some((rivals) => rivals.length === 0);
    if (isAlone && block.atoms.every(isPlain)) return block;

    const own = indexOf(block);
    const kept = own.all.filter((declaration, i) => {
      const beats = (other: Declaration, winsTie: boolean): boolean =>
        other.isImportant === declaration.isImportant ? winsTie : other.isImportant;
      const inside = own
        .near(declaration)
        .flatMap((j) => (beats(own.all[j]!, j > i) ? own.all[j]! : []));
      return !rivalsByTarget.every((rivals) => {
        const outside = rivals.flatMap((rival) => {
          const index = indexOf(rival);
          return index
            .near(declaration)
            .map((j) => index.all[j]!)
            .filter((other) => beats(other, outranks(rival, block)));
        });
        return (
          inside.length + outside.length > 0 && isOverridden(declaration, [...inside, ...outside])
        );
      });
    });
    if (kept.length === own.all.length) return block;
    return kept.length > 0 ? changed(block, { atoms: atomsOf(kept, properties) }) : [];
  });
}

/** A block's declarations by what they set, since a rule of design tokens can have thousands. */
class DeclarationIndex {
  readonly all: Declaration[];
  readonly #positions = new Map<string, number[]>();

  constructor(
    { atoms }: Block,
    private readonly properties: Properties,
  ) {
    this.all = atoms.flatMap((atom) => atom.declarations);
    this.all.forEach((declaration, i) => {
      for (const key of this.#keysOf(declaration)) append(this.#positions, key, i);
    });
  }

  /** Where those stand that may set the same as this one. */
  near(declaration: Declaration): number[] {
    return unique(
      this.#keysOf(declaration).flatMap(
        (key) => this.#positions.get(key)?.slice(-MOST_RIVALS) ?? [],
      ),
    );
  }

  #keysOf({ property }: Declaration): readonly string[] {
    const cells = this.properties.cellsOf(property);
    return cells.length > 0 ? cells : [property];
  }
}

/** Among such atoms, none overrides another. */
function isPlain({ declarations }: Atom): boolean {
  return declarations.length === 1 && !declarations[0]!.isImportant;
}

/** Resolved targets match the same elements as written ones, and say more about them. */
function meantBy(block: Block): readonly Target[] {
  return block.resolved ?? block.targets;
}

/** Whether `rival` applies whenever `own` does, in the same layer. */
function covers(rival: Claim, own: Claim): boolean {
  const { block, target } = rival;
  if (
    block === own.block ||
    block.isSealed ||
    !meantBy(block).every(({ shape }) => shape.isPortable)
  )
    return false;

  const isBare =
    target.slot &&
    target.shape.selector.length === 1 &&
    target.shape.selector[0]!.parts.length === 1;
  const [outer, inner] = [block.context, own.block.context];
  return (
    (target.shape === own.target.shape || (!!isBare && own.target.shape.box === '')) &&
    (!target.slot || own.target.slot!.branch.startsWith(target.slot.branch)) &&
    (outer.key === '' || `${inner.key}{`.startsWith(`${outer.key}{`)) &&
    layerOf(outer.conditions) === layerOf(inner.conditions) &&
    // In `@scope`, nearness decides before order does.
    !inner.conditions.some(({ name }) => name === 'scope')
  );
}

/** Whether every selector of `a` beats every selector of `b` in development. */
function outranks(a: Block, b: Block): boolean {
  const margin = Math.min(...specificitiesOf(a.targets)) - Math.max(...specificitiesOf(b.targets));
  return margin > 0 || (margin === 0 && a.position > b.position);
}
