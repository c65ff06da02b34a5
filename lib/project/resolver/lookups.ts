// How each kind of request names a file: what it may leave out, and where it looks in a package.

import fs from 'node:fs';
import path from 'node:path';
import type * as enhancedResolve from 'enhanced-resolve';
import { upsert } from '../../shared/collections';
import { lazy } from '../../shared/lazy';
import { observe } from '../../shared/memo';
import { isScript, isStylesheet } from '../file-kinds';

const library = lazy<typeof enhancedResolve>('enhanced-resolve');

export type RequestKind = 'css' | 'sass' | 'less' | 'block' | 'asset' | 'script';

export interface Lookup {
  kind: RequestKind;
  /** What a request may leave out, the likeliest first. */
  endings: readonly string[];
  /** Whether `a` may be the Sass partial `_a`. */
  hasPartials?: boolean;
  /** Whether `a.css` is `./a.css` before anything else, as in a URL. */
  prefersRelative?: boolean;
  /** The load paths of Sass or Less, from the project's root. */
  folders?: readonly string[];
  /** The conditions of `exports`, and the fields of package.json. Without them, packages are left out. */
  inPackages?: { conditions: string[]; fields: (string | string[])[]; index?: string };
}

export const LOOKUPS = {
  css: {
    kind: 'css',
    endings: ['.css'],
    prefersRelative: true,
    inPackages: { conditions: ['style'], fields: ['style', 'main'] },
  },
  sass: {
    kind: 'sass',
    endings: ['.sass', '.scss', '.css'],
    hasPartials: true,
    prefersRelative: true,
    inPackages: { conditions: ['sass', 'style'], fields: ['sass', 'style', 'main'] },
  },
  less: {
    kind: 'less',
    endings: ['.less', '.css'],
    prefersRelative: true,
    inPackages: { conditions: ['less', 'style'], fields: ['less', 'style', 'main'] },
  },
  block: {
    kind: 'block',
    endings: [],
    prefersRelative: true,
    inPackages: {
      conditions: ['style'],
      fields: [['css-blocks', 'main']],
      index: 'blocks/index.block.css',
    },
  },
  asset: {
    kind: 'asset',
    endings: [],
    prefersRelative: true,
    inPackages: { conditions: [], fields: [] },
  },
  script: {
    kind: 'script',
    endings: [],
    inPackages: { conditions: [], fields: ['browser', 'module', 'main'] },
  },
} satisfies Record<RequestKind, Lookup>;

/**
 * The files that a path may mean, in the order that they are tried.
 *
 *     kit   →   _kit.sass, kit.sass, _kit.scss, …, kit/_index.sass, …
 */
export function spellingsOf(base: string, { kind, endings, hasPartials }: Lookup): string[] {
  // The main file of a package may be a script, which is no block.
  const isAny = endings.length === 0 && (kind !== 'block' || !isScript(base));
  const isWhole = isAny || isStylesheet(base);
  const files = [
    ...(isWhole ? [base] : []),
    ...[base, path.posix.join(base, 'index')].flatMap((stem) => endings.map((end) => stem + end)),
  ];
  return hasPartials ? files.flatMap((file) => [file.replace(/[^/]*$/, '_$&'), file]) : files;
}

const IMPORT_CONDITIONS = ['import', 'module', 'browser'];

/** What enhanced-resolve looks at is an input of the work that asked it. */
const OBSERVED_DISK = {
  statSync: (location: string) => (observe('kind', location), fs.statSync(location)),
  readFileSync: (location: string) => (observe('text', location), fs.readFileSync(location)),
};

const resolvers = new Map<string, enhancedResolve.Resolver[]>();

/**
 * The file that a request names in a package, or by the `imports` of the package around `folder`.
 * Both are whole paths. https://nodejs.org/api/packages.html#package-entry-points
 *
 *     kit           →   what `exports` has for `style`, the field `style` or `main`, or index.css
 *     kit/buttons   →   what `exports` has for it, buttons.css or buttons/index.css
 */
export function findInPackage(
  request: string,
  folder: string,
  lookup: Lookup,
  conditions: readonly string[],
): string | undefined {
  const hasPath = /^(#|(@[^/]+\/)?[^/@]+\/)/.test(request);
  const requests = new Set([request, ...(hasPath ? spellingsOf(request, lookup) : [])]);
  const key = `${lookup.kind} ${lookup.endings} ${conditions}`;
  for (const resolver of upsert(resolvers, key, () => resolversFor(lookup, conditions))) {
    for (const one of requests) {
      try {
        // To the library, a `#` starts a fragment unless it is escaped or comes first.
        const found = resolver.resolveSync({}, folder, one.replace(/(?!^)#/g, '\0#'));
        if (found) return found.replaceAll('\0#', '#');
      } catch {
        // It is spelled another way, or not there.
      }
    }
  }
  return undefined;
}

/** The strictest first. Sass and older bundlers also reach the files that `exports` leaves out. */
function resolversFor(
  { kind, endings, inPackages }: Lookup,
  given: readonly string[],
): enhancedResolve.Resolver[] {
  const { conditions, fields, index = 'index' } = inPackages!;
  const own = [...conditions, ...given];
  const imported = { conditionNames: [...own, ...IMPORT_CONDITIONS] };
  const ways =
    kind === 'script' ? [imported] : [{ conditionNames: own }, imported, { exportsFields: [] }];
  const ending = endings.map((one) => one.replaceAll('.', '\\.')).join('|');
  const allowed = new RegExp(kind === 'block' ? '(?<!\\.[mcg]?[jt]s)$' : `(${ending})$`);
  return ways.map((way) =>
    library().ResolverFactory.createResolver({
      fileSystem: OBSERVED_DISK as never,
      useSyncFileSystemCalls: true,
      symlinks: false,
      extensions: kind === 'script' ? ['.js'] : [...endings],
      mainFields: fields,
      mainFiles: [index],
      restrictions: [allowed],
      ...way,
    }),
  );
}
