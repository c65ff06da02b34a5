import type { CssPipeline } from './css-pipeline';
import type { Files } from './files';
import type { Options } from './options';
import type { AliasTable } from './resolver/aliases';
import type { RequestKind } from './resolver/lookups';
import type { TrackedFiles } from './watcher';

export type SourceDir = 'src' | 'app' | 'addon';

/** What a build tool knows that the project's files don't say. */
export interface Host {
  /** The app's module prefix. */
  name?: string;
  /** The folder to build. By default `src` if it is a module-unification tree or there is no `app`. */
  sourceDir?: SourceDir;
  /** A package's name, when its components are built for apps that we can't see. */
  library?: string;
  templateOnlyWrapper?: boolean;
  /** Spell out local lookups in templates, for an Ember that no longer does them. */
  expandLocalLookup?: boolean;
  /** The global CSS that the host adds to the page. */
  globalStyles?(): HostStyles;
  /** The modules that addons give the app, by their paths in it, such as `components/x.js`. */
  addonModules?(): string[];
  /** The bundler's aliases, in the form of webpack's `resolve.alias`. */
  aliases?(): AliasTable[];
  /** Where the bundler takes a request that is not relative: a whole path, or another request. */
  resolve?(request: string, importer: string, kind?: RequestKind): Promise<string | undefined>;
  warn?(text: string): void;
  /** @internal Set by a bundler that takes `url(/…)` for a file of the project, or of its public folder. */
  publicFiles?: PublicFiles;
  /** @internal The host's own options, where a dialect may find those of the tool that it replaces. */
  options?: object;
  /** @internal The folders in which addons have built styles for the app's main stylesheet to import. */
  addonStyleFolders?(): string[];
  /** @internal */
  cssPipeline?: CssPipeline;
  /** @internal Whether `cssPipeline` was only read from the app's build config, with no build running. */
  isInferred?: boolean;
  /** @internal */
  progress?: Progress;
  /** @internal Told at the start of each Broccoli build, for a host that watches more than its trees. */
  onBuild?(files: TrackedFiles): void;
  /** @internal Set by the command and the analyzer, which may read an app that another tool still builds. */
  onlyReads?: boolean;
  /** @internal Whether it can give its bundler the rewritten files of other packages. */
  buildsPackages?(): boolean;
  /** @internal Set when it builds the app's tests too: the folder that holds them, from the app's root. */
  testFolder?: string;
  /** @internal Whether it can change the app's finished HTML, as splitting global CSS needs. */
  finishesPage?: boolean;
  /** @internal The bundler that builds an Ember app, if it is not ember-cli itself. */
  bundler?(): 'Embroider' | 'Vite' | undefined;
  /** @internal Laid over the user's options, once those have been checked. */
  overrides?: Options;
  /** @internal Set for a JSX app. */
  jsx?: JsxApp;
}

export interface PublicFiles {
  /** From the project's root. */
  folder?: string;
  /** `/logo.png` → `https://cdn.example/logo.png`. Without an answer, a copy of the file is emitted. */
  urlOf(url: string): string | undefined;
}

/** Says where a JSX app starts, and what its imports mean. */
export interface JsxApp {
  entries(files: Files): JsxEntry[] | Promise<JsxEntry[]>;
  /** Takes and gives whole paths. */
  resolve?(request: string, importer: string): Promise<string | undefined>;
}

export interface JsxEntry {
  name: string;
  requests: string[];
  /** The file that they are read from. */
  importer: string;
}

export interface HostStyles {
  files: string[];
  /** Files that the page may load after the scoped CSS. */
  late?: string[];
  /** Names for any that the host can't find. */
  unread: string[];
}

/** Told what a long piece of work is at, and how far that has come if it can be counted. */
export type Progress = (label: string, done?: number, total?: number) => void;
