import type { Span } from '../../../shared/diagnostics/source-file';

/** Thrown where the scan meets what it isn't sure of. */
export const UNSURE = Symbol('unsure');

/** Anything deeper is left to the parser that has the limits. */
const MOST_SCANNED_LEVELS = 100;

/** A position in a template's text, which starts at `base` in its file. */
export class Cursor {
  index = 0;
  #depth = 0;

  constructor(
    readonly text: string,
    private readonly base: number,
  ) {}

  /** Where it is in the file. */
  get offset(): number {
    return this.base + this.index;
  }

  textOf({ start, end }: Span): string {
    return this.text.slice(start - this.base, end - this.base);
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.index);
  }

  /** Moves past a sticky pattern if it is here, and says whether it was. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.index;
    const isHere = pattern.test(this.text);
    if (isHere) this.index = pattern.lastIndex;
    return isHere;
  }

  /** The same, with the text that it moved past. */
  take(pattern: RegExp): string | undefined {
    const { index } = this;
    return this.skip(pattern) ? this.text.slice(index, this.index) : undefined;
  }

  expect(pattern: RegExp): string {
    return this.take(pattern) ?? giveUp();
  }

  descend(): void {
    if (++this.#depth > MOST_SCANNED_LEVELS) giveUp();
  }

  ascend(): void {
    this.#depth--;
  }
}

export function giveUp(): never {
  throw UNSURE;
}
