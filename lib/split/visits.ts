import type { Program } from '../compile/program';
import type { Entry } from '../graph/entries';
import { groupBy } from '../shared/collections';
import { perObject } from '../shared/lazy';

/** Fits every URL that no other pattern does. */
export const ANY_URL = '.*';

/** The entries at which a page may open. A route with children never is one, nor is an `import()`. */
export function visitsOf({ graph: { entries } }: Program): Entry[] {
  const parents = new Set(entries.map(({ route }) => route?.parent));
  const leaves = entries.filter(({ route }) => route && !parents.has(route.name));
  return leaves.length > 0 ? leaves : entries.filter(({ name }) => !name.startsWith('import:'));
}

/** The names of the routes that the router mentions, as opposed to those that only have a folder. */
export function mappedRoutesOf({ app }: Program): Set<string> {
  return new Set(app.scripts.flatMap(({ facts }) => facts.routes.map(({ name }) => name)));
}

/**
 * The visits that the router maps, by a regular expression for their URL. A route whose path is
 * computed may be at any URL.
 */
export const visitsByUrl = perObject((program: Program): ReadonlyMap<string, Entry[]> => {
  const mapped = mappedRoutesOf(program);
  return groupBy(
    visitsOf(program).filter(({ route }) => route && mapped.has(route.name)),
    ({ route }) => patternOf(route!.path ?? '*'),
  );
});

/** An entry, and those that a page can't tell apart from it by their URL. */
export function sharingUrlWith(entry: Entry, program: Program): Entry[] {
  return [...visitsByUrl(program).values()].find((same) => same.includes(entry)) ?? [entry];
}

/** The visits that a path such as `posts/7` may lead to. */
export function visitsAt(path: string, program: Program): Entry[] {
  const byUrl = visitsByUrl(program);
  const fitting = [...byUrl].flatMap(([pattern, entries]) =>
    pattern !== ANY_URL && new RegExp(`^${pattern}$`).test(path) ? entries : [],
  );
  return fitting.length > 0 ? fitting : (byUrl.get(ANY_URL) ?? []);
}

/** `posts/:id` → `posts/[^/]+`. The result has no space or comma. */
function patternOf(path: string): string {
  const segmentOf = (segment: string): string =>
    segment.startsWith(':')
      ? '[^/]+'
      : segment.startsWith('*')
        ? '.+'
        : encodeURI(segment).replace(/[^\w%-]/g, (one) => (one === ',' ? '.' : `\\${one}`));
  return /^\*[^/]*$/.test(path) ? ANY_URL : path.split('/').map(segmentOf).join('/');
}
