import { hash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type MagicString from 'magic-string';
import type { Build, Pipeline } from '../build';
import type { CssFile, Program, Styling } from '../compile/program';
import { withSlashes } from '../project/disk';
import type { Files } from '../project/files';
import { sourceDirOf } from '../project/project';
import type { Resolver } from '../project/resolver/resolver';
import { CONFIG_FILES } from '../project/settings';
import type { TrackedFiles } from '../project/watcher';
import type { Edits } from '../rewrite/edit-sources';
import { printCssFiles, withMapLink } from '../rewrite/output';
import { formatDiagnostics } from '../shared/diagnostics/format';
import { BuildError } from '../shared/diagnostics/report';

/** A bundler knows a file by where it really is, with forward slashes. */
export function idOf(files: Files, file: string): string {
  const location = files.locate(file);
  return withSlashes(fs.existsSync(location) ? fs.realpathSync.native(location) : location);
}

/** What Rollup and Rolldown both give a plugin. */
interface Context {
  addWatchFile(location: string): void;
  warn(message: string): void;
}

/** Builds at the start of a bundle. Whether or not that succeeds, the bundler watches its input. */
export async function compileWatching(
  context: Context,
  pipeline: Pipeline,
  files: TrackedFiles,
): Promise<Build> {
  try {
    const build = await pipeline.build(files);
    if (build.diagnostics.length > 0) context.warn(`\n${formatDiagnostics(build.diagnostics)}`);
    return build;
  } catch (error) {
    // Rolldown prints the message and then the stack, but skips a first line of this form.
    if (error instanceof BuildError) error.stack = `${error.name}: ${error.message}`;
    throw error;
  } finally {
    // The project's root holds the bundler's own output.
    const folders = [...files.listed].filter((folder) => !/^[./]*$/.test(folder));
    for (const file of [sourceDirOf(files), ...folders, ...CONFIG_FILES, ...files.tracked]) {
      if (files.isFile(file) || files.isFolder(file)) context.addWatchFile(files.locate(file));
    }
  }
}

interface LoadedModule {
  code: string;
  map?: string;
}

/**
 * The modules that we change. They are given out by a `load` hook, which comes before every
 * `transform`, so it doesn't matter where the plugin is listed.
 */
export class RewrittenModules {
  readonly #byId = new Map<string, () => LoadedModule>();

  #added?: { resolver: Resolver; files: ReadonlyMap<string, string> };

  constructor(
    private readonly files: Files,
    edits: Edits,
  ) {
    for (const [{ path }, code] of edits) this.edit(path, () => code);
  }

  /** The edits are made only if the module is asked for. */
  edit(file: string, editsOf: () => MagicString): void {
    const id = idOf(this.files, file);
    this.#byId.set(id, () => {
      const code = editsOf();
      return { code: code.toString(), map: sourceMapOf(code, id) };
    });
  }

  replace(file: string, code: string): void {
    this.#byId.set(idOf(this.files, file), () => ({ code }));
  }

  /** Gives out the files that the build adds to the app. */
  add({ app, addedFiles }: Program): this {
    this.#added = { resolver: app.project.resolver, files: addedFiles };
    for (const [file, code] of addedFiles) this.replace(file, code);
    return this;
  }

  /** The id of an added file, which a bundler can't find on disk. */
  resolve(request: string, importer: string): string | undefined {
    const { resolver, files } = this.#added ?? {};
    if (!resolver || !files?.size) return undefined;
    // This is how Embroider asks for a helper that a template names.
    const name = /^@embroider\/virtual\/(?:helpers|ambiguous)\/(.+)/.exec(request)?.[1];
    const file = name
      ? [`${resolver.folder}/helpers/${name}.js`].find((one) => files.has(one))
      : resolver.resolve(
          request,
          this.files.pathOf(importer.replace(/\?.*/, '')),
          (one) => one.endsWith('.js') && files.has(one),
        );
    return file && idOf(this.files, file);
  }

  load(id: string): LoadedModule | undefined {
    // Such an import asks for the file as it was written.
    if (/[?&](raw|url)\b/.test(id)) return undefined;
    return this.#byId.get(withSlashes(id.replace(/\?.*/, '')))?.();
  }
}

export function sourceMapOf(code: MagicString, source: string): string {
  return code.generateMap({ source, includeContent: true, hires: 'boundary' }).toString();
}

/** A bundler's `sourcemap` setting. */
export type SourceMaps = boolean | 'inline' | 'hidden';

export interface CssAsset {
  name: string;
  css: string;
  /** What must lie beside it, by its path from there: its source map, and the files of its `url()`s. */
  companions: Map<string, string | Buffer>;
}

/** The scoped CSS, for a host that decides where each file goes. */
export function cssAssetsOf(
  program: Program,
  styling: Styling,
  sourceMaps: SourceMaps,
  cssFiles?: readonly CssFile[],
): CssAsset[] {
  return printCssFiles(program, styling, cssFiles).map(({ name, css, map, assets }) => {
    const companions: CssAsset['companions'] = new Map(assets);
    // The CSS has to name its map before its own hash is known, so the map has a hash of its own.
    const mapName = `${path.posix.parse(name).name}-${hash('sha256', map).slice(0, 8)}.css.map`;
    if (sourceMaps === 'inline') return { name, css: withMapLink(css, dataUrlOf(map)), companions };
    if (sourceMaps) companions.set(mapName, map);
    return { name, css: sourceMaps === true ? withMapLink(css, mapName) : css, companions };
  });
}

/** The companions of files, by their path in the output, each once. */
export function companionsOf(
  files: readonly CssAsset[],
  placeOf: (file: CssAsset) => string,
): Map<string, string | Buffer> {
  return new Map(
    files.flatMap((file) =>
      Array.from(file.companions, ([url, content]) => [
        path.posix.join(path.posix.dirname(placeOf(file)), url),
        content,
      ]),
    ),
  );
}

function dataUrlOf(map: string): string {
  return `data:application/json;base64,${Buffer.from(map).toString('base64')}`;
}
