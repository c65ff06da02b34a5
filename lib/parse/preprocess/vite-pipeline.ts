import path from 'node:path';
import type { Alias, CSSOptions } from 'vite';
import type { CssPipeline } from '../../project/css-pipeline';
import type { Files } from '../../project/files';
import { closure } from '../../shared/collections';

/** What Vite does to CSS, by its options `css` and `resolve.alias`. */
export function vitePipeline(
  { postcss, preprocessorOptions, transformer }: CSSOptions,
  aliases: readonly Alias[],
  files: Files,
): CssPipeline {
  return {
    postcss:
      transformer === 'lightningcss'
        ? { plugins: [] }
        : typeof postcss === 'object'
          ? { plugins: [], ...postcss }
          : { folders: upToWorkspace(files.locate(postcss ?? '.'), files) },
    languages: preprocessorOptions as CssPipeline['languages'],
    unalias(request) {
      const alias = aliases.find(({ find }) =>
        typeof find === 'string' ? `${request}/`.startsWith(`${find}/`) : find.test(request),
      );
      const target = alias ? request.replace(alias.find, alias.replacement) : request;
      if (!path.isAbsolute(target)) return undefined;
      // To Vite, `/app/x` is also a path from the root.
      return files.isFolder(path.dirname(target)) ? target : path.join(files.root, target);
    },
  };
}

/** A folder, and those above it as far as the root of a monorepo, or else of its own package. */
function upToWorkspace(start: string, files: Files): string[] {
  const folders = [...closure([start], (folder) => [path.dirname(folder)])];
  const has = (folder: string, name: string): boolean => files.isFile(path.join(folder, name));
  const isPackage = (folder: string): boolean => has(folder, 'package.json');
  const isWorkspace = (folder: string): boolean =>
    has(folder, 'pnpm-workspace.yaml') ||
    has(folder, 'lerna.json') ||
    (isPackage(folder) && files.bytes(path.join(folder, 'package.json')).includes('"workspaces"'));
  const last = folders.find(isWorkspace) ?? folders.find(isPackage) ?? start;
  return folders.slice(0, folders.indexOf(last) + 1);
}
