import type { Diagnostic } from '../diagnostics/diagnostic';
import type { SourceFile } from '../diagnostics/source-file';
import type { Parsed } from '../facts/app';
import { Preprocessing } from '../preprocess/preprocessing';
import type { Project } from '../project/project';

/** What a watcher keeps between builds, so that only what changed is preprocessed and parsed again. */
export class ParseCache {
  readonly preprocessing = new Preprocessing();
  #current = new Map<string, { text: string; facts: unknown }>();
  #earlier = this.#current;

  /** Forgets whatever the last build did not ask for. */
  startBuild(): void {
    [this.#earlier, this.#current] = [this.#current, new Map()];
    this.preprocessing.startBuild();
  }

  remember<Facts>(key: string, source: SourceFile, read: (source: SourceFile) => Facts): Facts {
    let known = this.#current.get(key) ?? this.#earlier.get(key);
    if (known?.text !== source.text) known = { text: source.text, facts: read(source) };
    this.#current.set(key, known);
    return known.facts as Facts;
  }
}

/** Reads one project's files through the cache. */
export class Parser {
  readonly preprocessing: Preprocessing;
  readonly remember: ParseCache['remember'];

  constructor(
    readonly project: Project,
    cache: ParseCache,
  ) {
    this.preprocessing = cache.preprocessing;
    this.remember = cache.remember.bind(cache);
  }

  parse<Facts>(
    file: string,
    read: (source: SourceFile) => Facts,
    diagnostics: Diagnostic[],
  ): Parsed<Facts> {
    const source = this.project.files.read(file, diagnostics);
    return { source, facts: this.remember(file, source, read) };
  }
}
