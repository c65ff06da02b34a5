import path from 'node:path';
import type { LanguageOptions } from '../../project/css-pipeline';
import type { Preprocessor } from '../../project/options';
import { Package } from '../../project/packages';
import type { Project } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';

interface Less {
  FileManager: new () => FileManager;
  render(
    content: string,
    options: object,
  ): Promise<{ css: string; map: string; imports: string[] }>;
}

interface FileManager {
  supports(request: string, folder: string, options: { mime?: string }): boolean;
  supportsSync(): boolean;
  loadFile(request: string, folder: string): Promise<{ filename: string; contents: string }>;
}

/** The app's own Less, if it has it installed. `folders` are its `paths`. */
export function withLess(
  folders: readonly string[],
  settings: LanguageOptions,
  project: Project,
): Preprocessor | undefined {
  const { files } = project;
  const location = new Package(files).locate('less');
  if (!location) return undefined;
  return async (filename, content) => {
    const less: Less = module.require(location);
    const finding = {
      install: (_: Less, plugins: { addFileManager(manager: FileManager): void }) =>
        plugins.addFileManager(fileManagerOf(less, folders, project)),
    };
    const { css, map, imports } = await less
      .render(content, {
        ...settings,
        filename,
        paths: folders.map((folder) => path.resolve(files.root, folder)),
        plugins: [finding, ...((settings['plugins'] as object[]) ?? [])],
        sourceMap: { disableSourcemapAnnotation: true },
      })
      .catch((error: { column?: number }) => {
        // Less counts columns from 0.
        throw Object.assign(error, { column: (error.column ?? 0) + 1 });
      });
    return { content: css, sourceMap: map, dependencies: imports };
  };
}

/** Takes the imports that the app's resolver finds. Less reports the others. */
function fileManagerOf(
  less: Less,
  folders: readonly string[],
  { files, resolver }: Project,
): FileManager {
  const find = (request: string, folder: string): string | undefined =>
    resolver.find(request, files.pathOf(path.join(folder, '*')), { ...LOOKUPS.less, folders });
  return Object.assign(new less.FileManager(), {
    // A `@plugin` has a MIME type.
    supports: (request, folder, { mime }) => !mime && find(request, folder) !== undefined,
    supportsSync: () => false,
    async loadFile(request, folder) {
      const file = find(request, folder)!;
      return { filename: path.resolve(files.root, file), contents: files.read(file, []).text };
    },
  } satisfies FileManager);
}
