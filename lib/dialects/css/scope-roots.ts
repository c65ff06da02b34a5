import type { Edit } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { inlineStyleAt, type UnitFacts } from '../../parse/app';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { parseSelectors } from '../../parse/stylesheet/parse-selector';
import type { Condition, Origin } from '../../shared/css/items';

/**
 * In CSS, `@scope { … }` with no selector starts at the parent of its `<style>`. So an empty `<style>`
 * stays in the template, to find that by. In a stylesheet of its own, it starts at the component's root.
 *
 *     @scope { p { … } }   →   @scope (:global(:has(> [data-card--scope-0]))) { p { … } }
 */
export function withScopeRoots(
  items: SourceItem[],
  facts: UnitFacts,
  names: SheetNames,
  edits: Edit[],
): SourceItem[] {
  const rootOf = (origin: Origin): string => {
    const style = inlineStyleAt(origin, facts);
    if (!style) return '&';
    const [{ file }, { start, end }] = [origin, style];
    const index = facts.template!.facts.inlineStyles.indexOf(style);
    const attribute = `data-${names.added('scope')}-${index}`;
    if (!edits.some((edit) => edit.start === start))
      edits.push({ file, start, end, code: [`<style ${attribute}></style>`], keepsLines: true });
    return `:global(:has(> [${attribute}]))`;
  };

  const isRootless = ({ bounds }: Condition): boolean => !!bounds && !bounds.from;
  return items.map((item) => {
    if (!item.conditions.some(isRootless)) return item;
    const from = [parseSelectors(rootOf(item.origin))[0]!.selector];
    const conditions = item.conditions.map((one) =>
      isRootless(one) ? { ...one, bounds: { ...one.bounds, from } } : one,
    );
    return { ...item, conditions };
  });
}
