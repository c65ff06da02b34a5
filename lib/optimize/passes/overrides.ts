import type { Site } from '../../compile/program';
import { append, flatMap, unique, upsert } from '../../shared/collections';
import { layerOf, type AtRule, type Declaration } from '../../shared/css/items';
import { printedText } from '../../shared/css/print-css';
import type { Properties } from '../../shared/css/properties';
import { declarationGroupsOf, textOf, type DeclarationGroup } from '../cascade/declaration-groups';
import { isPortableDeclaration } from '../cascade/portable-declarations';
import { MOST_RIVALS } from '../rules/crowds';
import {
  allDeclarationsOf,
  changed,
  ranksAsUsual,
  type RuleList,
  type TargetedRule,
} from '../rules/rule';
import { specificitiesOf, type Target } from '../rules/targets';

/** A rule, and one of its targets. */
interface RuleOnTarget {
  rule: TargetedRule;
  target: Target;
}

/**
 * Drops each declaration that loses, on every element and in every state, to one that every browser
 * takes. For `<p class="a b">`:
 *
 *     .a { color: red; top: 0 }  .b { color: blue }   →   .a { top: 0 }  .b { color: blue }
 *
 * A fallback stays, as in `height: 100vh; height: 100dvh`.
 */
export function dropOverridden(rules: RuleList, properties: Properties): RuleList {
  const byElement = new Map<Site | Target, RuleOnTarget[]>();
  for (const rule of rules) {
    for (const target of bestTargetsOf(rule))
      append(byElement, target.slot?.site ?? target, { rule, target });
  }

  const isOverridden = (declaration: Declaration, winners: readonly Declaration[]): boolean => {
    if (winners.some((winner) => textOf(winner) === textOf(declaration))) return true;
    const longhands = properties.maySet(declaration.property);
    const rivals = winners.filter(({ property }) =>
      properties.maySet(property).some((longhand) => longhands.includes(longhand)),
    );
    const portable = rivals.filter(isPortableDeclaration);
    const set = new Set(flatMap(portable, ({ property }) => properties.longhandsOf(property)));
    return (
      properties.longhandsOf(declaration.property).every((longhand) => set.has(longhand)) &&
      // A shorthand may also reset what its longhands don't.
      longhands.every((longhand) =>
        portable.some(({ property }) => properties.maySet(property).includes(longhand)),
      ) &&
      rivals.length > 0
    );
  };

  const indexes = new Map<TargetedRule, DeclarationIndex>();
  const indexOf = (rule: TargetedRule): DeclarationIndex =>
    upsert(indexes, rule, () => new DeclarationIndex(rule, properties));

  return flatMap(rules, (rule) => {
    if (rule.usesRevertRule) return rule;
    const rivalsByTarget = bestTargetsOf(rule).map((target) => {
      const others = byElement.get(target.slot?.site ?? target)!.slice(-MOST_RIVALS);
      const applying = others.filter((other) => appliesWhenever(other, { rule, target }));
      return unique(applying.map((other) => other.rule));
    });

    const isAlone = rivalsByTarget.some((rivals) => rivals.length === 0);
    if (isAlone && rule.groups.every(isSingleDeclaration)) return rule;

    const own = indexOf(rule);
    const kept = own.all.filter((declaration, i) => {
      const beats = (other: Declaration, winsTie: boolean): boolean =>
        other.isImportant === declaration.isImportant ? winsTie : other.isImportant;
      const inside = flatMap(own.near(declaration), (j) =>
        beats(own.all[j]!, j > i) ? own.all[j]! : [],
      );
      return !rivalsByTarget.every((rivals) => {
        const outside = flatMap(rivals, (rival) => {
          const index = indexOf(rival);
          return index
            .near(declaration)
            .map((j) => index.all[j]!)
            .filter((other) => beats(other, outranks(rival, rule)));
        });
        return (
          inside.length + outside.length > 0 && isOverridden(declaration, [...inside, ...outside])
        );
      });
    });
    if (kept.length === own.all.length) return rule;
    return kept.length > 0 ? changed(rule, { groups: declarationGroupsOf(kept, properties) }) : [];
  });
}

/** A rule's declarations by what they set, since a rule of design tokens can have thousands. */
class DeclarationIndex {
  readonly all: Declaration[];
  readonly #positions = new Map<string, number[]>();

  constructor(
    rule: TargetedRule,
    private readonly properties: Properties,
  ) {
    this.all = allDeclarationsOf(rule);
    this.all.forEach((declaration, i) => {
      for (const key of this.#keysOf(declaration)) append(this.#positions, key, i);
    });
  }

  /** The indices in `all` of those that may set the same longhand as this one. */
  near(declaration: Declaration): number[] {
    return unique(
      flatMap(
        this.#keysOf(declaration),
        (key) => this.#positions.get(key)?.slice(-MOST_RIVALS) ?? [],
      ),
    );
  }

  #keysOf({ property }: Declaration): readonly string[] {
    const longhands = this.properties.maySet(property);
    return longhands.length > 0 ? longhands : [property];
  }
}

/** A rule with only such groups can't override any of its own declarations. */
function isSingleDeclaration({ declarations }: DeclarationGroup): boolean {
  return declarations.length === 1 && !declarations[0]!.isImportant;
}

/** Resolved targets match the same elements as written ones, and are easier to compare. */
function bestTargetsOf(rule: TargetedRule): readonly Target[] {
  return rule.resolved ?? rule.targets;
}

/** Whether `rival` applies whenever `own` does, in the same layer. */
function appliesWhenever(rival: RuleOnTarget, own: RuleOnTarget): boolean {
  const { rule, target } = rival;
  if (rule === own.rule || rule.usesRevertRule) return false;
  if (!bestTargetsOf(rule).every(({ selector }) => selector.isPortable)) return false;

  const { compounds } = target.selector;
  // A lone class applies to its element in every state.
  const isBare = target.slot && compounds.length === 1 && compounds[0]!.parts.length === 1;
  const [outer, inner] = [rule.conditions, own.rule.conditions];
  return (
    (target.selector === own.target.selector ||
      (!!isBare && own.target.selector.boxes.includes(''))) &&
    (!target.slot || own.target.slot!.branch.startsWith(target.slot.branch)) &&
    (outer.list.length === 0 || `${inner.key}{`.startsWith(`${outer.key}{`)) &&
    layerOf(outer.list) === layerOf(inner.list) &&
    ranksAsUsual(inner.list)
  );
}

/** Whether every selector of `a` is known to beat every selector of `b` in development. */
function outranks(a: TargetedRule, b: TargetedRule): boolean {
  const margin = Math.min(...specificitiesOf(a.targets)) - Math.max(...specificitiesOf(b.targets));
  return margin > 0 || (margin === 0 && a.position > b.position);
}

/**
 * Of equal `@property` rules, only the last one counts. Tailwind writes them into each stylesheet
 * that needs them, along with a `@layer` block that stands in for them in older browsers.
 */
export function dropRepeatedDefinitions(atRules: readonly AtRule[]): AtRule[] {
  const keys = atRules.map((rule) =>
    /^(property|layer)$/.test(rule.name) ? printedText([rule]) : rule,
  );
  const last = new Map(keys.map((key, i) => [key, i]));
  return atRules.filter((_, i) => last.get(keys[i]!) === i);
}
