import { Refusal } from '../../../shared/diagnostics/refusal';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Table } from '../module';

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
  return values.size === 0 ? text : text.replace(/\$?[\w-]+/g, (word) => values.get(word) ?? word);
}

export function entryOf(table: Table, name: string, request: string): string {
  const entry = table.get(name);
  if (entry !== undefined) return String(entry);
  throw new Refusal(
    `\`${request}\` has no class or value called \`${name}\`.`,
    didYouMean(name, table.keys(), 'Add it there, or remove it here.'),
  );
}
