import type { ResolvedConfig, ResolveFn } from 'vite';
import type { Host } from '../../project/host';

/** Vite's own answer to an import. Where it finds no file, it still says where an alias leads. */
export function resolverOf(config: ResolvedConfig): Host['resolve'] {
  let resolve: ResolveFn | undefined;
  const locate = async (...question: Parameters<ResolveFn>): Promise<string | undefined> => {
    resolve ??= config.createResolver();
    const id = await resolve(...question).catch(() => undefined);
    return id === question[0] ? undefined : id;
  };
  return async (request, importer) =>
    (await locate(request, importer)) ?? (await locate(request, importer, true));
}
