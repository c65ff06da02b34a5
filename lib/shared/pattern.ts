import { append, upsert } from './collections';

/**
 * Text that is known only in part: the fixed pieces, with anything between them.
 *
 *     'card' → ['card']        tone-{{@t}} → ['tone-', '']
 */
export type Pattern = readonly string[];

export function fits(pattern: Pattern, text: string): boolean {
  const first = pattern[0]!;
  if (pattern.length === 1) return text === first;
  if (!text.startsWith(first)) return false;

  let position = first.length;
  for (const piece of pattern.slice(1, -1)) {
    position = text.indexOf(piece, position);
    if (position < 0) return false;
    position += piece.length;
  }
  return text.slice(position).endsWith(pattern.at(-1)!);
}

/** Joins the parts of a built string, where `undefined` stands for a part that can't be read. */
export function patternOf(parts: readonly (string | undefined)[]): Pattern {
  const pieces = [''];
  for (const part of parts) {
    if (part === undefined) pieces.push('');
    else pieces[pieces.length - 1] += part;
  }
  return pieces;
}

/** The words of a pattern, less those of which nothing is known. */
function wordsOf(pattern: Pattern): Pattern[] {
  return pattern
    .join('\0')
    .split(/[ \t\n\r\f]+/)
    .map((word) => word.split('\0'))
    .filter((word) => word.some(Boolean));
}

/** Answers "does any of these patterns fit?" without trying the exact ones in turn. */
export class PatternSet {
  readonly #exact = new Set<string>();
  readonly #partial = new Map<string, Pattern>();

  constructor(patterns: Iterable<Pattern>) {
    for (const pattern of patterns) {
      if (pattern.length === 1) this.#exact.add(pattern[0]!);
      else this.#partial.set(pattern.join('\0'), pattern);
    }
  }

  has(text: string): boolean {
    if (this.#exact.has(text)) return true;
    for (const pattern of this.#partial.values()) if (fits(pattern, text)) return true;
    return false;
  }
}

/** Values by pattern. A text is tried only against those that have its first or last character. */
export class PatternMap<Value> {
  readonly #exact = new Map<string, Value[]>();
  readonly #partial = new Map<string, Map<string, { pattern: Pattern; values: Value[] }>>();

  add(pattern: Pattern, value: Value): void {
    if (pattern.length === 1) return append(this.#exact, pattern[0]!, value);
    const edge = pattern[0]![0] ?? `…${pattern.at(-1)!.slice(-1)}`;
    const alike = upsert(this.#partial, edge, () => new Map());
    upsert(alike, pattern.join('\0'), () => ({ pattern, values: [] })).values.push(value);
  }

  /** A value comes once for each of its patterns that fits. */
  get(text: string): Value[] {
    let found = this.#exact.get(text) ?? [];
    for (const edge of [text[0]!, `…${text.at(-1)}`, '…'])
      for (const { pattern, values } of this.#partial.get(edge)?.values() ?? [])
        if (fits(pattern, text)) found = found.concat(values);
    return found;
  }
}

/** The words of a string, and the class names in it if it is a selector or a piece of HTML. */
export function namesIn(text: Pattern): Pattern[] {
  const pieces = text.map((piece) => piece.replace(/[^\w\u0080-\uffff-]+/g, ' '));
  const isOneWord = pieces.every((piece, i) => piece === text[i]);
  return isOneWord ? wordsOf(text) : [...wordsOf(text), ...wordsOf(pieces)];
}

/** Whether a pattern says enough of a name. `${a}-${b}` doesn't, as it would fit half of all names. */
export function isTelling(pattern: Pattern): boolean {
  return pattern.length === 1 || /[a-z]{2}/i.test(pattern[0]! + pattern.at(-1));
}

export function tellingNames(patterns: readonly Pattern[]): PatternSet {
  return new PatternSet(patterns.filter(isTelling));
}
