import type { Location, Range } from 'vscode-languageserver/node';
import { uniqueBy } from '../../shared/collections';
import { SourceFile, type Span } from '../../shared/diagnostics/source-file';
import { holds, type Analysis, type Place } from './analysis/analysis';
import { mentionByName, mentionsIn, type Mention } from './analysis/mentions';
import { outlineOf, type SelectorPlace } from './analysis/written-rules';
import type { Checker } from './checker';
import { Change, type Documents } from './documents';
import { typingAt } from './typing';

/** A position in an open file, and what stands there. While the app has errors, the analysis is of older text. */
export class EditorCursor {
  /** The file as the editor has it. */
  readonly source: SourceFile;
  /** The position in the text that was analysed, unless it is in a part that has been edited since. */
  readonly analysedOffset: number | undefined;

  constructor(
    readonly checker: Checker,
    readonly analysis: Analysis,
    private readonly documents: Documents,
    readonly file: string,
    text: string,
    readonly offset: number,
  ) {
    this.source = new SourceFile(file, text);
    const change = new Change(text, analysis.sourceOf(file).text);
    this.analysedOffset = change.forward({ start: offset, end: offset })?.start;
  }

  /** The class under the cursor. */
  get mention(): Mention | undefined {
    const { analysis, file, source, offset, analysedOffset } = this;
    const known = mentionsIn(file, analysis).find((one) => holds(one, analysedOffset));
    if (analysis.sourceOf(file).text === source.text) return known;

    const typing = typingAt(source, offset);
    const name = typing && source.text.slice(typing.start, typing.end);
    if (!name || typing.kind === 'property' || name === known?.name) return known;
    return mentionByName({ source, start: typing.start, end: typing.end }, analysis);
  }

  get selector(): SelectorPlace | undefined {
    return outlineOf(this.file, this.analysis)
      .flatMap(({ selectors }) => selectors)
      .find((one) => holds(one, this.analysedOffset));
  }

  /** Where the editor has these places now, each once. */
  locate(places: readonly Place[]): Location[] {
    const found = places.flatMap((one) => this.documents.locate(one, this.analysis.files)[0] ?? []);
    return uniqueBy(found, (one) => JSON.stringify(one));
  }

  /** For a span of the file as the editor has it. */
  rangeOf({ start, end }: Span): Range {
    return this.locate([{ source: this.source, start, end }])[0]!.range;
  }
}
