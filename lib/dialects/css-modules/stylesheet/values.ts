import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Table } from '../module';

/** Values that each use the one before twice would else fill the memory. */
const MOST_ADDED = 1_000_000;

const NAME = String.raw`[\w\u0080-\uffff-]+`;
const WORDS = new RegExp(String.raw`\$?${NAME}`, 'g');
const DEFINITION = new RegExp(String.raw`^(${NAME})(?:\s*:\s*|\s+)(.*)$`, 's');
const IMPORT = new RegExp(String.raw`^(.+?)\s+from\s+("[^"]*"|'[^']*'|${NAME})$`, 's');

/**
 * A module's `@value`s. Its own are put in before names are made local. Imported ones are put in
 * afterwards, so their text stays as the other module has left it.
 *
 *     @value gap: 6px;        @value gap, wide as roomy from './tokens';
 */
export class Values {
  readonly #own = new Map<string, string>();
  readonly #imported = new Map<string, string>();

  /** Reads one `@value`, which may use those before it, and gives the names that it defines. */
  read(params: string, tableAt: (request: string) => Table): string[] {
    const [, list, source] = IMPORT.exec(params) ?? [];
    if (list === undefined) {
      const [, name, value] = DEFINITION.exec(params) ?? [];
      if (name === undefined)
        throw new Refusal("This `@value` can't be read.", 'Write `@value name: text;`.');
      this.#own.set(name, this.withOwn(value!.trim()));
      return [name];
    }

    const request = this.pathOf(source!);
    const table = tableAt(request);
    const items = list.replace(/^\((.*)\)$/s, '$1').split(',');
    return items.map((one) => {
      const [name, alias = name] = one.trim().split(/\s+as\s+/) as [string, string?];
      this.#imported.set(alias, entryOf(table, name, request));
      this.#own.delete(alias);
      return alias;
    });
  }

  isImported(name: string): boolean {
    return this.#imported.has(name);
  }

  /** What follows `from`: a path in quotes, or a value that holds one. */
  pathOf(source: string): string {
    const isValue = this.#own.has(source) || this.#imported.has(source);
    return (isValue ? this.withAll(source) : source).replace(/^["']|["']$/g, '');
  }

  withOwn(text: string): string {
    return replaced(text, this.#own);
  }

  withImported(text: string): string {
    return replaced(text, this.#imported);
  }

  withAll(text: string): string {
    return this.withImported(this.withOwn(text));
  }
}

/** `gap calc(gap * 2) var(--gap)` → `6px calc(6px * 2) var(--gap)` */
function replaced(text: string, values: Table): string {
  if (values.size === 0) return text;
  let added = 0;
  return text.replace(WORDS, (word) => {
    const value = values.get(word) ?? word;
    added += value.length - word.length;
    if (added <= MOST_ADDED) return value;
    throw new Refusal(
      `The \`@value\`s here come to more than ${MOST_ADDED} characters.`,
      'Use a custom property for a value this long.',
    );
  });
}

export function entryOf(table: Table, name: string, request: string): string {
  const entry = table.get(name);
  if (entry !== undefined) return String(entry);
  throw new Refusal(
    `\`${request}\` has no class or value called \`${name}\`.`,
    didYouMean(name, table.keys(), 'Add it there, or remove it here.'),
  );
}
