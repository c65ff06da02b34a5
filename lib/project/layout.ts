import type { SourcePackage } from './source-packages';

/** A component, route, partial or helper: a template with its stylesheet and scripts. */
export interface Unit {
  kind: 'component' | 'route' | 'partial' | 'helper';
  /** `post-card`, `posts/show` */
  name: string;
  /** Where it lives. No two units share one, and it settles any order that is left open. */
  path: string;
  /** Its specifiers without their type: `/my-app/components/post-card` */
  address: string;
  template?: string;
  stylesheet?: string;
  scripts: string[];
  /**
   * Set for a .gjs or .gts file that Ember looks up by another type or name than this unit's, such
   * as a service. The templates in it are components like any other.
   */
  role?: { type: string; name: string };
  /** Set if it is not the app's own, but that of a package which the app builds from source. */
  package?: SourcePackage;
  /** The name under which that package gives it to the app's resolver, if it does. */
  appName?: string;
  /** Where a script would go, for a component that has none. */
  newScript?: string;
  /** Its part of the resolution map: files by specifier. */
  modules: Record<string, string>;
}

/** The files of the source folder, and the little of their contents that a layout depends on. */
export interface Sources {
  paths: readonly string[];
  isStyles(file: string): boolean;
  /** What dialects put before a stylesheet's extension, as in `tabs.block.css`. */
  suffixes: readonly string[];
  /** The stylesheets that reach the page as global CSS, which no template may take for its own. */
  imported: ReadonlySet<string>;
  /** The .gjs and .gts files that have no `<template>`, and so are scripts like any other. */
  templateless: ReadonlySet<string>;
}

/** Which file is what. Each way of laying out an app gives one of these. */
export interface Layout {
  /** The folder that holds the sources: `src`, `app` or `addon`. */
  folder: string;
  /** Sorted by path. */
  units: Unit[];
  /** The part of the resolution map that belongs to no unit: services, models and so on. */
  modules: Record<string, string>;
  /** Templates and scripts that belong to no unit. */
  looseFiles: string[];
  /** Every stylesheet in the source folder. */
  stylesheets: string[];
  /** Stylesheets that belong to no unit and reach the page. */
  globalStyles: string[];
  /** Stylesheets that are scoped, and that also reach the page as they are written. */
  alsoGlobal?: readonly string[];
  /** Pages that the app is rendered into. */
  pages: string[];
  /** The packages whose units are among these. */
  packages?: readonly SourcePackage[];
  /** In a JSX app, where each module is a unit: those that each of the bundler's entries starts from. */
  jsxEntries?: Map<string, Unit[]>;
  /** The component or helper that a template of `from` means by `name`. */
  resolve(name: string, from?: Unit): Unit | undefined;
}

/** Where an app's global stylesheets lie. */
export function stylesFolderOf({ folder }: Pick<Layout, 'folder'>): string {
  return folder === 'src' ? 'src/ui/styles' : `${folder}/styles`;
}

/** The folders whose templates are built: the app's own, and those of its source packages. */
export function sourceFoldersOf({ folder, packages = [] }: Layout): string[] {
  return [folder, ...packages.map((one) => one.folder)];
}

/** The source package that a file is in. */
export function packageOf(file: string, { packages }: Layout): SourcePackage | undefined {
  return packages?.find(({ root }) => file.startsWith(`${root}/`));
}
