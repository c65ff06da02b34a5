/** What `stylegraph verify` can call in a page. Arguments and results are plain data. */
export interface InPage {
  watchPage(): void;
  isQuiet(quietMs: number): Promise<boolean>;
  readState(): PageState;
  startTransition(url: string): void;
  takeSnapshot(properties: string[]): string;
  readPageCss(texts: Record<string, string>): PageCss;
  linkedStylesheets(): string[];
  readSubsets(): Subsets | undefined;
  whenIdleEnds(tableId: string): Promise<void>;
  linkWhole(): Promise<void>;
  unlinkWhole(): Promise<void>;
  missedRules(texts: Record<string, string>): MissedRule[];
  classesOnPage(): string[];
  watchMisses(): void;
  readRest(): Rest | undefined;
  evaluatedAmong(ids: string[]): string[];
}

/** The script with all the modules that a page may start without. */
export interface Rest {
  /** Its URL, without the query. */
  file: string;
  /** Whether the page asks for it only because it is idle. */
  isIdle: boolean;
}

/** The moment at which a page asks for a module that hasn't come. */
export interface FirstMiss {
  id: string;
  /** All the modules that haven't come. */
  stubs: string[];
  /** Where the router is, or is going. */
  route?: string;
}

/** About a page that has only a subset of its CSS. */
export interface Subsets {
  /** The URLs of the files that will take its place, without their queries. */
  whole: string[];
  /** Whether the page asks for them only because it is idle. */
  isIdle: boolean;
  /** Whether it may never ask. */
  isOnDemand: boolean;
}

/** A rule of the whole that matches in the page, with the one selector of it that the subset lacks. */
export interface MissedRule {
  /** The path of its stylesheet. */
  sheet: string;
  selector: string;
  declarations: string;
  /** The selector's classes that some element has. */
  classes: string[];
  /** The `index` in the last snapshot of the first element that it matches. */
  index: number;
}

/** An element, or one of its pseudo-elements, with its computed styles. */
export interface Box {
  /** Its element's index in document order. */
  index: number;
  /** The index in the snapshot of the box that it inherits from. */
  parent: number;
  /** `main > ul > li`: the same in both builds, if they render the same. */
  path: string;
  /** `li#first.post-list__item` */
  label: string;
  pseudo: string;
  /** `property: value`, one to a line. */
  styles: string;
  /** The start of its text, which tells it from its siblings. */
  text?: string;
  /** The properties that a script keeps changing in its `style` attribute. */
  scripted?: string[];
}

/** What the stylesheets of a page say, as far as a comparison needs to know. */
export interface PageCss {
  /** Each longhand that a rule or a `style` attribute sets. Any other differs only as a result of these. */
  properties: string[];
  /** Those that the size of the window can change. */
  onResize: string[];
  /** Those that `:hover` can change, and those that `:focus`, `:focus-visible` and `:focus-within` can. */
  onHover: string[];
  onFocus: string[];
  /** The full names of the cascade layers, weakest first among siblings. */
  layers: string[];
  /** The properties that each `@keyframes` animates, by its name. */
  keyframes: Record<string, string>;
}

export interface PageState {
  url: string;
  route?: string;
  isBlank: boolean;
  /** Whether it has an Ember router that follows the URL. */
  canTransition: boolean;
}
