import { encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import type { SourceFile } from '../diagnostics/source-file';
import type { Origin } from './items';

/** Where a mapping points: the index of a source, and a line and a column that count from 0. */
type Target = [source: number, line: number, column: number];

/** The map of a run of whole lines, kept in a form that is quick to join with others. */
export interface MapPiece {
  count: number;
  /** The sources' paths and texts, as the insides of JSON arrays. */
  paths: string;
  texts: string;
  /** The mappings before the first segment, that segment, and those after it. */
  before: string;
  first?: [column: number, ...Target];
  after: string;
  last?: Target;
}

export class MapBuilder {
  readonly #lines: SourceMapSegment[][] = [[]];
  readonly #sources = new Map<SourceFile, number>();

  constructor(private readonly files: ReadonlyMap<string, SourceFile>) {}

  newLine(): void {
    this.#lines.push([]);
  }

  add(at: number, { file, offset }: Origin): void {
    const source = this.files.get(file);
    if (!source) return;
    if (!this.#sources.has(source)) this.#sources.set(source, this.#sources.size);
    const { line, column } = source.positionAt(offset);
    this.#lines.at(-1)!.push([at, this.#sources.get(source)!, line - 1, column - 1]);
  }

  finish(): MapPiece {
    const sources = [...this.#sources.keys()];
    const [, before, after] = /^(;*)[^,;]*(.*)$/.exec(encode(this.#lines))!;
    const isMapped = (line: SourceMapSegment[]): boolean => line.length > 0;
    return {
      count: sources.length,
      paths: sources.map(({ path }) => JSON.stringify(path)).join(),
      texts: sources.map(({ text }) => JSON.stringify(text)).join(),
      before: before!,
      first: this.#lines.find(isMapped)?.[0] as MapPiece['first'],
      after: after!,
      last: this.#lines.findLast(isMapped)?.at(-1)!.slice(1) as Target | undefined,
    };
  }
}

/** Each segment is written as its difference from the one before, so only a piece's first changes. */
export function joinMaps(file: string, pieces: readonly MapPiece[]): string {
  const joints = jointsOf(pieces);
  let mappings = '';
  pieces.forEach(({ before, after }, i) => (mappings += before + joints[i] + after));
  const mapped = pieces.filter(({ count }) => count > 0);
  const paths = mapped.map((piece) => piece.paths).join();
  const texts = mapped.map((piece) => piece.texts).join();
  return `{"version":3,"file":${JSON.stringify(file)},"names":[],"sources":[${paths}],"sourcesContent":[${texts}],"mappings":"${mappings}"}`;
}

/** Each piece's first segment, as it follows the piece before. The encoder is slow to start, so it runs once. */
function jointsOf(pieces: readonly MapPiece[]): string[] {
  const lines: SourceMapSegment[][] = [];
  let base = 0;
  for (const { count, first, last } of pieces) {
    if (!first || !last) lines.push([], []);
    else
      lines.push(
        [[first[0], base + first[1], first[2], first[3]]],
        [[0, base + last[0], last[1], last[2]]],
      );
    base += count;
  }
  return encode(lines)
    .split(';')
    .filter((_, line) => line % 2 === 0);
}
