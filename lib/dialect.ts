import type { ClassReference, Edit, Notice, Sheet, Site } from './compile/program';
import type { ReadableNames } from './compile/readable-names';
import type { Graph } from './graph/graph';
import type { App, UnitFacts } from './parse/app';
import type { Parser } from './parse/parser';
import type { ScriptFacts } from './parse/script/facts';
import type { ScriptTree } from './parse/script/read-script';
import type { OptionCheck } from './project/check-options';
import type { Files } from './project/files';
import type { Host } from './project/host';
import type { Unit } from './project/layout';
import type { Options } from './project/options';
import type { Project, Settings } from './project/project';
import type { Item } from './shared/css/items';
import type { Diagnostic } from './shared/diagnostics/diagnostic';
import type { SourceFile } from './shared/diagnostics/source-file';

/**
 * One way of writing styles: plain CSS, CSS Blocks, and so on. A dialect turns its own files into
 * sheets and sites, which mean the same whoever made them. All later steps see only those.
 */
export interface Dialect<Facts extends DialectFacts = DialectFacts> {
  /** What the option `dialect` calls it. */
  name: string;

  // Its options.

  options?: Record<string, OptionCheck>;
  /** Adds the options that an app still has in the config of the tool that it replaces. */
  inheritOptions?(own: Options, context: InheritContext): Options;
  /** The tool that its users come from: for `stylegraph init`, and to stop a build that still runs it. */
  replaces?: ReplacedTool;

  // Which files are its own.

  /** Of the dialects that say yes, the first gets the unit. */
  owns(unit: Unit, project: Project): boolean;
  stylesheets?: StylesheetTraits;

  // How it reads stylesheets, and the classes of templates and scripts.

  /** Gets all its units at once, since stylesheets may depend on one another. */
  read(units: readonly Unit[], parser: Parser, diagnostics: Diagnostic[]): Facts;
  /** Gets each script of the app as it is parsed, and may add to its facts. */
  readScript?(tree: ScriptTree, facts: ScriptFacts, source: SourceFile, settings: Settings): void;

  // What it writes back.

  compile(facts: Facts, context: CompileContext): Compiled;

  // What an editor may offer.

  /** If an attribute or helper of this name is its own, the classes that it takes in a unit's template. */
  classesFor?(name: string, unit: Unit, facts: Facts): string[] | undefined;
}

/** How a dialect's stylesheets differ from an ordinary one beside a template. */
export interface StylesheetTraits {
  /** Marks a stylesheet as its own, as `.block` does `tabs.block.css`. Such a file is never global CSS. */
  suffix?: string;
  /** The app's main stylesheet, if it builds that itself. The host then gets an empty one there. */
  main?(project: Project): string | undefined;
  /** When the option `dialect` names it, a stylesheet beside a template is global CSS, unless it has a suffix. */
  areOnlyInline?: boolean;
  /**
   * Where the stylesheet may lie that it scopes to a template even if it is imported. A dialect that says
   * so leaves every import alone, so that stylesheet is then global as well, and any other only global.
   */
  alwaysScoped?(settings: Settings): ((template: string) => string[]) | undefined;
  /** Whether `@dynamic` means something in them. */
  haveDynamicTag?: boolean;
}

export interface InheritContext {
  files: Files;
  host: Host;
  diagnostics: Diagnostic[];
  /** Gives the valid options, and reports the others. `configFiles` are where those may be written. */
  checked(options: object, configFiles?: readonly string[]): Options;
}

export interface ReplacedTool {
  /** An app that depends on any of these uses the tool, and is told to remove them. */
  packages: readonly string[];
  /** Those of them that go to work just by being installed. */
  addons?: readonly string[];
  /** What sets the others to work, in a build or Babel config. */
  setUpBy?: RegExp;
  /** Whether an app with none of the packages has the same feature from its bundler, and what to call that. */
  builtIn?(files: Files): string | undefined;
  /** A file that both it and this build would process, if there is one. */
  sharedFile(app: App): string | undefined;
  /** Turns its options into ours, which go in the file `config`. */
  moveOver(old: OldSetup, config: string): Move;
  /** Its key in ember-cli-build.js, if `inheritOptions` reads that. Under Vite, the user is told to move it. */
  hostOption?: string;
  /** If this module of it has a helper that is our `scopedClass`, the name of that export. */
  scopedClassExportOf?(request: string): string | undefined;
  /** What tests import from it, and the file of addon/ that stands in once it is removed. */
  testModules?: Record<string, string>;
}

/** What a project's configs say of the tool that it moves from. They are read, and never run. */
export interface OldSetup {
  files: Files;
  /** That of the first of the tool's `packages`. One that is not exact is the lowest of a range. */
  version?: { number: string; isExact: boolean };
  /** Each `key: …` and `x.key = …`, at any depth of any config. */
  find(key: string): OldOption[];
  /** Its value, or of an object, each key that has one. The user is told to put the rest under `to`. */
  copy(option: OldOption | undefined, to: string, except?: readonly string[]): unknown;
  /** The first line of a config that has it: `vite.config.mjs:4` */
  placeOf(pattern: RegExp): string | undefined;
}

export interface OldOption {
  /** Empty for a spread or a computed key. */
  key: string;
  /** For messages: "`cssModules.extension` in ember-cli-build.js:4" */
  label: string;
  /** Absent unless all of it is a literal. */
  value?: unknown;
  /** The properties of an object. */
  inner?: OldOption[];
}

export interface Move {
  /** Those that are undefined or empty are left out. */
  options: object;
  /** What is left to do by hand. Only strings count, so a step can be written `condition && '…'`. */
  steps: (string | false | undefined)[];
}

/** What a dialect has read. It may add fields, for its own `compile`. */
export interface DialectFacts {
  units: ReadonlyMap<Unit, UnitFacts>;
  /** Its stylesheets that may serve many templates, or lie beside none. */
  stylesheets?: readonly string[];
  /** Classes that it puts on the page under fixed names, which nothing else may be given. */
  fixedClasses?: readonly string[];
}

export interface CompileContext {
  app: App;
  graph: Graph;
  names: ReadableNames;
  /** A dialect adds to these two. */
  addedFiles: Map<string, string>;
  diagnostics: Diagnostic[];
}

/** By the unit that they come into the cascade with. Those under `undefined` come before all others. */
export type ByUnit<T> = ReadonlyMap<Unit | undefined, readonly T[]>;

export interface Compiled {
  sheets: ByUnit<Sheet>;
  /** All of the app's units, if their order in the cascade is not that of the graph. */
  order?: readonly Unit[];
  /** The rules that it leaves in templates, as `<style>` elements. */
  inPage?: readonly Item[];
  /** The sites that no sheet's outline has, since their classes may be from any of the sheets. */
  sites?: ByUnit<Site>;
  /** Changes to templates and scripts that put no class of a sheet there. */
  edits?: readonly Edit[];
  /** Where its own syntax names classes, outside selectors and `class`. */
  references?: readonly ClassReference[];
  notices?: readonly Notice[];
}
