// What the page, the app's main script and the loader share where scripts are split.
// lib/split/scripts/ writes the table and the files.

export interface ScriptTable extends HTMLTemplateElement {
  /** The script that the page has added for its URL. It is removed once it has loaded or failed. */
  early?: HTMLScriptElement;
}

/** loader.js's `define`. */
export type Define = (id: string, imports: string[], factory: () => unknown) => void;

/** The global `stylegraphModules`. Each file pushes a function that defines its modules. */
export interface ModuleFiles extends Array<(define: Define) => void> {
  /** Defines a module that is needed before its file has come, or throws. The loader sets it. */
  recover?(id: string): void;
}
