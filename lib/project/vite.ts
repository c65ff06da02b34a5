// What a Vite config says of CSS and of imports. The plugin and the command both go by it.

import type { CSSOptions, ResolvedConfig, ResolveFn } from 'vite';
import type { CssPipeline, LightningCss } from './css-pipeline';
import type { Host } from './host';
import { foldersUpFrom, Package } from './packages';
import { LOOKUPS, type Lookup, type RequestKind } from './resolver/lookups';
import { upsert } from '../shared/collections';

export const TAILWIND = '@tailwindcss/vite';

/** What Vite does to CSS before it is bundled, by its option `css`. */
export function vitePipeline(
  { postcss, preprocessorOptions, transformer, lightningcss: options = {} }: CSSOptions,
  hasTailwind: boolean,
  app: Package,
): CssPipeline {
  const shared = {
    languages: preprocessorOptions as CssPipeline['languages'],
    tailwind: hasTailwind ? app.dependency(TAILWIND) : undefined,
  };
  if (transformer === 'lightningcss') {
    const load: LightningCss['load'] = () =>
      module.require(
        app.dependency('vite')?.locate('lightningcss') ??
          app.locate('lightningcss') ??
          'lightningcss',
      );
    return { ...shared, postcss: { plugins: [] }, lightningcss: { load, options } };
  }
  return {
    ...shared,
    postcss:
      typeof postcss === 'object'
        ? { plugins: [], ...postcss }
        : { folders: upToWorkspace(app.files.locate(postcss ?? '.')) },
  };
}

/** Vite's own answer to a request. Where it finds no file, it still says where an alias leads. */
export function resolverOf(config: ResolvedConfig): Host['resolve'] {
  const resolvers = new Map<RequestKind, ResolveFn>();
  return async (request, importer, kind = 'script') => {
    const resolve = upsert(resolvers, kind, () =>
      config.createResolver(kind === 'script' ? undefined : optionsFor(LOOKUPS[kind])),
    );
    const locate = async (isOnlyAlias: boolean): Promise<string | undefined> => {
      const id = await resolve(request, importer, isOnlyAlias).catch(() => undefined);
      return id === request ? undefined : id;
    };
    return (await locate(false)) ?? (await locate(true));
  };
}

function optionsFor({ endings, hasPartials, inPackages }: Lookup): object {
  const { conditions, fields } = inPackages!;
  return {
    extensions: endings,
    mainFields: fields.filter((field) => typeof field === 'string' && field !== 'main'),
    ...(conditions.length > 0 && { conditions: [...conditions, 'development|production'] }),
    ...(hasPartials ? { tryPrefix: '_', skipMainField: true } : { tryIndex: false }),
  };
}

/** A folder, and those above it as far as the root of a monorepo, or else of its own package. */
function upToWorkspace(start: string): string[] {
  const above = foldersUpFrom(start).map((folder) => Package.at(folder));
  const isWorkspace = ({ files, manifest }: Package): boolean =>
    files.isFile('pnpm-workspace.yaml') || files.isFile('lerna.json') || !!manifest.workspaces;
  const last = above.find(isWorkspace) ?? above.find(({ files }) => files.isFile('package.json'));
  return above.slice(0, last ? above.indexOf(last) + 1 : 1).map(({ root }) => root);
}
