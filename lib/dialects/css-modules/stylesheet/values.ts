import { Refusal } from '../../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Table } from '../module';

/** Values that each use the one before twice would else fill the memory. */
const MOST_ADDED = 1_000_000;

/** Gives the table of the module that a path names. */
type TableAt = (request: string) => Table;

/**
 * Reads one `@value` into `values`. It may use those before it.
 *
 *     @value gap: 6px;        @value gap, wide as roomy from './tokens';
 */
export function readValue(params: string, values: Map<string, string>, tableAt: TableAt): void {
  const [, list, written] = /^(.+?)\s+from\s+("[^"]*"|'[^']*'|[\w-]+)$/s.exec(params) ?? [];
  if (list === undefined) {
    const [, name, value] = /^([\w-]+)(?:\s*:\s*|\s+)(.*)$/s.exec(params) ?? [];
    if (name === undefined)
      throw new Refusal("This `@value` can't be read.", 'Write `@value name: text;`.');
    values.set(name, withValues(value!.trim(), values));
    return;
  }

  const request = (values.get(written!) ?? written!).replace(/^["']|["']$/g, '');
  const table = tableAt(request);
  for (const one of list.replace(/^\((.*)\)$/s, '$1').split(',')) {
    const [name, alias = name] = one.trim().split(/\s+as\s+/) as [string, string?];
    values.set(alias, entryOf(table, name, request));
  }
}

/** `gap calc(gap * 2) var(--gap)` → `6px calc(6px * 2) var(--gap)` */
export function withValues(text: string, values: ReadonlyMap<string, string>): string {
  if (values.size === 0) return text;
  let added = 0;
  return text.replace(/\$?[\w-]+/g, (word) => {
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
