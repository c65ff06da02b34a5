import type { Row } from '../../../addon/ember/route-table';
import type { Program, Stylesheet, Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { groupBy, sum, upsert } from '../../shared/collections';
import { printedBytes } from '../../shared/css/print-css';

/** Which files each route needs. The loader asks by name, and the script in the page by URL. */
export interface RouteTable {
  /** The routes' files in cascade order. The last has all the scoped CSS that isn't shared. */
  stylesheets: Stylesheet[];
  rows: Row[];
  /** Each is a regular expression. The most specific come first. */
  urls: [pattern: string, links: number[]][];
  /** Whether every route goes on to load the rest of the CSS. If not, only one with a `{{component x}}` does. */
    loadsRest: boolean;
  /** Whether the router or the config has the word `hash`, so that paths may stand after `#`. */
  mayUseHash: boolean;

}

/** The files after the shared one, as one file. */
export function joinedOf(styling: Styling): Styling {
  return { ...styling, stylesheets: styling.stylesheets.length > 1 ? [styling.rest!()] : [] };
}

export function routeTableOf({ app, graph }: Program, styling: Styling): RouteTable {
  const ofRoutes = styling.stylesheets.slice(1).filter(({ entries }) => entries!.size > 0);
  const stylesheets = [...ofRoutes, ...joinedOf(styling).stylesheets];
  const { loadRest: loadsRest = true } = app.project.options;
  // A component in `entries` may be rendered at any time, so every route loads its CSS.
  const components = graph.entries.filter(({ route }) => !route);
  const linksOf = linkerFor(stylesheets);

  const routes = graph.entries.filter(({ route }) => route);
  const rows = [...groupBy(routes, ({ route }) => keyOf(route!.name))].map(([key, same]): Row => {
    const entries = [...same, ...components];
    const isWild = !loadsRest && entries.some((entry) => entry.isWild);
    return isWild ? [key, linksOf(entries), 1] : [key, linksOf(entries)];
  });

  const links = new Map(rows.map(([key, own]) => [key, own]));
  const parents = new Set(routes.map(({ route }) => route!.parent));
  const paths = routes.flatMap(({ route }): PathLinks[] =>
    route!.path === undefined || parents.has(route!.name)
      ? []
      : [[route!.path, links.get(keyOf(route!.name))!]],
  );
  return {
    stylesheets,
    rows: rows.filter(([, own, isWild]) => own.length > 0 || isWild),
    urls: urlsOf(paths),
        loadsRest,
    mayUseHash: [...app.scripts, ...app.outside].some(
      ({ source, facts }) =>
        /^(config\/environment|\w+\/router)\.\w+$/.test(source.path) &&
        facts.strings.some(([text]) => text === 'hash'),
    ),
  };
}

/** Gives the files of some entries. Where those would outweigh the rest, it gives that instead. */
function linkerFor(stylesheets: readonly Stylesheet[]): (entries: readonly Entry[]) => number[] {
  const sizes = new Map<number, number>();
  const sizeOf = (i: number): number =>
    upsert(sizes, i, () => printedBytes(stylesheets[i]!.parts.flat()));
  const rest = stylesheets.length - 1;
  return (entries) => {
    const own = stylesheets.flatMap((sheet, i) =>
      entries.some((entry) => sheet.entries!.has(entry)) ? i : [],
    );
    return own.length > 1 && sum(own, sizeOf) > sizeOf(rest) ? [rest] : own;
  };
}

/** `Blog-posts` and `blog_posts` → `blogposts`, as in the loader: a folder may be spelled either way. */
function keyOf(route: string): string {
  return route.toLowerCase().replace(/[-_]/g, '');
}

type PathLinks = [path: string, links: number[]];

/**
 * A path with no files is listed only if a later pattern would take it for its own. One that is all
 * wildcard is mostly a "not found" page, and would make every other path be listed, so it never is.
 */
function urlsOf(paths: readonly PathLinks[]): RouteTable['urls'] {
  const count = (path: string, mark: string): number => path.split(mark).length;
  const sorted = paths
    .filter(([path]) => !path.startsWith('*'))
    .sort(([a], [b]) => count(a, '*') - count(b, '*') || count(a, ':') - count(b, ':'));
  const open = sorted
    .filter(([path, links]) => links.length > 0 && /[:*]/.test(path))
    .map(([path]) => new RegExp(`^${patternOf(path)}$`));
  return sorted
    .filter(([path, links]) => links.length > 0 || open.some((pattern) => pattern.test(path)))
    .map(([path, links]) => [patternOf(path), links]);
}

/** `posts/:id` → `posts/[^/]+`. The result has no space or comma. */
function patternOf(path: string): string {
  const segmentOf = (segment: string): string =>
    segment.startsWith(':')
      ? '[^/]+'
      : segment.startsWith('*')
        ? '.+'
        : encodeURI(segment).replace(/[^\w%-]/g, (one) => (one === ',' ? '.' : `\\${one}`));
  return path.split('/').map(segmentOf).join('/');
}
