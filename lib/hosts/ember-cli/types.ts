// The parts of ember-cli's objects that we use. It publishes no types of its own.
import type { InputNode } from 'broccoli-node-api';
import type { AcceptedPlugin, ProcessOptions } from 'postcss';

export type Tree = InputNode;

export type Trees = Partial<
  Record<'app' | 'public' | 'src' | 'styles' | 'templates' | 'tests', Tree | null>
>;

export interface Ui {
  writeLine(text: string, level?: 'WARNING'): void;
  writeWarnLine(text: string): void;
}

interface AppConfig {
  rootURL?: string;
  EmberENV?: { _TEMPLATE_ONLY_GLIMMER_COMPONENTS?: boolean };
}

export interface EmberProject {
  root: string;
  pkg: { name: string; dependencies?: Record<string, string> };
  ui: Ui;
  addons: Addon[];
  config(env: string): AppConfig;
  dependencies(): Record<string, string>;
  emberCLIVersion(): string;
  isEmberCLIAddon(): boolean;
  /** Only on the ember-cli of module unification's time. */
  isModuleUnification?(): boolean;
}

export interface Addon {
  name: string;
  root: string;
  pkg: { name: string; 'ember-addon'?: { version?: number; 'app-js'?: Record<string, string> } };
  options?: Pick<EmberApp['options'], 'stylegraph' | 'sassOptions'>;
  registry: { load(type: string): { name: string }[] };
  parent: Addon | EmberProject;
  project: EmberProject;
  addons: Addon[];
  treePaths: Record<string, string>;
  moduleName(): string;
  isDevelopingAddon(): boolean;
  cacheKeyForTree(type: string): string | null;
  treeGenerator(location: string): Tree;
  treeFor(type: string): Tree | undefined;
  treeForApp(tree?: Tree): Tree | undefined;
  treeForAddon(tree?: Tree): Tree | undefined;
  treeForAddonStyles?(tree?: Tree): Tree | undefined;
  treeForPublic(tree?: Tree): Tree | undefined;
  treeForStyles?: unknown;
  preprocessJs(tree: Tree, ...rest: unknown[]): Tree;
  compileTemplates(tree: Tree): Tree;
  compileStyles(tree?: Tree): Tree | undefined;
  /** Only on an engine. */
  lazyLoading?: { enabled?: boolean };
  _concatStyles?(type: string, tree: Tree, sourceMaps: unknown): Tree;
  /** Only on ember-cli-autoprefixer. */
  enabled?: boolean;
  /** Only on ember-cli-babel. */
  transpileTree?(tree: Tree, options: object): Tree;
}

/** One of the two stages of ember-cli-postcss. */
export interface PostcssStage {
  enabled?: boolean;
  parser?: ProcessOptions['parser'];
  plugins?: (AcceptedPlugin | { module(options: unknown): AcceptedPlugin; options?: unknown })[];
}

export interface EmberApp {
  name: string;
  env: string;
  project: EmberProject;
  /** Whether this build includes the tests. */
  tests: boolean;
  trees: Trees;
  options: {
    stylegraph?: unknown;
    sassOptions?: {
      includePaths?: string[];
      loadPaths?: string[];
      implementation?: unknown;
      quietDeps?: boolean;
      silenceDeprecations?: string[];
    };
    lessOptions?: { paths?: string[] };
    postcssOptions?: { compile?: PostcssStage; filter?: PostcssStage };
    fingerprint?: { prepend?: string };
    sourcemaps?: { enabled?: boolean; extensions?: string[] };
  };
  registry: { add(type: string, preprocessor: { name: string; toTree(tree: Tree): Tree }): void };
  addonLintTree(type: string, tree: Tree): Tree;
  /** Only on an ember-cli that can build src/ by itself. */
  getSrc?: unknown;
  /** What `app.import()` was given, by the file that it ends up in. */
  _styleOutputFiles: Record<string, string[]>;
  _nodeModules: Map<string, { name: string; path: string }>;
}
