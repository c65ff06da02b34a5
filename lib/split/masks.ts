import { classIndexOf, type ClassIndex } from '../compile/class-index';
import type { Program, Styling } from '../compile/program';
import type { Entry } from '../graph/entries';
import type { Unit } from '../project/layout';
import { splitsGlobalCss, type Options } from '../project/options';
import { upsert } from '../shared/collections';
import { partsIn } from '../shared/css/items';
import {
  foldNeeded,
  type ClassPart,
  type Marker,
  type Part,
  type Selector,
} from '../shared/css/selector';

/** A set of entries, with one bit for each. */
export type Mask = bigint;

export const EVERY: Mask = -1n;

/** Says on which entries a unit may render, and a selector may match. */
export class Masks {
  readonly #bits: ReadonlyMap<Entry, Mask>;
  readonly #routes: Mask;
  readonly #ofUnits = new Map<Unit, Mask>();
  readonly #ofNames = new Map<string, Mask>();
  readonly #ofUnreached: Mask;
  /** Absent unless global classes are to be tested. */
  readonly #index?: ClassIndex;

  constructor(
    program: Program,
    { whole }: Styling,
    options: Options,
    unitsOf = (entry: Entry): Iterable<Unit> => entry.reaches,
  ) {
    const { entries } = program.graph;
    this.#bits = new Map(entries.map((entry, i) => [entry, 1n << BigInt(i)]));
    this.#routes = this.of(entries.filter(({ route }) => route));
    for (const entry of entries) {
      const mask = this.#shownBy(entry);
      for (const unit of unitsOf(entry)) addTo(this.#ofUnits, unit, mask);
    }
    // Without `loadRest`, nothing else would bring the CSS of a unit that no entry reaches.
    this.#ofUnreached = options.loadRest === false ? EVERY : 0n;

    if (!splitsGlobalCss(options) || program.app.project.host.jsx) return;
    this.#index = classIndexOf(program);
    const sheets = whole.parts.map((items) => ({ items }));
    for (const { name } of partsIn(sheets, isNotInIndex)) this.#ofNames.set(name, EVERY);
  }

  of(entries: readonly Entry[]): Mask {
    return union(entries.map((entry) => this.#bits.get(entry)!));
  }

  entriesOutside(mask: Mask): Set<Entry> {
    return new Set([...this.#bits].flatMap(([entry, bit]) => (bit & mask ? [] : entry)));
  }

  ofUnits(units: readonly Unit[]): Mask {
    return union(units.map((unit) => this.#ofUnits.get(unit) ?? this.#ofUnreached));
  }

  /** Where code may use the name of a global class or animation. */
  ofName(name: string): Mask {
    return upsert(this.#ofNames, name, () => {
      const entries = this.#index?.entriesWith(name) ?? 'anywhere';
      return entries === 'anywhere' ? EVERY : union(entries.map((one) => this.#shownBy(one)));
    });
  }

  /** Adds names that some entries are known to use, such as the classes in a page's own markup. */
  addNames(names: Iterable<string>, mask: Mask): void {
    for (const name of names) this.#ofNames.set(name, this.ofName(name) | mask);
  }

  /** Where all the global classes that a selector needs can be. Tags are not tested. */
  ofSelector(selector: Selector): Mask {
    if (!this.#index) return EVERY;
    return foldNeeded(selector, (name) => this.ofName(name), intersection, union);
  }

  /** A component in `entries` may be rendered at any time, so every route needs its CSS. */
  #shownBy(entry: Entry): Mask {
    return this.#bits.get(entry)! | (entry.route ? 0n : this.#routes);
  }
}

/** The index knows the names that authors wrote, and not those that scoping gives or keeps. */
function isNotInIndex(part: Part): part is ClassPart | Marker {
  if (part.kind !== 'class') return part.kind === 'marker';
  return !!(part.isLocal || part.isMarker || part.isDynamic);
}

/** The bytes of the whole that just these entries need. */
export interface Share {
  mask: Mask;
  bytes: number;
}

/** Adds up the bytes of the whole, by who needs them. */
export class Shares {
  /** By the mask as text, since V8 hashes only the lowest bits of a bigint. */
  readonly #byMask = new Map<string, Share>();

  add(mask: Mask, bytes: number): void {
    upsert(this.#byMask, mask.toString(32), () => ({ mask, bytes: 0 })).bytes += bytes;
  }

  get all(): Share[] {
    return [...this.#byMask.values()];
  }
}

/**
 * For each selector of a list, who needs it. One that a browser may refuse voids the list, so it
 * stays for as long as the list does.
 */
export function inList(masks: readonly Mask[], isPortable: (i: number) => boolean): Mask[] {
  const any = union(masks);
  return masks.map((own, i) => (own === any || isPortable(i) ? own : any));
}

export function union(masks: readonly Mask[]): Mask {
  return masks.reduce((a, b) => a | b, 0n);
}

function intersection(masks: readonly Mask[]): Mask {
  return masks.reduce((a, b) => a & b, EVERY);
}

export function addTo<K>(masks: Map<K, Mask>, key: K, mask: Mask): void {
  masks.set(key, (masks.get(key) ?? 0n) | mask);
}
