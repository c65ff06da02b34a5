import type { Edit } from '../../../compile/program';
import type { Parsed } from '../../../parse/app';
import type { ScriptFacts } from '../../../parse/script/facts';
import { replacing } from './edit';

export const POD_NAMES = 'ember-component-css/pod-names';

/** `import names from 'ember-component-css/pod-names'` → `const names = { "card": "N" }` */
export function podNamesEdits(
  { source, facts }: Parsed<ScriptFacts>,
  table: Record<string, string>,
): Edit[] {
  const written = facts.imports.find(({ request }) => request === POD_NAMES);
  if (!written) return [];
  const code = [...facts.bindings]
    .filter(([, link]) => typeof link === 'object' && link.request === POD_NAMES)
    .map(([local]) => `const ${local} = ${JSON.stringify(table)};`);
  return [replacing(source, written, code.join(' '))];
}
