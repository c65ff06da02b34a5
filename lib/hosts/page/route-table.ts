import type { Row } from '../../../addon/ember/route-table';
import type { Program, Stylesheet, Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { groupBy, unique } from '../../shared/collections';

export interface RouteTable {
  /** The routes' files in cascade order. The last has all the scoped CSS that isn't shared. */
  stylesheets: Stylesheet[];
  /** The most specific URLs first. */
  rows: Row[];
  /** Whether every route goes on to load the rest of the CSS. If not, only one with a `{{component x}}` does. */
  loadsRest: boolean;
}

/** The files after the shared one, as one file. */
export function joinedOf(styling: Styling): Styling {
  return { ...styling, stylesheets: styling.stylesheets.length > 1 ? [styling.rest!()] : [] };
}

export function routeTableOf({ app, graph }: Program, styling: Styling): RouteTable {
  const ofRoutes = styling.stylesheets.slice(1).filter(({ entries }) => entries!.size > 0);
  const stylesheets = [...ofRoutes, ...joinedOf(styling).stylesheets];
  const routes = graph.entries.filter(({ route }) => route);
  // A component in `entries` may be rendered at any time, so every route loads its CSS.
  const components = graph.entries.filter(({ route }) => !route);
  const parents = new Set(routes.map(({ route }) => route!.parent));

  const rows = [...groupBy(routes.toSorted(bySpecificity), ({ route }) => keyOf(route!.name))].map(
    ([key, same]): Row => {
      const entries = [...same, ...components];
      const links = stylesheets.flatMap((sheet, i) =>
        entries.some((entry) => sheet.entries!.has(entry)) ? i : [],
      );
      const paths = unique(
        same.flatMap(({ route }) => (parents.has(route!.name) ? [] : (route!.path ?? []))),
      );
      const isWild = entries.some((entry) => entry.isWild) ? 1 : 0;
      return paths.length > 0
        ? [key, links, isWild, paths.map(patternOf).join('|')]
        : [key, links, isWild];
    },
  );
  return { stylesheets, rows, loadsRest: app.project.options.loadRest ?? true };
}

/** `Blog-posts` and `blog_posts` → `blogposts`, as in the loader: a folder may be spelled either way. */
function keyOf(route: string): string {
  return route.toLowerCase().replace(/[-_]/g, '');
}

function bySpecificity(a: Entry, b: Entry): number {
  const count = ({ route }: Entry, mark: string): number => route!.path?.split(mark).length ?? 0;
  return count(a, '*') - count(b, '*') || count(a, ':') - count(b, ':');
}

/** `posts/:id` → `posts/[^/]+` */
function patternOf(path: string): string {
  const segmentOf = (segment: string): string =>
    segment.startsWith(':')
      ? '[^/]+'
      : segment.startsWith('*')
        ? '.+'
        : encodeURI(segment).replace(/[^\w%-]/g, '\\$&');
  return path.split('/').map(segmentOf).join('/');
}
