import type { Row } from '../../addon/ember/route-table';
import {
  subsetFor,
  type CssFile,
  type Program,
  type Styling,
  type Subset,
} from '../compile/program';
import type { Entry } from '../graph/entries';
import { groupBy } from '../shared/collections';
import { ANY_URL, visitsByUrl, visitsOf } from './visits';

export const LOADER = '-stylegraph-loader';

/** Which subset each route needs. The loader asks by name, and the script in the page by URL. */
export interface Routes {
  rows: Row[];
  /** Each is a regular expression for the start of a URL. The first that fits counts. */
  urls: UrlRow[];
  /** Whether every route goes on to load the whole. If not, only one with a `{{component x}}` does. */
  loadsWhole: boolean;
  /** Whether the router or the config has `'hash'` or `'trailing-hash'`, so that paths may stand after `#`. */
  mayUseHash: boolean;
}

export interface RouteTable extends Routes {
  /** The subsets that visits start with, and then the whole. */
  cssFiles: CssFile[];
}

type UrlRow = [pattern: string, link: number];

/** The app's router script. Importing the loader from there needs no edit, and no initializer. */
export function routerOf({ app }: Program): string | undefined {
  return app.scripts.find(({ source }) => /^(src|app)\/router\.\w+$/.test(source.path))?.source
    .path;
}

/** The loader is a module of the app, beside its router. */
export function loaderFileOf(router: string): string {
  return router.replace(/[^/]+$/, `${LOADER}.js`);
}

/** Nothing for an app that has no router, or no subset for it to load. */
export function routeTableOf(program: Program, styling: Styling): RouteTable | undefined {
  const subsets = visitedAmong(styling.subsets, program);
  if (subsets.length === 0 || !routerOf(program)) return undefined;
  return { ...routesTo(subsets, program), cssFiles: [...subsets, styling.whole] };
}

/** The subsets that a visit to some route starts with. */
export function visitedAmong<T extends Pick<Subset, 'covers'>>(
  subsets: readonly T[],
  program: Program,
): T[] {
  const visits = visitsOf(program).filter(({ route }) => route);
  const starts = [...visits.map((entry) => [entry]), ...visitsByUrl(program).values()];
  const used = new Set(starts.map((entries) => subsetFor(entries, subsets)));
  return subsets.filter((subset) => used.has(subset));
}

/** Each subset is known by its index, and the whole comes after the last. */
export function routesTo(subsets: readonly Pick<Subset, 'covers'>[], program: Program): Routes {
  const { app, graph } = program;
  const routes = graph.entries.filter(({ route }) => route);
  const { loadRest: loadsWhole = true } = app.project.options;
  const isAnywhereWild = graph.entries.some(({ route, isWild }) => !route && isWild);
  const rowOf = (key: string, same: readonly Entry[]): Row => {
    const links = subsets.flatMap(({ covers }, i) =>
      same.every((one) => covers.has(one)) ? i : [],
    );
    const isWild = !loadsWhole && (isAnywhereWild || same.some((one) => one.isWild));
    return isWild ? [key, links, 1] : [key, links];
  };
  const byKey = groupBy(routes, ({ route }) => keyOf(route!.name));
  const rows = [rowOf('', byKey.get('application') ?? [])];
  byKey.forEach((same, key) => rows.push(rowOf(key, same)));

  const urls = Array.from(visitsByUrl(program), ([pattern, entries]): UrlRow => {
    const subset = subsetFor(entries, subsets);
    return [pattern, subset ? subsets.indexOf(subset) : subsets.length];
  });
  return {
    rows: withoutInherited(rows),
    urls: withoutImplied(urls, subsets.length),
    loadsWhole,
    mayUseHash: [...app.scripts, ...app.outside].some(
      ({ source, facts }) =>
        /^(config\/environment|\w+\/router)\.\w+$/.test(source.path) &&
        facts.strings.some(([text]) => /^(\w+-)*hash(-\w+)*$/.test(text!)),
    ),
  };
}

/** `Blog-posts` and `blog_posts` → `blogposts`, as in the loader: a folder may be spelled either way. */
function keyOf(route: string): string {
  return route.toLowerCase().replace(/[-_]/g, '');
}

/** For `posts.show`, the loader falls back on the row of `posts`, and then on that with no name. */
function withoutInherited(rows: readonly Row[]): Row[] {
  const values = new Map(rows.map(([key, ...rest]) => [key, JSON.stringify(rest)]));
  const above = (key: string): string => {
    const parent = key.replace(/\.?[^.]*$/, '');
    return values.get(parent) ?? above(parent);
  };
  return rows.filter(([key]) => key === '' || values.get(key) !== above(key));
}

/**
 * Puts the most specific first, and leaves out each row that a later one stands in for. A URL that
 * no row fits gets the `whole`.
 *
 *     posts/new 1,  posts/[^/]+ 0,  posts 0   →   posts/new 1,  posts 0
 */
function withoutImplied(urls: readonly UrlRow[], whole: number): UrlRow[] {
  const sampleOf = (pattern: string): string =>
    pattern.replaceAll('[^/]+', ':').replaceAll('.+', '*/*').replaceAll('\\', '');
  const depthOf = (pattern: string): number =>
    pattern === ANY_URL ? 0 : pattern.replaceAll('[^/]+', ':').split('/').length;
  const count = (pattern: string, mark: string): number => pattern.split(mark).length;
  const sorted = urls.toSorted(
    ([a], [b]) =>
      depthOf(b) - depthOf(a) || count(a, '.+') - count(b, '.+') || count(a, '+') - count(b, '+'),
  );

  const kept: { row: UrlRow; start: RegExp }[] = [];
  for (const row of sorted.reverse()) {
    const [pattern, link] = row;
    const implied = kept.find(({ start }) => start.test(sampleOf(pattern)))?.row[1] ?? whole;
    if (implied !== link) kept.unshift({ row, start: new RegExp(`^${pattern}(/|$)`) });
  }
  return kept.map(({ row }) => row);
}
