/** The options of the CSS Blocks language. docs/blocks.md explains each. */
export interface BlockOptions {
  strict?: boolean;
  validations?: Record<string, boolean | Validation>;
  outputMode?: 'BEM' | 'BEM_UNIQUE';
  /** Folders by the name that imports of blocks may start with. */
  aliases?: Record<string, string>;
  importer?: Importer;
  importerData?: object;
  disablePreprocessChaining?: boolean;
  maxConcurrentCompiles?: number;
}

/** A check of the app's own, for each element of a block's template. */
export type Validation = (
  element: ElementAnalysis,
  analysis: { elements: ElementAnalysis[] },
  fail: (message: string) => void,
) => void;

/** An element's styles, as plain data. A style is spelled `tabs.tab[size=s]` or `tabs:scope`. */
export interface ElementAnalysis {
  /** Its tag or helper name. */
  name: string;
  /** Where it starts in its file. */
  offset: number;
  static: string[];
  dynamic: string[];
  /** Groups of dynamic styles, of which it has at most one at a time. */
  exclusive: string[][];
}

/** The part of CSS Blocks' importer interface that is called. `config` holds `importerData`. */
export interface Importer {
  identifier(from: string, request: string, config: object): string;
  import(identifier: string, config: object): ImportedFile | Promise<ImportedFile>;
  filesystemPath?(identifier: string, config: object): string | null;
  debugIdentifier?(identifier: string, config: object): string;
}

export interface ImportedFile {
  contents: string;
  /** `css`, `scss` and so on. */
  syntax?: string;
  defaultName?: string | null;
}
