import path from 'node:path';
import { decode, encode, type SourceMapSegment } from '@jridgewell/sourcemap-codec';
import { upsert } from '../../shared/collections';
import type { BuiltFiles } from '../page/built-app';
import type { Bundle, BundlePiece } from './definitions';

interface RawMap {
  sourceRoot?: string;
  sources: string[];
  sourcesContent?: (string | null)[];
  names?: string[];
  mappings: string;
}

/** The source map of a bundle, from which those of its pieces are cut. */
export class BundleMap {
  /** Each has its offset in the bundle in the place of its column. */
  readonly #segments: SourceMapSegment[];

  private constructor(
    private readonly map: RawMap,
    private readonly bundle: Bundle,
  ) {
    const starts = lineStartsOf(bundle.code);
    this.#segments = decode(map.mappings)
      .slice(0, starts.length)
      .flatMap((line, i) => line.map((segment) => movedBy(starts[i]!, segment)));
  }

  /** The map that a bundle names or holds, or else a hidden one beside its `file`. */
  static of(bundle: Bundle, file: string, files: BuiltFiles): BundleMap | undefined {
    const { mapUrl = '' } = bundle;
    const stemOf = (one: string): string => one.replace(/(-[\da-f]{8,})?(\.js)?(\.map)?$/, '');
    const beside = mapUrl
      ? path.posix.join(file, '..', path.posix.basename(mapUrl))
      : files.paths.find((one) => one.endsWith('.map') && stemOf(one) === stemOf(file));
    const inline = /^data:.*?;base64,(.*)/.exec(mapUrl)?.[1];
    const text = inline ? Buffer.from(inline, 'base64').toString() : beside && files.read(beside);
    try {
      return text ? new BundleMap(JSON.parse(text), bundle) : undefined;
    } catch {
      // A browser couldn't use it either.
      return undefined;
    }
  }

  /** The map of a file that is made of these pieces, with only the sources that they come from. */
  cut(pieces: readonly BundlePiece[]): string {
    const starts = lineStartsOf(this.bundle.textOf(pieces));
    const lines = starts.map((): SourceMapSegment[] => []);
    const [sources, names] = [new Map<number, number>(), new Map<number, number>()];
    let [offset, line] = [0, 0];
    const add = (segment: SourceMapSegment): void => {
      while (segment[0] >= (starts[line + 1] ?? Infinity)) line++;
      const own = movedBy(-starts[line]!, segment);
      if (own.length !== 1) own[1] = upsert(sources, own[1], () => sources.size);
      if (own.length === 5) own[4] = upsert(names, own[4], () => names.size);
      lines[line]!.push(own);
    };

    for (const piece of pieces) {
      if (typeof piece === 'string') {
        // A segment with no source ends the one before it.
        if (piece) add([offset]);
        offset += piece.length;
        continue;
      }
      const inside = this.#segments.slice(this.#firstAt(piece.start), this.#firstAt(piece.end));
      for (const segment of inside) add(movedBy(offset - piece.start, segment));
      offset += piece.end - piece.start;
    }

    const { map } = this;
    return JSON.stringify({
      version: 3,
      sourceRoot: map.sourceRoot,
      sources: Array.from(sources.keys(), (i) => map.sources[i]),
      sourcesContent:
        map.sourcesContent && Array.from(sources.keys(), (i) => map.sourcesContent![i]),
      names: Array.from(names.keys(), (i) => map.names?.[i]),
      mappings: encode(lines),
    });
  }

  /** The index of the first segment at or after an offset. */
  #firstAt(offset: number): number {
    let [low, high] = [0, this.#segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#segments[middle]![0] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function movedBy(distance: number, segment: SourceMapSegment): SourceMapSegment {
  return segment.with(0, segment[0] + distance) as SourceMapSegment;
}

function lineStartsOf(text: string): number[] {
  return [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
}
