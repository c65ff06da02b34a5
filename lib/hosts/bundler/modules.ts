import type MagicString from 'magic-string';
import type { Files } from '../../project/files';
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

  load(id: string): LoadedModule | undefined {
    // Such an import asks for the file as it was written.
    if (/[?&](raw|url)\b/.test(id)) return undefined;
    return this.#byId.get(withSlashes(id.replace(/\?.*/, '')))?.();
  }
}
