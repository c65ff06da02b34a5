// What a project's package manager has installed, and how it is told to change that.

import type { OldSetup } from '../dialect';
import { foldersUpFrom, Package } from '../project/packages';
import { unique } from '../shared/collections';

const MANAGERS = {
  pnpm: { lockfile: 'pnpm-lock.yaml', add: 'pnpm add --save-dev', remove: 'pnpm remove' },
  yarn: { lockfile: 'yarn.lock', add: 'yarn add --dev', remove: 'yarn remove' },
  bun: { lockfile: 'bun.lock', add: 'bun add --dev', remove: 'bun remove' },
  npm: { lockfile: 'package-lock.json', add: 'npm install --save-dev', remove: 'npm uninstall' },
};

/** That of the nearest lockfile, which in a workspace lies above the package. */
export function managerOf(pkg: Package): (typeof MANAGERS)['npm'] & { home?: Package } {
  for (const home of foldersUpFrom(pkg.root).map(Package.at)) {
    const manager = Object.values(MANAGERS).find(({ lockfile }) => home.files.isFile(lockfile));
    if (manager) return { ...manager, home };
  }
  return MANAGERS.npm;
}

/** The version of the first of a tool's packages: as installed, as locked, or the lowest of its range. */
export function versionOf(packages: readonly string[], pkg: Package): OldSetup['version'] {
  const name = packages[0]!;
  // It may have come with one of the others. Under an alias, it may be another package altogether.
  const users = [pkg, ...packages.slice(1).flatMap((other) => pkg.dependency(other) ?? [])];
  const installed = users.map((user) => user.dependency(name)?.manifest).find(Boolean);
  const isOwn = (installed?.name ?? name) === name;
  const exact = (isOwn ? installed?.version : undefined) ?? lockedVersion(name, pkg);
  const number = exact ?? lowestOf(rangeOf(name, pkg));
  return number === undefined ? undefined : { number, isExact: exact !== undefined };
}

/** Only if the lockfile has just one. */
function lockedVersion(name: string, pkg: Package): string | undefined {
  const { home, lockfile } = managerOf(pkg);
  const spellings = [
    `(?:"|node_modules/)${name}": \\{\\s*"version": "`,
    `^"?${name}@(?!npm:[^\\d^~>*]).*:\\r?\\n +version:? "?`,
    `(?:^ +'?/?|\\[")${name}[@/]`,
  ];
  const pattern = new RegExp(`(?:${spellings.join('|')})(\\d+\\.\\d+\\.\\d+(?:-[\\w.]+)?)`, 'gm');
  const text = home?.files.read(lockfile, []).text ?? '';
  const [version, other] = unique(Array.from(text.matchAll(pattern), (match) => match[1]));
  // Yarn gives a workspace package a version that stands for none.
  return other === undefined && !version?.startsWith('0.0.0') ? version : undefined;
}

/** `catalog:`, `workspace:^2.0.4` and `npm:NAME@^2.0.4` may each stand for `^2.0.4`. */
function rangeOf(name: string, pkg: Package): string {
  const range = String(pkg.ranges[name] ?? '');
  if (!range.startsWith('catalog:'))
    return range.replace(new RegExp(`^(workspace:|npm:${name}@)`), '');
  const catalogs = foldersUpFrom(pkg.root)
    .map((folder) => Package.at(folder).files.read('pnpm-workspace.yaml', []).text)
    .find(Boolean);
  const [entry, other] =
    catalogs?.matchAll(new RegExp(`^ +['"]?${name}['"]?: *['"]?([^'"#\\r\\n]+)`, 'gm')) ?? [];
  return entry && !other ? entry[1]! : '';
}

/** `^2.0.4` → `2.0.4`, `1.x || 2.x` → `1.0.0`. Nothing for `*`, `latest`, `<3` or an address. */
function lowestOf(range: string): string | undefined {
  const bounds = range.split('||').map((part) => {
    const [, major, minor = 0, patch = 0, tag = ''] =
      /^\s*(?:[\^~=]|>=?)?\s*v?(\d+)(?:\.(?:(\d+)|[x*]))?(?:\.(?:(\d+)(-[\w.]+)?|[x*]))?(?:\s|$)/i.exec(
        part,
      ) ?? [];
    return major && `${major}.${minor}.${patch}${tag}`;
  });
  if (bounds.includes(undefined)) return undefined;
  return bounds.sort((a, b) => a!.localeCompare(b!, 'en', { numeric: true }))[0];
}
