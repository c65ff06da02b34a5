import path from 'node:path';
import type { PackageManifest } from '../packages';

/** `{ from: 'ui/*', to: './app/components/*' }`. Each side has at most one `*`. */
export interface Alias {
  from: string;
  /** A path from the project's root if it starts with `.`, a whole path, or else another request. */
  to: string;
}

/** The form of webpack's `resolve.alias`. */
export type AliasTable =
  Record<string, AliasTarget> | { name: string; alias: AliasTarget; onlyModule?: boolean }[];

type AliasTarget = string | string[] | false;

/** `ui/card` → `./app/components/card`, or nothing if the alias is not for this request. */
export function applyAlias({ from, to }: Alias, request: string): string | undefined {
  const star = from.indexOf('*');
  if (star < 0) return request === from ? to : undefined;
  const [start, end] = [from.slice(0, star), from.slice(star + 1)];
  if (request.length < from.length || !request.startsWith(start) || !request.endsWith(end))
    return undefined;
  return to.replaceAll('*', () => request.slice(star, request.length - end.length));
}

/**
 * Reads `paths` of tsconfig.json, or `imports` or `exports` of package.json, whose targets start
 * from `folder`. An exact key comes first, and then the longest start, as in TypeScript and Node.
 */
export function aliasesOfPaths(table: unknown, folder: string): Alias[] {
  const lengthOf = (key: string): number => (key.includes('*') ? key.indexOf('*') : 1e6);
  return entriesOf(table)
    .sort(([a], [b]) => lengthOf(b) - lengthOf(a))
    .flatMap(([from, value]) =>
      targetsOf(value).map((to) => ({
        from,
        to: path.isAbsolute(to) ? to : `./${path.posix.join(folder, to)}`,
      })),
    );
}

/** `{ "./*": "./src/*.gts" }` of the package `kit` in `folder` → `kit/*` for `folder/src/*.gts` */
export function aliasesOfExports(
  { name, exports: given }: PackageManifest,
  folder: string,
): Alias[] {
  const hasSubpaths = entriesOf(given).some(([key]) => key.startsWith('.'));
  return aliasesOfPaths(hasSubpaths ? given : { '.': given }, folder).map(({ from, to }) => ({
    from: name + from.slice(1),
    to,
  }));
}

/** In webpack, the key `ui` also stands for all that is under it, and `ui$` only for itself. */
export function aliasesOfTable(table: AliasTable): Alias[] {
  const entries = Array.isArray(table)
    ? table.map(({ name, alias, onlyModule }) => [onlyModule ? `${name}$` : name, alias] as const)
    : entriesOf(table);
  return entries.flatMap(([key, value]) =>
    targetsOf(value).flatMap((to) => {
      const exact = { from: key.replace(/\$$/, ''), to };
      const isWhole = key.includes('*') || (key !== '$' && key.endsWith('$'));
      return isWhole ? exact : [exact, { from: `${key}/*`, to: `${to}/*` }];
    }),
  );
}

function entriesOf(table: unknown): [string, unknown][] {
  return typeof table === 'object' && table !== null ? Object.entries(table) : [];
}

/** A target may be a list, or a table of conditions. */
function targetsOf(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return entriesOf(value).flatMap(([key, inner]) => (key === 'types' ? [] : targetsOf(inner)));
}
