import type { AcceptedPlugin } from 'postcss';

export const PASSES = [
  'prune',
  'resolve',
  'overrides',
  // `cluster` does its work. It is still accepted, and changes nothing.
  'fold',

  'cluster',
  'order',
  'names',
  'values',
  'keyframes',
] as const;

export type Pass = (typeof PASSES)[number];

export type Env = 'development' | 'production';

export type Preprocessor = (
  path: string,
  content: string,
  options: Options,
  sourceMap?: object | string,
) => Preprocessed | Promise<Preprocessed>;

export interface Preprocessed {
  content: string;
  sourceMap?: object | string;
  /** The other files that it read. A change to one runs it again. */
  dependencies?: string[];
  /** @internal Those of them whose rules it put in the place of an `@import`. */
  imported?: string[];
  /** @internal It also runs again when a file that fits one of these is added, changed or removed. */
  folders?: { location: string; glob: string }[];
  /** @internal Each at a place in its input, or in a file that it read. */
  warnings?: { message: string; location: string; line: number; column: number }[];
}

/** The core's options. A dialect may add its own. docs/options.md explains each. */
export interface Options {
  /** Components that are rendered from outside the app's routes. */
  entries?: string[];
  /** `false` ships the development output; an object turns single passes off. */
  optimize?: boolean | Partial<Record<Pass, boolean>>;
  /** Names classes so that an edit changes few templates, and visitors keep their cached scripts. */
  stableNames?: boolean;
  /** `false` keeps production's CSS in one file. An object splits scoped CSS, and what it names. */
  split?: boolean | { global?: boolean; components?: boolean };
  /** Classes that come from data, and so may be on any page: names, patterns with `*`, or RegExps. */
  dynamicClasses?: (string | RegExp)[];
  /** `false` fetches the whole CSS only when a transition needs it, and not once the page is idle. */
  loadRest?: boolean;
  /** The gzipped bytes that a split must save the median first visit. 0 gives each route its exact file. */
  minChunkBytes?: number;
  /** Leaves the components and helpers that no entry reaches out of production's JavaScript. */
  prune?: boolean;
  /** `false` puts no inline script in the page, for a content security policy that the build can't see. */
  inlineScript?: boolean;
  /** Files or folders of global CSS that the build would not find by itself. */
  globalStyles?: string[];
  /** Packages to build from their sources as part of the app, besides the linked ones that list ember-stylegraph. */
  packages?: string[];
  /** By extension: a function, or a list of PostCSS plugins. The one for `css` runs after any other. */
  preprocessors?: Record<string, Preprocessor | AcceptedPlugin[]>;
  /** Whose rules of scoping to follow. */
  dialect?: string;
  /** With the dialect `ember-scoped-css`, what the app had of that package. */
  scopedCss?: {
    /** Such as `3.5.2`. Stylesheets then mean what they meant to that version. */
    version?: string;
    /** The folders that it scoped besides components/, templates/ and routes/. */
    additionalRoots?: string[];
  };
  /** Folders by the name that an import may start with. */
  aliases?: Record<string, string>;
  /** `true` keeps the preprocessor for `css` from running after another. */
  disablePreprocessChaining?: boolean;
  maxConcurrentCompiles?: number;
  /** For `stylegraph check`: the most gzipped bytes of scoped CSS for a first visit, by route. `*` is any other. */
  budgets?: Record<string, number>;
  /** The same for all CSS that a first visit waits for, with vendor and global CSS. */
  pageBudgets?: Record<string, number>;
  /** A cascade layer to put all scoped CSS in. */
  layerName?: string | false;
}

/** The passes to run. Nothing, when the output is to stay as it is in development. */
export function passesFor({ optimize = true }: Options, env: Env): ReadonlySet<Pass> | undefined {
  if (env !== 'production' || optimize === false) return undefined;
  return new Set(PASSES.filter((pass) => optimize === true || optimize[pass] !== false));
}

export function splitsGlobalCss({ split }: Options): boolean {
  return typeof split === 'object' && split.global === true;
}

export function splitsComponents({ split }: Options): boolean {
  return typeof split === 'object' && split.components === true;
}
