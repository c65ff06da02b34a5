import { append, groupBy, sum } from '../../../shared/collections';
import {
  canShareList,
  changed,
  overlapOf,
  scopeKey,
  type Block,
  type Window,
} from '../../rules/targeted-rule';
import type { Atom } from '../../cascade/declaration-groups';
import { costOfAiming, costOfRepeating, RULE } from '../../rules/costs';
import { merged } from './merge';

/** How many of an atom's other users are looked at, and how many of the most alike are tried. */
const [MOST_NEIGHBOURS, MOST_TRIES] = [24, 3];

interface Base {
  atoms: Atom[];
  members: Member[];
  window: Window;
  saving: number;
}

/** A block, with the atoms that it has not given to a base yet. */
interface Member {
  block: Block;
  atoms: Map<string, Atom>;
  /** What it costs to aim one more rule at its targets. */
  aiming: number;
  /** A tally for `mostAlike`, which is zero outside it. */
  inCommon: number;
}

/**
 * Gives rules that differ a little one base class, where that pays for the second class.
 *
 *     .a { x; y; z; p }  .b { x; y; z; q }   →   .base { x; y; z }  .a { p }  .b { q }
 */
export function extractBases(blocks: readonly Block[]): Block[] {
  const members = blocks.map((block) => ({
    block,
    atoms: new Map(block.atoms.map((atom) => [atom.key, atom])),
    aiming: costOfAiming(block.targets),
    inCommon: 0,
  }));
  const bases = new Map<Member, Block[]>();
  const eligible = members.filter(({ block }) => canShareList(block));

  for (const group of groupBy(eligible, ({ block }) => scopeKey(block)).values()) {
    const users = new Map<string, Member[]>();
    for (const member of group) for (const key of member.atoms.keys()) append(users, key, member);

    for (const member of group.sort((a, b) => b.atoms.size - a.atoms.size)) {
      for (let base; (base = bestBase(member, users));) {
        const { atoms, window } = base;
        append(
          bases,
          member,
          merged(
            base.members.map(({ block }) => changed(block, { atoms })),
            window,
          ),
        );
        for (const other of base.members) for (const { key } of atoms) other.atoms.delete(key);
        for (const { key } of atoms)
          users.set(
            key,
            users.get(key)!.filter((user) => user.atoms.has(key)),
          );
      }
    }
  }

  return members.flatMap((member) => [
    ...(bases.get(member) ?? []),
    ...(member.atoms.size > 0
      ? [changed(member.block, { atoms: [...member.atoms.values()] })]
      : []),
  ]);
}

function bestBase(member: Member, users: ReadonlyMap<string, Member[]>): Base | undefined {
  const own = [...member.atoms.values()];
  return mostAlike(member, users)
    .map((other) => own.filter(({ key }) => other.atoms.has(key)))
    .map((atoms) => baseOf(atoms, member, users))
    .filter((base) => base !== undefined)
    .sort((a, b) => b.saving - a.saving)[0];
}

/** The neighbours that have the most atoms in common with a member. */
function mostAlike(member: Member, users: ReadonlyMap<string, Member[]>): Member[] {
  const neighbours: Member[] = [];
  for (const key of member.atoms.keys()) {
    for (const other of users.get(key)!.slice(0, MOST_NEIGHBOURS)) {
      if (other !== member && other.inCommon++ === 0) neighbours.push(other);
    }
  }
  neighbours.sort((a, b) => b.inCommon - a.inCommon);
  for (const other of neighbours) other.inCommon = 0;
  return neighbours.slice(0, MOST_TRIES);
}

/** The base that `atoms` would make for `first`, and for all others that gain by it. */
function baseOf(
  atoms: Atom[],
  first: Member,
  users: ReadonlyMap<string, Member[]>,
): Base | undefined {
  const size = costOfRepeating(atoms);
  // A rule that is left empty goes, and the base takes the place of its class.
  const savingFor = (member: Member): number =>
    member.atoms.size === atoms.length ? size + RULE : size - member.aiming;
  if (savingFor(first) <= 0) return undefined;

  const rarest = atoms
    .map(({ key }) => users.get(key)!)
    .reduce((a, b) => (b.length < a.length ? b : a));
  const members = [first];
  let { window } = first.block;
  for (const other of rarest) {
    const overlap = other !== first && overlapOf(window, other.block.window);
    if (!overlap || savingFor(other) <= 0 || !atoms.every(({ key }) => other.atoms.has(key)))
      continue;
    members.push(other);
    window = overlap;
  }
  const saving = sum(members, savingFor) - size - RULE;
  return members.length > 1 && saving > 0 ? { atoms, members, window, saving } : undefined;
}
