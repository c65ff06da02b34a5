import type { UnitFacts } from '../../parse/app';
import type { SourceItem } from '../../parse/stylesheet/facts';
import type { Span } from '../../shared/diagnostics/source-file';
import { groupBy } from '../../shared/collections';

/** The templates of a file that share one mark, with the items of each `<style scoped>` in them. */
export interface MarkedTemplates {
  sections: number[];
  styles: SourceItem[][];
}

/**
 * Divides a file's styles by template. Templates with the very same styles share a mark, and their
 * rules stand where the first one's do.
 */
export function byTemplate({ template, styles }: UnitFacts): MarkedTemplates[] {
  if (!template) return [];
  const { source, facts } = template;
  const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

  // What an `@import` brings has another file's offsets, and goes with the rule after it.
  let style = facts.inlineStyles.at(-1);
  const owners = new Map(
    styles.toReversed().map((item) => {
      const { file, offset } = item.origin;
      if (file === source.path)
        style = facts.inlineStyles.find((one) => holds(one, offset)) ?? style;
      return [item, style];
    }),
  );
  const itemsOf = groupBy(styles, (item) => owners.get(item));

  const bySection = groupBy(facts.inlineStyles, ({ start }) =>
    facts.sections.findIndex((section) => holds(section, start)),
  );
  const byText = groupBy(bySection, ([, some]) =>
    some.map(({ content }) => source.text.slice(content.start, content.end)).join('\0'),
  );
  return Array.from(byText.values(), (same) => ({
    sections: same.map(([section]) => section),
    styles: same[0]![1].map((one) => itemsOf.get(one) ?? []),
  }));
}
