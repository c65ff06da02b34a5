import type { Site } from '../../compile/program';
import { isTelling } from '../../compile/script-words';
import { isRoot } from '../../compile/sites';
import type { UnitFacts } from '../../parse/app';
import type { ClassList } from '../../parse/class-list';
import { append } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import { allCompounds, isAnyOf, keyOf, type Part } from '../../shared/css/selector';
import { fits } from '../../shared/pattern';
import type { Surroundings } from './surroundings';

/**
 * For each of a stylesheet's `names` that may arrive at run time, the indices of the sites that it
 * may reach. It does if the build finds where it comes from, or if a rule expects it on an element
 * whose classes can't all be read, as `.pill.online` does for `class="pill {{@status}}"`.
 */
export function findArrivals(
  names: readonly string[],
  { styles }: UnitFacts,
  sites: readonly Site[],
  { flow }: Surroundings,
): Map<string, number[]> {
  const spelling = sitesByWord(sites);
  const receivers = sites.filter(({ list }) => list.insertion);
  const withValues = receivers.filter(({ list }) => list.inputs?.length);
  const found = new Map<string, Set<Site>>(
    names.map((name) => {
      // Where the template has a class of its own by that name, another file's is another class.
      const reached = spelling.has(name)
        ? withValues.filter(({ list }) => leadsTo(list, name))
        : receivers.filter((site) => flow.reaches(site, name));
      return [name, new Set(reached)];
    }),
  );

  const sitesWith = (name: string): Site[] => [
    ...(spelling.get(name) ?? []),
    ...withValues.filter(({ list }) => leadsTo(list, name)),
  ];
  const compounds = styles
    .filter(isRule)
    .flatMap(({ selectors }) => selectors.flatMap((one) => allCompounds(one)));
  for (const { parts } of compounds.filter(({ parts }) => parts.length > 1)) {
    for (const name of classesOn(parts).filter((one) => found.has(one))) {
      const spelledAt = new Set(spelling.get(name));
      const mayGet = (site: Site, isByClass: boolean): boolean =>
        !!site.list.insertion &&
        !spelledAt.has(site) &&
        ((isByClass && flow.isOpen(site)) ||
          flow.reaches(site, name) ||
          flow.isWrittenByCallee(site, name));

      for (const part of parts) {
        const beside =
          part.kind === 'class'
            ? part.name === name
              ? []
              : sitesWith(part.name)
            : part.kind === 'nesting'
              ? receivers.filter(isRoot)
              : part.kind === 'tag'
                ? receivers.filter(({ element }) => element === part.name)
                : [];
        for (const site of beside)
          if (mayGet(site, part.kind !== 'tag')) found.get(name)!.add(site);
      }
    }
  }

  const indices = new Map(sites.map((site, i) => [site, i]));
  return new Map(
    [...found]
      .filter(([, some]) => some.size > 0)
      .map(([name, some]) => [name, Array.from(some, (site) => indices.get(site)!)]),
  );
}

/** The sites whose class values spell each word. */
export function sitesByWord(sites: readonly Site[]): Map<string, Site[]> {
  const found = new Map<string, Site[]>();
  for (const site of sites)
    if (!site.call) for (const { name } of site.list.words) append(found, name, site);
  return found;
}

/** Whether a class value has that name by way of `{{#let}}`, a helper or the like. */
function leadsTo({ inputs }: ClassList, name: string): boolean {
  return inputs!.some(
    (input) => input.kind === 'text' && isTelling(input.text) && fits(input.text, name),
  );
}

/** `.a:not(.b):has(.c)` → `a`, `b`: the classes that it asks of its own element. */
function classesOn(parts: readonly Part[]): string[] {
  return parts.flatMap((part) => {
    if (part.kind === 'class') return part.name;
    const isOfSameElement = part.kind === 'pseudo' && (part.name === 'not' || isAnyOf(part));
    return (
      (isOfSameElement && part.selectors?.flatMap((inner) => classesOn(keyOf(inner).parts))) || []
    );
  });
}
