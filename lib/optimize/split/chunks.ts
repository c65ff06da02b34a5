import type { Sheet } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import type { Unit } from '../../project/layout';
import { append, flatMap, groupBy, sum, unique, upsert } from '../../shared/collections';
import { changed, type RuleList, type TargetedRule } from '../rules/rule';

/** The plan for one file: the sheets whose rules go in it, and the entries that load it. */
export interface Chunk {
  sheets: Sheet[];
  entries: ReadonlySet<Entry>;
  bytes: number;
  /** Where its last rule stands in the cascade. */
  position: number;
}

/** Whether the graph shows a page that needs both of these files. */
export type FilesMeet = (a: number, b: number) => boolean;

/** Beside the shared file, a first visit asks for at most this many. */
const MOST_REQUESTS = 4;

/**
 * One chunk for each set of entries that reach the same units. The first is shared by all entries.
 * With `loadRest`, what no entry reaches gets a chunk of its own, which no first visit waits for.
 */
export function exactChunks(
  rules: RuleList,
  entries: readonly Entry[],
  loadRest: boolean,
): Chunk[] {
  const reachers = new Map<Unit, number[]>();
  entries.forEach(({ reaches }, i) => reaches.forEach((unit) => append(reachers, unit, i)));

  const all = [...entries.keys()];
  const keys = new Map<Sheet | undefined, string>();
  const keyOf = ({ sheet }: TargetedRule): string =>
    upsert(keys, sheet, () => {
      const reaching = sheet?.units.flatMap((unit) => reachers.get(unit) ?? []) ?? [];
      const indices = unique(reaching).sort((a, b) => a - b);
      return (indices.length > 0 || (sheet && loadRest) ? indices : all).join();
    });
  const byEntries = new Map([[all.join(), [] as TargetedRule[]], ...groupBy(rules, keyOf)]);

  return [...byEntries].map(([key, own]) => ({
    sheets: unique(flatMap(own, ({ sheet }) => sheet ?? [])),
    entries: new Set(flatMap(key.split(','), (index) => (index ? entries[Number(index)]! : []))),
    position: own.at(-1)?.position ?? 0,
    // A low estimate, which counts each distinct declaration once.
    bytes: sum(
      unique(flatMap(own, ({ groups }) => groups.map(({ key }) => key))),
      (key) => key.length + 1,
    ),
  }));
}

/** Merges chunks that are too small, or too many for one entry, wasting the fewest bytes. */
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
  // A caller must come after its callees to win ties, and the callees are more widely used.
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

export function assignFiles(rules: RuleList, chunks: readonly Chunk[]): RuleList {
  if (chunks.length === 1) return rules;
  const files = new Map(
    flatMap(chunks, ({ sheets }, file) => sheets.map((sheet) => [sheet, file] as const)),
  );
  return rules.map((rule) => changed(rule, { file: (rule.sheet && files.get(rule.sheet)) ?? 0 }));
}
