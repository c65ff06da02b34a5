import {
  expecting,
  expectingBoolean,
  isRecord,
  unknownKey,
  type OptionCheck,
} from '../../project/check-options';
import type { Settings } from '../../project/project';

/** The options of the CSS Blocks language. docs/blocks.md explains each. */
export interface BlockOptions {
  strict?: boolean;
  validations?: Record<string, boolean | Validation>;
  outputMode?: 'BEM' | 'BEM_UNIQUE';
  importer?: Importer;
  importerData?: object;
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

const VALIDATORS = [
  'no-root-classes',
  'no-class-pairs',
  'no-attribute-orphans',
  'no-duplicate-attribute-groups',
  'no-required-resolution',
] as const;

export type Validator = (typeof VALIDATORS)[number];

/** @internal */
export const BLOCK_OPTIONS: Record<keyof BlockOptions, OptionCheck> = {
  strict: expectingBoolean,
  outputMode: expecting(
    (value) => value === 'BEM' || value === 'BEM_UNIQUE',
    'BEM or BEM_UNIQUE',
    `'BEM_UNIQUE'`,
  ),
  importer: expecting(
    (value) =>
      isRecord(value) && [value.identifier, value.import].every((one) => typeof one === 'function'),
    'an object with `identifier` and `import`',
    '{ identifier, import }',
  ),
  importerData: expecting(isRecord, 'an object', '{}'),
  validations(value, key) {
    if (!isRecord(value))
      return expecting(isRecord, 'an object', `{ 'no-class-pairs': false }`)(value, key);
    return Object.entries(value).flatMap(([name, check]) => {
      if (typeof check === 'function') return [];
      return (VALIDATORS as readonly string[]).includes(name)
        ? expectingBoolean(check, name)
        : [unknownKey('validator', name, VALIDATORS)];
    });
  },
};

/** @internal */
export function blockOptionsOf({ options }: Settings): BlockOptions {
  return options as BlockOptions;
}
