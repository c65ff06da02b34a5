import type { Notice, Sheet } from './compile/program';
import type { ReadableNames } from './compile/readable-names';
import type { Graph } from './graph/graph';
import type { App, UnitFacts } from './parse/app';
import type { Parser } from './parse/parser';
import type { ScriptFacts } from './parse/script/facts';
import type { ScriptTree } from './parse/script/read-script';
import type { OptionCheck } from './project/check-options';
import type { Files } from './project/files';
import type { Unit } from './project/layout';
import type { Project, Settings } from './project/project';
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
  /** Those of them that an app may also have in its host's config, as `cssModules` in ember-cli-build.js. */
  hostOptions?: readonly string[];
  /** Options from the config of the tool that it replaces. The app's own take precedence. */
  inheritedOptions?(files: Files, diagnostics: Diagnostic[]): object;
  /** Where those may be written, to point at a mistake in one. */
  configFiles?: readonly string[];
  /** The tool that its users come from: for `ember install`, and to stop a build that still runs it. */
  replaces?: ReplacedTool;

  // Which files are its own.

  /** Of the dialects that say yes, the first gets the unit. */
  owns(unit: Unit, project: Project): boolean;
  /** Marks a stylesheet as its own, as `.block` does `tabs.block.css`. Such a file is never global CSS. */
  suffix?: string;
  /** The app's main stylesheet, if it builds that itself. The host then gets an empty one there. */
  mainStylesheet?(project: Project): string | undefined;
  /** When the option `dialect` names it, a stylesheet beside a template is global CSS, unless it has a suffix. */
  isOnlyInline?: boolean;

  // How it reads stylesheets, and the classes of templates and scripts.

  /** Gets all its units at once, since stylesheets may depend on one another. */
  read(units: readonly Unit[], parser: Parser, diagnostics: Diagnostic[]): Facts;
  /** Gets each script of the app as it is parsed, and may add to its facts. */
  readScript?(tree: ScriptTree, facts: ScriptFacts, source: SourceFile, settings: Settings): void;
  /** If this module has a helper that is our `scopedClass`, the name that it exports it under. */
  scopedClassExportOf?(request: string): string | undefined;

  // What it writes back.

  /**
   * For each unit, the sheets that come into the cascade with it, and under `undefined`, those that
   * come before all others in an order of their own. Their sites say what to write in templates and
   * scripts: new names for the words that are there, or `generated` code.
   */
  compile(facts: Facts, context: CompileContext): Map<Unit | undefined, Sheet[]>;
  /** What tests import from the package that it replaces, and the file of addon/ that stands in. */
  testModules?: Record<string, string>;

  // What an editor may offer.

  /** If an attribute or helper of this name is its own, the classes that it takes in a unit's template. */
  classesFor?(name: string, unit: Unit, facts: Facts): string[] | undefined;
  /** Whether `@dynamic` means something in its stylesheets. */
  hasDynamicTag?: boolean;
}

export interface ReplacedTool {
  /** An app that depends on any of these uses the tool, and is told to remove them. */
  packages: readonly string[];
  /** Those of them that go to work just by being installed. */
  addons?: readonly string[];
  /** What sets the others to work, in a build or Babel config. */
  setUpBy?: RegExp;
  /** A file that both it and this build would process, if there is one. */
  sharedFile(app: App): string | undefined;
  /** Our options, by name, and where in the app's configs to find each. */
  options?: Record<string, CopiedOption>;
  /** What is left to do by hand, once the packages are removed. */
  steps: readonly string[];
}

/** Only plain literals are copied. Of an object, each key that is one. */
export interface CopiedOption {
  /** The property that has it, at any depth: `key: …` or `ENV['key'] = …`. */
  key: string;
  /** Of an object, the only keys to copy, or those to pass over. */
  only?: readonly string[];
  except?: readonly string[];
  /** Its value where no config has it. `version` is that of the first of `packages` that the app has. */
  otherwise?(version: string, files: Files): unknown;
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
  /** A dialect adds to these three. */
  addedFiles: Map<string, string>;
  diagnostics: Diagnostic[];
  notices: Notice[];
}
