import type { Site } from '../../compile/program';
import type { UnitFacts } from '../../parse/app';
import { hasClasses } from '../../parse/class-list';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { groupBy } from '../../shared/collections';

type Section = number | undefined;

/**
 * A file's styles, by the template that they were written in. The stylesheet beside the file comes
 * first, and each template after those that it passes a class to, so that it wins a tie.
 */
export function stylesBySection(
  { styles, template, scripts }: UnitFacts,
  sites: readonly Site[],
): [Section, SourceItem[]][] {
  const groups = groupBy(styles, ({ section }) => section);
  if (groups.size < 2) return [...groups];

  const { sections } = template!.facts;
  const spans = scripts.find(({ source }) => source.path === template!.source.path)?.facts
    .templateSpans;
  const calleesOf = ({ tag }: Site): Section[] => {
    // A value may be any template of the file that takes classes.
    if (tag!.callee === undefined)
      return sites.filter((site) => site.tag?.forwards).map(({ section }) => section);
    const span = spans?.get(tag!.callee);
    return span
      ? [sections.findIndex(({ start, end }) => span.start <= start && end <= span.end)]
      : [];
  };

  const ordered: Section[] = [];
  const seen = new Set<Section>();
  const visit = (section: Section): void => {
    if (seen.has(section)) return;
    seen.add(section);
    for (const site of sites)
      if (
        section !== undefined &&
        site.kind === 'call' &&
        site.section === section &&
        hasClasses(site.list)
      )
        calleesOf(site).forEach(visit);
    ordered.push(section);
  };
  [undefined, ...groups.keys()].forEach(visit);
  return ordered.flatMap((section) =>
    groups.has(section) ? [[section, groups.get(section)!]] : [],
  );
}
