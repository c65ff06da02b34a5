import type { Entry } from '../graph/entries';
import type { Graph } from '../graph/graph';
import type { App } from '../parse/app';
import type { ClassList, ClassWord, ScopedClassCall } from '../parse/class-list';
import type { Content, Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { flatMap } from '../shared/collections';
import type { AtRule, Item, Rule } from '../shared/css/items';
import { printItems, type Printed } from '../shared/css/print-css';
import type { Span } from '../shared/diagnostics/source-file';

/**
 * The compiled app: its scoped rules, and the places in templates that carry their classes. It
 * looks the same whichever dialects it came from.
 */
export interface Program {
  app: App;
  graph: Graph;
  /** In cascade order. */
  sheets: Sheet[];
  /** Every site, in cascade order too. Each list stays one object for as long as it is unchanged. */
  sites: (readonly Site[])[];
  edits: readonly Edit[];
  /** What must stand before any rule: the order of layers, imports of other sites, namespaces. */
  preamble: Item[];
  /** The files that `url()`s refer to, by their path from the scoped CSS. */
  assets: ReadonlyMap<string, string>;
  /** Files that the app doesn't have but its build needs, such as a helper, by their paths. */
  addedFiles: ReadonlyMap<string, string>;
  references: readonly ClassReference[];
  notices: readonly Notice[];
}

/** What a stylesheet asked to be shown: on `stdout` or `stderr`, or as a `comment` in development. */
export interface Notice {
  channel: string;
  text: string;
}

/** One scoped stylesheet, with the sites that its classes are on. */
export interface Sheet {
  /** The units whose elements it styles: its own, or all that use a block. */
  units: readonly Unit[];
  items: (ScopedRule | AtRule)[];
  outline: Outline;
  /** The names that its `@keyframes` were given. */
  keyframes: ReadonlySet<string>;
  /** Whether its `url()`s stay as they are written, to be read from the built file. */
  keepsUrls?: boolean;
  /** `card__title` → `title`, for each local class. Absent if its dialect renames none. */
  writtenNames?: ReadonlyMap<string, string>;
}

/** The `title` of `local-class="title"`. */
export interface ClassReference extends Span {
  file: string;
  name: string;
  /** The local classes that it stands for. */
  classes: readonly string[];
}

export interface ScopedRule extends Rule {
  /** For each selector, whether anything in the app can match it. */
  canMatch: boolean[];
}

/** A template, as far as selectors can tell: its sites, and how they are nested. */
export interface Outline {
  /** The template's tags come first, each at its own index. */
  sites: Site[];
  content: readonly Content[];
  /** Whether the page never holds two copies of it. */
  isSingle: boolean;
  /**
   * Whether the page is sure to have its elements nested as `content` says: no code can move them.
   */
  isCertain: boolean;
  /** Classes that are handed out as text, and so may be on any element in the page. */
  handedOut: Set<string>;
  /** The markers that are always attributes, each with the only sites that may have it. */
  markerAttributes?: ReadonlyMap<string, ReadonlySet<Site>>;
  /** Whether a site may get this dynamic class, or without a name, any. */
  mayHold(site: Site, name?: string): boolean;
  /** Whether the component's scripts have a string, and so may set an attribute to it. */
  scriptsMention(text: string): boolean;
}

/**
 * One place in a template or script that puts classes on an element.
 *
 *     <h2 class="title">      an `element`
 *     <Card class="wide" />   a `call`
 *     scopedClass('locked')   a `name`
 */
export interface Site {
  /** An `argument` is `class=` given to a curly call, and a `name` is a call of `scopedClass`. */
  kind: Tag['kind'] | 'wrapper' | 'argument' | 'name';
  unit: Unit;
  tag?: Tag;
  /** For a call that counts as an element of this template, its name. Null if that may be any. */
  element?: string | null;
  parent?: Site;
  file: string;
  list: ClassList;
  /** Which of its file's templates it stands in. Absent when it is in a script. */
  section?: number;
  /** What a `name` site replaces. */
  call?: ScopedClassCall;
  /** The text of `file`, when it is a script that the build has to create. */
  newScript?: string;
  slots: Slot[];
  /** The words that stay on the element beside their new names, since some code mentions them. */
  keptWords?: ReadonlySet<string>;
  /** Set on a `name` site whose classes keep their development names, since they are written as text. */
  keepsNames?: boolean;
  /** The markers that it carries as attributes, where a class would be seen or lost. */
  markerAttributes?: string[];
  /** For a dialect that writes its own code, the edits that put the slots there. */
  generated?: GeneratedEdit[];
  /** Whether another copy of this template may be rendered inside it. */
  mayHoldCopy: boolean;
  /** Whether its own template or script shows a way for it to be moved elsewhere in the page. */
  mayBeMoved: boolean;
  /** Whether a script or modifier may move it, or give it classes and attributes. */
  isReachedByCode: boolean;
}

/** Code, with slots where their classes go. */
export type Generated = (string | Slot)[];

export interface GeneratedEdit extends Span {
  code: Generated;
  /** Whether the line breaks that it replaces follow it, for a compiler that reads no source map. */
  keepsLines?: boolean;
}

/** Code for a file that is the same in every styling. */
export interface Edit extends GeneratedEdit {
  file: string;
  code: string[];
}

/**
 * The classes of a site that come and go together.
 *
 *     class="card big {{if @on 'on'}}"   →   two slots: [card, big] always, and [on] in the first branch
 */
export interface Slot {
  site: Site;
  /** The conditions that it stands under, as in `ClassWord`. */
  branch: string;
  /** The renamed words, in the order written. */
  words: ClassWord[];
  /** Their new names in the same order, and then the classes that scoping adds. */
  classes: string[];
}

/** What is shipped: the CSS files, and the classes to write for each slot. */
export interface Styling {
  /** All of the scoped CSS. */
  whole: CssFile;
  /** What first visits load in its place, the smallest first. */
  subsets: Subset[];
  /** Set if there are none because the host splits all CSS of the finished page. */
  splitsPage?: boolean;
  /** Set if the host splits the app's script too. */
  splitsScripts?: boolean;
  /** What the subsets save, or why there are none. Absent where nothing is optimized. */
  summary?: string;
  classesOf(slot: Slot): readonly string[];
  /** New names for the attributes in the outlines' `markerAttributes`. */
  markerNames?: ReadonlyMap<string, string>;
  isCompact: boolean;
  /** What the optimizer has named the local keyframes, which only the whole's own rules can play. */
  keyframes?: ReadonlySet<string>;
}

/** One CSS file of the output. */
export interface CssFile {
  name: string;
  /** In runs that are printed one by one, so that a rebuild prints only those that changed. */
  parts: (readonly Item[])[];
}

/** The whole in the same order, without the rules that can't match on some entries. */
export interface Subset extends CssFile {
  /** The entries for which it lacks nothing. */
  covers: ReadonlySet<Entry>;
}

export interface OptimizedRule extends Rule {
  /** For each selector, the units of which one must be on the page for it to match, if any must. */
  needs: (readonly Unit[] | undefined)[];
}

export function showNotices({ notices }: Program): void {
  for (const { channel, text } of notices)
    if (channel !== 'comment') (channel === 'stderr' ? console.error : console.log)(text);
}

export const WHOLE_FILE = 'stylegraph.css';

/** An app without any gets no link, no file and no loader from a host. */
export function hasCss({ sheets, preamble }: Program): boolean {
  return preamble.length > 0 || sheets.some(({ items }) => items.length > 0);
}

/** The smallest file that lacks nothing for a page with these entries. */
export function fileFor(entries: readonly Entry[], { whole, subsets }: Styling): CssFile {
  return subsetFor(entries, subsets) ?? whole;
}

export function subsetFor<T extends Pick<Subset, 'covers'>>(
  entries: readonly Entry[],
  subsets: readonly T[],
): T | undefined {
  return subsets.find(({ covers }) => entries.every((entry) => covers.has(entry)));
}

export function slotsOf({ outline }: Pick<Sheet, 'outline'>): Slot[] {
  return allSlotsOf({ sites: [outline.sites] });
}

export function allSlotsOf({ sites }: Pick<Program, 'sites'>): Slot[] {
  return flatMap(sites, (some) => flatMap(some, ({ slots }) => slots));
}

/** Development's styling: every rule, under readable names, in one file. */
export function asCompiled({ preamble, sheets }: Program): Styling {
  const parts = [preamble, ...sheets.map(({ items }) => items)];
  return {
    whole: { name: WHOLE_FILE, parts },
    subsets: [],
    classesOf: compiledClasses,
    isCompact: false,
  };
}

function compiledClasses({ classes }: Slot): readonly string[] {
  return classes;
}

/** One part of a `CssFile` as text. It is printed once, however often it is measured or written. */
export function printedPart(items: readonly Item[], { app }: Program, isCompact: boolean): Printed {
  const print = (): Printed => printItems(items, app.stylesheets, isCompact);
  return app.project.memo.recall('printed', items, [], print);
}
