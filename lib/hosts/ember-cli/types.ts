// The parts of ember-cli's objects that we use. It publishes no types of its own.
import type { InputNode } from 'broccoli-node-api';

export type Tree = InputNode;

export type Trees = Partial<Record<'app' | 'src' | 'styles' | 'tests', Tree | null>>;

export interface Ui {
  writeLine(text: string, level?: 'WARNING'): void;
  writeWarnLine(text: string): void;
}

export interface AppConfig {
  rootURL?: string;
  EmberENV?: { _TEMPLATE_ONLY_GLIMMER_COMPONENTS?: boolean };
}

export interface Project {
  root: string;
  ui: Ui;
  addons: Addon[];
  config(env: string): AppConfig;
  isEmberCLIAddon(): boolean;
  /** Only on the ember-cli of module unification's time. */
  isModuleUnification?(): boolean;
}

export interface Addon {
  name: string;
  root: string;
  pkg: { 'ember-addon'?: { version?: number } };
  parent: Addon | Project;
  project: Project;
  addons: Addon[];
  treePaths: Record<string, string>;
  treeForStyles?: unknown;
  treeForAddonStyles?: unknown;
}

export interface EmberApp {
  name: string;
  env: string;
  project: Project;
  /** Whether this build includes the tests. */
  tests: boolean;
  trees: Trees;
  options: { stylegraph?: unknown; sourcemaps?: { enabled?: boolean; extensions?: string[] } };
  addonLintTree(type: string, tree: Tree): Tree;
  /** Only on an ember-cli that can build src/ by itself. */
  getSrc?: unknown;
  /** What `app.import()` was given, by the file that it ends up in. */
  _styleOutputFiles: Record<string, string[]>;
  _nodeModules: Map<string, { name: string; path: string }>;
}
