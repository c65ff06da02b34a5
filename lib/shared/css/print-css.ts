import type { SourceFile } from '../diagnostics/source-file';
import {
  printCondition,
  type AtRule,
  type Body,
  type Condition,
  type Item,
  type Origin,
} from './items';
import { printSelectors } from './print-selector';
import { joinMaps, MapBuilder, type MapPiece } from './source-map';

/** Some items as text, with a map from each rule and declaration to where it was written. */
export interface Printed {
  css: string;
  map: MapPiece;
  isAscii: boolean;
}

const CHARSET: AtRule = {
  kind: 'at-rule',
  name: 'charset',
  params: '"UTF-8"',
  conditions: [],
  origin: { file: '', offset: 0 },
};

export function printItems(
  items: readonly Item[],
  sources: ReadonlyMap<string, SourceFile>,
  isCompact: boolean,
): Printed {
  const map = new MapBuilder(sources);
  const css = new Printer(isCompact, map).print(items);
  return { css, map: map.finish(), isAscii: !/[\u0080-\uffff]/.test(css) };
}

/** Makes one file of printed parts. */
export function joinPrinted(name: string, parts: readonly Printed[]): { css: string; map: string } {
  // Without it, a server that names no encoding leaves the browser to guess.
  const needsCharset = !parts.every(({ isAscii }) => isAscii);
  const all = needsCharset ? [printItems([CHARSET], new Map(), false), ...parts] : parts;
  return {
    css: all.map(({ css }) => css).join(''),
    map: joinMaps(
      name,
      all.map(({ map }) => map),
    ),
  };
}

/** Only the text, which is quicker than with a map. */
export function printedText(items: readonly Item[], isCompact = true): string {
  return new Printer(isCompact).print(items);
}

/** How many bytes items come to in production. */
export function printedBytes(items: readonly Item[]): number {
  return Buffer.byteLength(printedText(items));
}

class Printer {
  #css = '';
  #lineStart = 0;
  #depth = 0;
  /** A semicolon that compact output leaves out before `}`. */
  #pending = '';

  constructor(
    private readonly isCompact: boolean,
    private readonly map?: MapBuilder,
  ) {}

  print(items: readonly Item[]): string {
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
    return this.#css + this.#pending;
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
    if (origin) this.map?.add(this.#css.length - this.#lineStart, origin);

    const written = text.replace(/\r\n?/g, '\n') + (this.isCompact ? '' : '\n');
    for (let at = written.indexOf('\n'); at >= 0; at = written.indexOf('\n', at + 1)) {
      this.map?.newLine();
      this.#lineStart = this.#css.length + at + 1;
    }
    this.#css += written;
  }
}
