import type { Sheet } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import type { Unit } from '../../project/layout';
import { append, groupBy, sum, unique, upsert } from '../../shared/collections';
import { changed, type Block } from '../rules/targeted-rule';

/** A file to be: the rules of some sheets, for the entries that reach any of them. */
export interface Chunk {
  sheets: Sheet[];
  entries: ReadonlySet<Entry>;
  bytes: number;
  /** Where its last rule stands in the cascade. */
  position: number;
}

/** Whether the graph shows a page with elements of both these files. */
export type Meet = (a: number, b: number) => boolean;

/** Beside the shared file, a first visit asks for at most this many. */
const MOST_REQUESTS = 4;

/**
 * One chunk for each set of entries that reach the same units. The first is the one for all. What no
 * entry reaches gets a chunk that no first visit waits for, if the page is going to `loadRest`.
 */
export function exactChunks(
  blocks: readonly Block[],
  entries: readonly Entry[],
  loadRest: boolean,
): Chunk[] {
  const reachers = new Map<Unit, number[]>();
  entries.forEach(({ reaches }, i) => reaches.forEach((unit) => append(reachers, unit, i)));

  const all = [...entries.keys()];
  const keys = new Map<Sheet | undefined, string>();
  const keyOf = ({ home }: Block): string =>
    upsert(keys, home, () => {
      const indices = unique(home?.units.flatMap((unit) => reachers.get(unit) ?? []) ?? []).sort(
        (a, b) => a - b,
      );
      return (indices.length > 0 || (home && loadRest) ? indices : all).join();
    });
  const groups = new Map([[all.join(), [] as Block[]], ...groupBy(blocks, keyOf)]);

  return [...groups].map(([key, group]) => ({
    sheets: unique(group.flatMap(({ home }) => home ?? [])),
    entries: new Set(key.split(',').flatMap((index) => (index ? entries[Number(index)]! : []))),
    position: group.at(-1)?.position ?? 0,
    // Near the least that it can come to, once what repeats is shared.
    bytes: sum(
      unique(group.flatMap(({ atoms }) => atoms.map(({ key }) => key))),
      (key) => key.length + 1,
    ),
  }));
}

/** Merges chunks that are too small, or too many for one entry, where that ships the least in vain. */
export function mergeChunks(given: readonly Chunk[], minBytes: number): Chunk[] {
  const chunks = given.map((chunk) => ({ ...chunk }));
  const main = chunks[0]!;
  const smallest = (some: readonly Chunk[]): Chunk =>
    some.reduce((a, b) => (b.bytes < a.bytes ? b : a));

  const mergeAway = (chunk: Chunk, partners: readonly Chunk[]): void => {
    const wastes = partners.map((other) => (other === chunk ? Infinity : wasteOf(chunk, other)));
    let into = partners[wastes.indexOf(Math.min(...wastes))]!;
    const entries = new Set([...into.entries, ...chunk.entries]);
    const parts = into !== main && entries.size === main.entries.size ? [chunk, into] : [chunk];
    if (parts.length > 1) into = main;
    Object.assign(into, {
      entries,
      position: Math.max(...[into, ...parts].map(({ position }) => position)),
      sheets: [into, ...parts].flatMap(({ sheets }) => sheets),
      bytes: sum([into, ...parts], ({ bytes }) => bytes),
    });
    for (const part of parts) chunks.splice(chunks.indexOf(part), 1);
  };

  while (chunks.length > 1 && smallest(chunks.slice(1)).bytes < minBytes)
    mergeAway(smallest(chunks.slice(1)), chunks);
  for (let isSettled = minBytes === 0; !isSettled;) {
    isSettled = true;
    for (const entry of main.entries) {
      const own = chunks.filter(({ entries }) => entries.has(entry));
      if (own.length - 1 <= MOST_REQUESTS) continue;
      mergeAway(smallest(own.slice(1)), own);
      isSettled = false;
    }
  }
  // Whatever reaches a caller reaches its callees, so the more widely used have to come first.
  return [
    main,
    ...chunks.slice(1).sort((a, b) => b.entries.size - a.entries.size || a.position - b.position),
  ];
}

/** The bytes that entries would load without needing them, if two chunks were one. */
function wasteOf(a: Chunk, b: Chunk): number {
  const [fewer, more] = a.entries.size < b.entries.size ? [a, b] : [b, a];
  let shared = 0;
  for (const entry of fewer.entries) if (more.entries.has(entry)) shared++;
  return a.bytes * (b.entries.size - shared) + b.bytes * (a.entries.size - shared);
}

export function assignFiles(blocks: readonly Block[], chunks: readonly Chunk[]): Block[] {
  const files = new Map(
    chunks.flatMap(({ sheets }, file) => sheets.map((sheet) => [sheet, file] as const)),
  );
  return blocks.map((block) =>
    changed(block, { file: (block.home && files.get(block.home)) ?? 0 }),
  );
}
