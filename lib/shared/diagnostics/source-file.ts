/** A range of a file's text, as offsets. */
export interface Span {
  start: number;
  end: number;
}

/** Lines and columns count from 1, as editors show them. */
export interface Position {
  line: number;
  column: number;
}

/** A file's decoded text, under its path from the project's root. */
export class SourceFile {
  #lineStarts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
    readonly hasByteOrderMark = false,
  ) {}

  get #lines(): number[] {
    return (this.#lineStarts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]);
  }

  /** Its text, or an edit of it, with the byte-order mark that it came with. */
  toSave(text = this.text): string {
    return this.hasByteOrderMark ? `\ufeff${text}` : text;
  }

  positionAt(offset: number): Position {
    const starts = this.#lines;
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! + 1 };
  }

  offsetAt({ line, column }: Position): number {
    return Math.min((this.#lines[line - 1] ?? this.text.length) + column - 1, this.text.length);
  }

  lineText(line: number): string | undefined {
    const start = this.#lines[line - 1];
    if (start === undefined) return undefined;
    return this.text.slice(start, this.#lines[line]).replace(/[\r\n]+$/, '');
  }
}

/** A part of a file that is parsed by itself: its lines and columns count from where it starts. */
export class Excerpt extends SourceFile {
  readonly #part: SourceFile;

  constructor(
    file: SourceFile,
    readonly span: Span,
  ) {
    super(file.path, file.text);
    this.#part = new SourceFile(file.path, file.text.slice(span.start, span.end));
  }

  override offsetAt(position: Position): number {
    return this.span.start + this.#part.offsetAt(position);
  }
}
