import type { Diagnostic } from '../diagnostics/diagnostic';
import type { SourceFile } from '../diagnostics/source-file';
import type { Parsed } from '../facts/app';
import type { Files } from '../project/files';

/** Facts from the last build, by path. A watcher keeps one, so only changed files are parsed. */
export type ParseCache = Map<string, Parsed<unknown>>;

/** Reads and parses each file at most once in a build. */
export class Parser {
  readonly #earlier: ParseCache;

  constructor(
    readonly files: Files,
    private readonly cache: ParseCache,
  ) {
    this.#earlier = new Map(cache);
    cache.clear();
  }

  parse<Facts>(
    file: string,
    read: (source: SourceFile) => Facts,
    diagnostics: Diagnostic[],
  ): Parsed<Facts> {
    const source = this.files.read(file, diagnostics);
    const known = this.cache.get(file) ?? this.#earlier.get(file);
    const facts = known?.source.text === source.text ? (known.facts as Facts) : read(source);
    this.cache.set(file, { source, facts });
    return { source, facts };
  }
}
