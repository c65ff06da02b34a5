import { append, groupBy, sum, upsert } from '../../../shared/collections';
import type { DeclarationGroup } from '../../cascade/declaration-groups';
import { costOfRepeating, costOfTargeting, RULE_COST } from '../../rules/costs';
import { changed, type LevelRange, type RuleList, type TargetedRule } from '../../rules/rule';
import { canShareList, commonLevels, merged } from './merge';

/** Limits on the search: the rules looked at for each group, and the most alike that are tried. */
const [MOST_NEIGHBOURS, MOST_TRIES] = [24, 3];

/** By a group's key, the members that still have it. */
type Users = ReadonlyMap<string, ReadonlySet<Member>>;

/** A possible base class: its declarations, and the rules that would give them up. */
interface Base {
  groups: DeclarationGroup[];
  members: Member[];
  levels: LevelRange;
  saving: number;
}

/** A rule, with the groups that it has not given to a base yet. */
interface Member {
  rule: TargetedRule;
  groups: Map<string, DeclarationGroup>;
  /** What a second rule for its targets costs. */
  targetingCost: number;
  /** A tally for `mostAlike`, which is zero outside it. */
  inCommon: number;
}

/**
 * Gives rules that differ a little one base class, where that pays for the second class.
 *
 *     .a { x; y; z; p }  .b { x; y; z; q }   →   .ab { x; y; z }  .a { p }  .b { q }
 */
export function extractBases(rules: RuleList): RuleList {
  const members = rules.map((rule) => ({
    rule,
    groups: new Map(rule.groups.map((group) => [group.key, group])),
    targetingCost: costOfTargeting(rule.targets),
    inCommon: 0,
  }));
  const bases = new Map<Member, TargetedRule[]>();
  const eligible = members.filter(({ rule }) => canShareList(rule));

  for (const peers of groupBy(eligible, ({ rule }) => rule.conditions).values()) {
    const users = new Map<string, Set<Member>>();
    for (const member of peers)
      for (const key of member.groups.keys()) upsert(users, key, () => new Set()).add(member);

    for (const member of peers.sort((a, b) => b.groups.size - a.groups.size)) {
      for (let base; (base = bestBase(member, users));) {
        const { groups, levels } = base;
        const parts = base.members.map(({ rule }) => changed(rule, { groups }));
        append(bases, member, merged(parts, levels));
        for (const other of base.members) {
          for (const { key } of groups) {
            other.groups.delete(key);
            users.get(key)!.delete(other);
          }
        }
      }
    }
  }

  return members.flatMap((member) => {
    const groups = [...member.groups.values()];
    const rest = groups.length > 0 ? [changed(member.rule, { groups })] : [];
    return [...(bases.get(member) ?? []), ...rest];
  });
}

function bestBase(member: Member, users: Users): Base | undefined {
  const own = [...member.groups.values()];
  const shared = mostAlike(member, users).map((other) =>
    own.filter(({ key }) => other.groups.has(key)),
  );
  const isSame = (a: DeclarationGroup[], b: DeclarationGroup[]): boolean =>
    a.length === b.length && a.every((group, i) => group === b[i]);
  return shared
    .filter((groups, i) => shared.findIndex((others) => isSame(groups, others)) === i)
    .map((groups) => baseOf(groups, member, users))
    .filter((base) => base !== undefined)
    .sort((a, b) => b.saving - a.saving)[0];
}

/** The other members that have the most groups in common with this one. */
function mostAlike(member: Member, users: Users): Member[] {
  const neighbours: Member[] = [];
  for (const key of member.groups.keys()) {
    let seen = 0;
    for (const other of users.get(key)!) {
      if (seen++ === MOST_NEIGHBOURS) break;
      if (other !== member && other.inCommon++ === 0) neighbours.push(other);
    }
  }
  neighbours.sort((a, b) => b.inCommon - a.inCommon);
  for (const other of neighbours) other.inCommon = 0;
  return neighbours.slice(0, MOST_TRIES);
}

/** The base that `groups` would make for `first`, and for all others that gain by it. */
function baseOf(groups: DeclarationGroup[], first: Member, users: Users): Base | undefined {
  const size = costOfRepeating(groups);
  // A rule that gives up all its groups disappears, so its elements need no second class.
  const savingFor = (member: Member): number =>
    member.groups.size === groups.length ? size + RULE_COST : size - member.targetingCost;
  if (savingFor(first) <= 0) return undefined;

  const rarest = groups
    .map(({ key }) => users.get(key)!)
    .reduce((a, b) => (b.size < a.size ? b : a));
  const members = [first];
  let { levels } = first.rule;
  for (const other of rarest) {
    if (other === first || savingFor(other) <= 0) continue;
    const common =
      groups.every(({ key }) => other.groups.has(key)) && commonLevels(levels, other.rule.levels);
    if (!common) continue;
    members.push(other);
    levels = common;
  }
  const saving = sum(members, savingFor) - size - RULE_COST;
  return members.length > 1 && saving > 0 ? { groups, members, levels, saving } : undefined;
}
