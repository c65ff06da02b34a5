import { upsert } from '../../shared/collections';
import type { AtRule, Declaration, Origin, Rule } from '../../shared/css/items';
import type { Part } from '../../shared/css/selector';
import type { DiagnosticCode } from '../../shared/diagnostics/diagnostic';

/** One stylesheet of the CSS Blocks language. */
export interface Block {
  file: string;
  name: string;
  /** By key: `:scope`, `.tab`, `.tab[open]`, `.tab[size=s]`. */
  styles: Map<string, Style>;
  imports: Map<string, Block>;
  exports: Map<string, Block>;
  /** Every block that it brings into the build, named or not. */
  dependencies: Set<Block>;
  base?: Block;
  /** The keys of the root's states that importers may use as context. */
  globals: Set<string>;
  items: (BlockRule | AtRule)[];
  /** What `@block-debug` asks to be shown, and where. */
  debugs: { block: Block; channel: string }[];
}

/** The root, a class, or a state of either. Each becomes one class. */
export interface Style extends StylePath {
  block: Block;
  key: string;
  aliases: string[];
  /** Other blocks' styles that an element gets along with this one. */
  composes: Style[];
  /** The rules that have it as their key. */
  rules: BlockRule[];
}

export interface StylePath {
  /** `:scope`, or a class with its dot. */
  owner: string;
  state?: string;
  value?: string;
}

/** Has one selector, whose styles stand in it as `StylePart`s. */
export interface BlockRule extends Rule {
  /** The selectors that were written in one list with it, itself included. */
  list: BlockRule[];
  keyStyles: Style[];
  /** The pseudo-element that it styles, if any. */
  box: string;
  resolutions: Resolution[];
}

export type StylePart = Extract<Part, { kind: 'class' }> & { style: Style };

/** `color: resolve("pill.text")` */
export interface Resolution {
  property: string;
  /** The style that was named, as each block of its lineage declares it. */
  others: Style[];
  /** Whether the other style wins. */
  yields: boolean;
  isInherited: boolean;
  origin: Origin;
}

export const ROOT = ':scope';

export type Report = (code: DiagnosticCode, origin: Origin, message: string, fix: string) => void;

export function keyOfPath({ owner, state, value }: StylePath): string {
  return state === undefined
    ? owner
    : `${owner}[${state}${value === undefined ? '' : `=${value}`}]`;
}

/** `tabs.tab[open]` */
export function labelOf({ block, key }: Style): string {
  return block.name + key;
}

export function declare(block: Block, path: StylePath): Style {
  const { owner, state, value } = path;
  const key = keyOfPath(path);
  if (state !== undefined) declare(block, { owner });
  const make = (): Style => ({
    owner,
    state,
    value,
    block,
    key,
    aliases: [],
    composes: [],
    rules: [],
  });
  return upsert(block.styles, key, make);
}

/** A block and those that it extends, nearest first. */
export function lineageOf(block: Block): Block[] {
  return block.base ? [block, ...lineageOf(block.base)] : [block];
}

/** A style at each level that declares it, nearest first. */
export function lookUp(block: Block, path: StylePath): Style[] {
  const key = keyOfPath(path);
  return lineageOf(block)
    .map(({ styles }) => styles.get(key))
    .filter((style) => style !== undefined);
}

export function allStyles(block: Block): Style[] {
  return lineageOf(block).flatMap(({ styles }) => [...styles.values()]);
}

export function areRelated(a: Block, b: Block): boolean {
  return lineageOf(a).includes(b) || lineageOf(b).includes(a);
}

export function isStylePart(part: Part): part is StylePart {
  return 'style' in part;
}

export function valuesOf(declarations: readonly Declaration[]): string {
  return declarations
    .map(({ property, value, isImportant }) => `${property}:${value}:${isImportant}`)
    .join(';');
}

/** The fixed class names that `block-alias` gives. */
export function aliasesIn(blocks: readonly Block[]): string[] {
  return blocks.flatMap(({ styles }) => [...styles.values()].flatMap(({ aliases }) => aliases));
}
