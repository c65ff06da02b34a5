import type MagicString from 'magic-string';
import type { Program } from '../../compile/program';
import type { Files } from '../../project/files';
import type { Resolver } from '../../project/resolver/resolver';
import type { Edits } from '../../rewrite/edit-sources';
import { idOf, withSlashes } from './tracked-files';

export interface LoadedModule {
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
      const map = code.generateMap({ source: id, includeContent: true, hires: 'boundary' });
      return { code: code.toString(), map: map.toString() };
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
    // This is how Embroider asks for a helper  that a template names.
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
