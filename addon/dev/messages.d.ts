/** From Vite's dev server to the page, after an edit. */
export interface Update {
  /** The new stylesheet's revision. */
  revision: number;
  patches: ClassPatch[];
}

/** From the page to the server, when it starts. */
export interface Hello {
  /** The revision that the page's HTML was made with. */
  revision: number;
}

/** Replaces the classes `from` with `to`, on each element whose `attribute` is less than `revision`. */
export interface ClassPatch {
  attribute: string;
  revision: number;
  from: string[];
  to: string[];
}

/** A stylesheet of a webpack build, with a hash of its text. */
export interface CssVersion {
  file: string;
  version: string;
}
