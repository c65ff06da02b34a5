import { unique } from '../../shared/collections';
import type { Declaration } from '../../shared/css/items';
import type { Properties } from '../../shared/css/properties';

/**
 * Declarations of one rule that may set the same longhand, and so must stay together and in order:
 * a shorthand and its longhand, or a value and its fallback. Most groups have just one.
 * The groups of a rule can be put in any order.
 */
export interface DeclarationGroup {
  /** Its declarations as text. */
  key: string;
  declarations: Declaration[];
  /** What it may set. Important ones end in `!`, since they never tie with normal ones. */
  longhands: readonly string[];
  /** True for `all`, and for a property that we don't know. */
  maySetAnything: boolean;
}

/** Up to this many declarations, comparing every pair is quickest. */
const FEW = 12;

/** `margin: 0; color: red; margin-top: 1px` → `[color: red]`, `[margin: 0; margin-top: 1px]` */
export function declarationGroupsOf(
  declarations: readonly Declaration[],
  properties: Properties,
): DeclarationGroup[] {
  const all = declarations.map((declaration) => groupOf(declaration, properties));
  if (all.some(({ maySetAnything }) => maySetAnything)) return [joined(all)];

  if (
    all.length <= FEW &&
    all.every((group, i) => all.every((other, j) => j >= i || !overlap(group, other)))
  )
    return all;

  // Each group with the index of its last declaration. The map is in that order too.
  const groups = new Map<DeclarationGroup, number>();
  const setters = new Map<string, DeclarationGroup>();
  all.forEach((own, i) => {
    const touched = own.longhands.some((longhand) => setters.has(longhand))
      ? unique(own.longhands.flatMap((longhand) => setters.get(longhand) ?? [])).sort(
          (a, b) => groups.get(a)! - groups.get(b)!,
        )
      : [];
    const group = touched.length > 0 ? joined([...touched, own]) : own;
    for (const part of touched) groups.delete(part);
    for (const longhand of group.longhands) setters.set(longhand, group);
    groups.set(group, i);
  });
  return [...groups.keys()];
}

/** Whether they may set the same longhand. */
export function overlap(a: DeclarationGroup, b: DeclarationGroup): boolean {
  if (a.maySetAnything || b.maySetAnything) return true;
  return a.longhands.some((longhand) => b.longhands.includes(longhand));
}

export function textOf({ property, value, isImportant }: Declaration): string {
  return `${property}:${value}${isImportant ? '!' : ''}`;
}

function groupOf(declaration: Declaration, properties: Properties): DeclarationGroup {
  const longhands = properties.maySet(declaration.property);
  return {
    key: textOf(declaration),
    declarations: [declaration],
    longhands: declaration.isImportant ? longhands.map((longhand) => `${longhand}!`) : longhands,
    maySetAnything: longhands.length === 0,
  };
}

function joined(groups: readonly DeclarationGroup[]): DeclarationGroup {
  return {
    key: groups.map((group) => group.key).join(';'),
    declarations: groups.flatMap((group) => group.declarations),
    longhands: unique(groups.flatMap((group) => group.longhands)),
    maySetAnything: groups.some((group) => group.maySetAnything),
  };
}
