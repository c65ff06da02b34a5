import { SourceFile } from '../shared/diagnostics/source-file';
import type { ScriptFacts } from './script/facts';
import { readTemplate } from './template/read-template';
import { guessTemplate } from './template/unread-template';

/**
 * Counts what a script's inline templates call among the names that the script uses.
 *
 *     hbs`<StatusBadge />` → the string 'StatusBadge', and a use of any import of that name
 */
export function withInlineTemplates(facts: ScriptFacts, { path }: SourceFile): ScriptFacts {
  for (const text of facts.inlineTemplates) {
    // Such a template is not scoped, so to the optimizer it is like any other code that makes elements.
    facts.touchesDom = true;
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
      (text.match(/[\w$]+/g) ?? []).filter((word) => facts.bindings.has(word)),
    );
    facts.namesAnyComponent ||=
      dynamicCalls.some((call) => !call.starts) &&
      !references.some(({ form }) => form === 'import');
  }
  return facts;
}
