import { SourceFile } from '../shared/diagnostics/source-file';
import type { ScriptFacts } from './script/facts';
import { readTemplate } from './template/read-template';
import { guessTemplate } from './template/unread-template';

/**
 * Counts what a script's inline templates call among the names that the script uses.
 *
 *     hbs`<StatusBadge />` → the string 'StatusBadge', and a use of any import of that name
 */
export function withInlineTemplates(script: ScriptFacts, { path }: SourceFile): ScriptFacts {
  if (script.inlineTemplates.length === 0) return script;
  // Such a template is not scoped, so to the optimizer it is like any other code that makes elements.
  const facts = {
    ...script,
    touchesDom: true,
    strings: [...script.strings],
    uses: [...script.uses],
  };

  for (const text of script.inlineTemplates) {
    const source = new SourceFile(path, text);
    const read = readTemplate(source);
    const { references, strings, dynamicCalls } =
      read.problems.length > 0 ? guessTemplate(source) : read;
    const starts = dynamicCalls.flatMap((call) => call.starts ?? []);
    facts.strings = facts.strings.concat(
      strings,
      references.map(({ name }) => [name]),
      starts.map((start) => [start, '']),
    );
    facts.uses = facts.uses.concat(
      (text.match(/[\w$]+/g) ?? []).filter((word) => script.bindings.has(word)),
    );
    facts.namesAnyComponent ||=
      dynamicCalls.some((call) => !call.starts) &&
      !references.some(({ form }) => form === 'import');
  }
  return facts;
}
