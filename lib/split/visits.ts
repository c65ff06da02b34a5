import type { Program } from '../compile/program';
import type { Entry } from '../graph/entries';
import { groupBy } from '../shared/collections';

/** Fits every URL that no other pattern does. */
export const ANY_URL = '.*';

/** The entries at which a page may open. A route with children never is one, nor is an `import()`. */
export function visitsOf({ graph: { entries } }: Program): Entry[] {
  const parents = new Set(entries.map(({ route }) => route?.parent));
  const leaves = entries.filter(({ route }) => route && !parents.has(route.name));
  return leaves.length > 0 ? leaves : entries.filter(({ name }) => !name.startsWith('import:'));
}

/**
 * The visits that the router maps, by a regular expression for their URL. A route whose path is
 * computed may be at any URL.
 */
export function visitsByUrl(program: Program): Map<string, Entry[]> {
  const mapped = new Set(
    program.app.scripts.flatMap(({ facts }) => facts.routes.map(({ name }) => name)),
  );
  return groupBy(
    visitsOf(program).filter(({ route }) => route && mapped.has(route.name)),
    ({ route }) => patternOf(route!.path ?? '*'),
  );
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
