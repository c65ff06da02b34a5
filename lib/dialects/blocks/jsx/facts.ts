import type { Span } from '../../../shared/diagnostics/source-file';

/** How a module of a JSX app names the styles of blocks. No block has been looked at yet. */
export interface JsxFacts {
  imports: BlockImport[];
  uses: ClassUse[];
}

export interface BlockImport {
  request: string;
  offset: number;
  /** The block's exports, by the names that the module gives them. */
  names: [local: string, exported: string][];
}

/** An expression that gives classes. */
export interface ClassSource extends Span {
  value: ClassValue;
}

/** A place where classes go: an attribute, an assignment, or a variable that several of those share. */
export interface ClassUse extends ClassSource {
  /** Its element, or else what it is assigned to. */
  name: string;
  /** The index of the tag that gets these classes. Without one, they may end up on any element. */
  tag?: number;
  /** How it stands in the code. One that is `added` has no attribute yet, and `spelling` says which to add. */
  form: 'expression' | 'appended' | 'attribute' | 'added' | 'added before a spread';
  spelling?: string;
  /** Whether it is all of an element's classes, so that a state in it needs its class there too. */
  isWhole: boolean;
}

export type ClassValue =
  | { kind: 'text'; text: string }
  | { kind: 'code'; code: Span }
  /** One style, or the keys of a call of obj-str. */
  | { kind: 'styles'; entries: StyleEntry[] }
  | { kind: 'joined'; parts: ClassValue[] }
  | { kind: 'choice'; test: Dynamic; whenTrue: ClassValue; whenFalse: ClassValue }
  /** `given || tabs.tab` */
  | { kind: 'fallback'; test: Dynamic; operator: string; otherwise: ClassValue }
  /** One that is not shared is part of the one use that it has. */
  | { kind: 'variable'; name: Dynamic; source: ClassSource; isShared: boolean };

/** An expression that stays where it is written, and decides a choice when it runs. */
export interface Dynamic extends Span {
  choice: number;
}

export interface StyleEntry {
  style: StyleReference;
  test: boolean | Dynamic;
}

/** `tabs`, `tabs.tab`, `tabs.open()`, `tabs.tab.size(size)` */
export interface StyleReference {
  local: string;
  className?: string;
  state?: string;
  value?: string | number | boolean | Dynamic;
  offset: number;
}
