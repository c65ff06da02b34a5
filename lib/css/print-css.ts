import {
  GenMapping,
  maybeAddSegment,
  setSourceContent,
  toEncodedMap,
} from '@jridgewell/gen-mapping';
import { type Body, type Condition, type Item, type Origin, printCondition } from './items';
import { printSelectors } from './print-selector';
import type { SourceFile } from '../diagnostics/source-file';

export interface PrintedCss {
  css: string;
  map: string;
}

/** Prints items, and a source map from each rule and declaration to where it was written. */
export function printCss(
  name: string,
  items: readonly Item[],
  sources: ReadonlyMap<string, SourceFile>,
  isCompact: boolean,
): PrintedCss {
  const plain = new Printer(name, sources, isCompact).print(items, '');
  // Without it, a server that names no encoding leaves the browser to guess.
  const needsCharset = /[\u0080-\uffff]/.test(plain.css);
  return needsCharset
    ? new Printer(name, sources, isCompact).print(items, '@charset "UTF-8"')
    : plain;
}

/** How many bytes items come to in production. */
export function sizeOf(items: readonly Item[]): number {
  return Buffer.byteLength(printCss('', items, new Map(), true).css);
}

class Printer {
  readonly #map: GenMapping;
  readonly #mapped = new Set<SourceFile>();
  #css = '';
  #line = 0;
  #lineStart = 0;
  #depth = 0;
  /** A semicolon that compact output leaves out before `}`. */
  #pending = '';

  constructor(
    name: string,
    private readonly sources: ReadonlyMap<string, SourceFile>,
    private readonly isCompact: boolean,
  ) {
    this.#map = new GenMapping({ file: name });
  }

  print(items: readonly Item[], charset: string): PrintedCss {
    if (charset) this.statement(charset);
    let open: string[] = [];
    for (const item of items) {
      if (item.kind === 'rule' && item.declarations.length === 0) continue;
      open = this.enter(
        open,
        item.conditions.map((condition) => this.condition(condition)),
      );
      if (item.kind === 'rule') {
        this.block(printSelectors(item.selectors, this.isCompact), item.declarations, item.origin);
      } else if (item.body) {
        this.block(printCondition(item), item.body, item.origin);
      } else {
        this.statement(printCondition(item), item.origin);
      }
    }
    this.enter(open, []);
    for (const { path, text } of this.#mapped) setSourceContent(this.#map, path, text);
    return { css: this.#css + this.#pending, map: JSON.stringify(toEncodedMap(this.#map)) };
  }

  private condition({ name, params, bounds }: Condition): string {
    if (!bounds?.from && !bounds?.to) return printCondition({ name, params });
    const from = bounds.from ? ` (${printSelectors(bounds.from, this.isCompact)})` : '';
    const to = bounds.to ? ` to (${printSelectors(bounds.to, this.isCompact)})` : '';
    return `@${name}${from}${to}`;
  }

  /** Closes and opens at-rules, so that neighbours under the same ones share them. */
  private enter(open: readonly string[], wanted: string[]): string[] {
    let shared = 0;
    while (shared < open.length && open[shared] === wanted[shared]) shared++;
    for (let i = shared; i < open.length; i++) this.close();
    for (const prelude of wanted.slice(shared)) this.open(prelude);
    return wanted;
  }

  private block(prelude: string, body: Body, origin: Origin): void {
    this.open(prelude, origin);
    for (const entry of body) {
      if ('body' in entry) {
        this.block(entry.prelude, entry.body, entry.origin);
        continue;
      }
      const { property, value, isImportant } = entry;
      const space = this.isCompact ? '' : ' ';
      const joint = property.startsWith('@') ? ' ' : `:${value === '' ? ' ' : space}`;
      this.statement(
        property + joint + value + (isImportant ? `${space}!important` : ''),
        entry.origin,
      );
    }
    this.close();
  }

  private statement(text: string, origin?: Origin): void {
    this.write(this.isCompact ? text : `${text};`, origin);
    if (this.isCompact) this.#pending = ';';
  }

  private open(prelude: string, origin?: Origin): void {
    this.write(prelude + (this.isCompact ? '{' : ' {'), origin);
    this.#depth++;
  }

  private close(): void {
    this.#depth--;
    this.#pending = '';
    this.write(this.#depth > 0 || this.isCompact ? '}' : '}\n');
  }

  private write(text: string, origin?: Origin): void {
    this.#css += this.isCompact ? this.#pending : '  '.repeat(this.#depth);
    this.#pending = '';
    const source = origin && this.sources.get(origin.file);
    if (source) {
      const { line, column } = source.positionAt(origin.offset);
      const generated = this.#css.length - this.#lineStart;
      maybeAddSegment(this.#map, this.#line, generated, source.path, line - 1, column - 1);
      this.#mapped.add(source);
    }

    const written = text.replace(/\r\n?/g, '\n') + (this.isCompact ? '' : '\n');
    for (let at = written.indexOf('\n'); at >= 0; at = written.indexOf('\n', at + 1)) {
      this.#line++;
      this.#lineStart = this.#css.length + at + 1;
    }
    this.#css += written;
  }
}
