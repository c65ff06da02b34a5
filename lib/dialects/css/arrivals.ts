import type { Site } from '../../compile/program';
import { isRoot } from '../../compile/sites';
import type { UnitFacts } from '../../parse/app';
import type { ClassList } from '../../parse/class-list';
import { append, groupBy, upsert } from '../../shared/collections';
import { isRule } from '../../shared/css/items';
import { allCompounds, isAnyOf, keyOf, type Part } from '../../shared/css/selector';
import { once } from '../../shared/lazy';
import { fits, isTelling } from '../../shared/pattern';
import type { Surroundings } from './surroundings';

/** A site where a rule expects a class that isn't written at the site. */
interface Expected {
  name: string;
  site: Site;
  /** Whether the rule finds the site by a class or `&`, and not only by its tag. */
  isByClass: boolean;
}

/**
 * For each of a stylesheet's `names` that may arrive at run time, the indices of the sites that it
 * may reach. It does if the build finds where it comes from, or if a rule expects it on an element
 * whose classes can't all be read, as `.pill.online` does for `class="pill {{@status}}"`.
 *
 * Each rebuild asks this again, so what depends on the unit alone is worked out once.
 */
export function arrivalsOf(
  names: readonly string[],
  { styles }: UnitFacts,
  sites: readonly Site[],
): (around: Surroundings) => Map<string, number[]> {
  const byWord = sitesByWord(sites);
  const receivers = sites.filter(({ list }) => list.insertion);
  const wrapper = receivers.find(({ kind }) => kind === 'wrapper');
  const withValues = receivers.filter(({ list }) => list.inputs?.length);
  const ledTo = (name: string): Site[] => withValues.filter(({ list }) => leadsTo(list, name));

  const sitesFor = (part: Part): Site[] => {
    if (part.kind === 'class') return [...(byWord.get(part.name) ?? []), ...ledTo(part.name)];
    if (part.kind === 'tag') return receivers.filter(({ element }) => element === part.name);
    return part.kind === 'nesting' ? receivers.filter(isRoot) : [];
  };
  const expected = groupBy(expectedBy(styles, sitesFor, byWord), ({ name }) => name);

  const candidates = names
    .map((name) => ({
      name,
      // Where the template has a class of its own by that name, another file's is another class.
      certain: byWord.has(name) ? ledTo(name) : [],
      possible: byWord.has(name) ? [] : receivers,
      heir: wrapper && !byWord.get(name)?.includes(wrapper) ? wrapper : undefined,
      expected: expected.get(name) ?? [],
    }))
    .filter(
      ({ certain, possible, heir, expected }) => heir ?? certain[0] ?? possible[0] ?? expected[0],
    );
  const indices = once(() => new Map(sites.map((site, i) => [site, i])));

  return ({ flow }) => {
    const mayGet = ({ name, site, isByClass }: Expected): boolean =>
      (isByClass && flow.isOpen(site)) ||
      flow.reaches(site, name) ||
      flow.isWrittenByCallee(site, name);

    const found = new Map<string, number[]>();
    for (const { name, certain, possible, heir, expected } of candidates) {
      const reached = new Set([
        ...certain,
        ...(heir && flow.inherits(heir.unit, name) ? [heir] : []),
        ...possible.filter((site) => flow.reaches(site, name)),
        ...expected.filter(mayGet).map(({ site }) => site),
      ]);
      for (const site of reached) append(found, name, indices().get(site)!);
    }
    return found;
  };
}

/** `.pill.online` → `online` at each site of `.pill`, and `pill` at each site of `.online`. */
function expectedBy(
  styles: UnitFacts['styles'],
  sitesFor: (part: Part) => Site[],
  byWord: ReadonlyMap<string, Site[]>,
): Expected[] {
  const found: Expected[] = [];
  const compounds = styles
    .filter(isRule)
    .flatMap(({ selectors }) => selectors.flatMap((one) => allCompounds(one)));
  const seen = new Map<string, Set<Site>>();
  for (const { parts } of compounds.filter(({ parts }) => parts.length > 1)) {
    for (const name of classesOn(parts)) {
      for (const part of parts) {
        if (part.kind === 'class' && part.name === name) continue;
        const isByClass = part.kind !== 'tag';
        const passed = upsert(seen, `${isByClass} ${name}`, () => new Set(byWord.get(name)));
        for (const site of sitesFor(part)) {
          if (site.list.insertion && !passed.has(site)) found.push({ name, site, isByClass });
          passed.add(site);
        }
      }
    }
  }
  return found;
}

/** The sites whose class values have each word. */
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
