import type { Unit } from '../project/layout';
import type { Project } from '../project/project';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Parsed } from './app';
import type { Preprocessing } from './preprocess/preprocessing';

/** Reads one project's files, and parses only those that have changed since the last build. */
export class Parser {
  /** Every file that scoped styles were read from, by path. */
  readonly stylesheets = new Map<string, SourceFile>();
  #unitsDone = 0;

  constructor(
    readonly project: Project,
    readonly preprocessing: Preprocessing,
  ) {}

  countUnit(): void {
    this.project.host.progress?.('Parsing', this.#unitsDone++, this.project.layout.units.length);
  }

  parse<Facts>(
    file: string,
    read: (source: SourceFile) => Facts,
    diagnostics: Diagnostic[],
  ): Parsed<Facts> {
    const source = this.project.files.read(file, diagnostics);
    return { source, facts: this.remember(file, source, read) };
  }

  remember<Facts>(key: string, source: SourceFile, read: (source: SourceFile) => Facts): Facts {
    return this.project.memo.recall('facts', key, [source.text], () => read(source));
  }

  /**
   * Ties facts to their file and unit. It gives the same object in each build while those are the
   * same.
   */
  own<Facts>(source: SourceFile, facts: Facts, owner: Unit | undefined): Parsed<Facts> {
    const parsed = { source, facts, owner };
    return this.project.memo.recall('parsed', facts, [source, owner], () => parsed);
  }
}
