import type * as t from '@babel/types';
import { hasInlineStyles } from '../../project/file-kinds';
import { SourceFile, type Span } from '../../shared/diagnostics/source-file';
import type { TemplateFacts } from '../template/facts';
import { readTemplate, readTemplates } from '../template/read-template';
import { guessTemplate } from '../template/unread-template';
import type { ScriptFacts } from './facts';
import { importedNameOf } from './requests';
import { stringOf } from './syntax';

const COMPILERS = /^(hbs|precompileTemplate|compileTemplate)$/;
const COMPILER_PACKAGES = /htmlbars|^@ember\/template-compil/;

/** The text in ``hbs`…` ``, `precompileTemplate('…')` or Ember's `template('…')`. */
export function inlineTemplateIn(
  node: t.Node,
  bindings: ScriptFacts['bindings'],
): string | undefined {
  const [callee, text] =
    node.type === 'TaggedTemplateExpression'
      ? [node.tag, node.quasi]
      : node.type === 'CallExpression'
        ? [node.callee, node.arguments[0]]
        : [];
  if (!callee || !text) return undefined;
  const link = callee.type === 'Identifier' ? bindings.get(callee.name) : undefined;
  const isCompiler =
    COMPILERS.test(importedNameOf(callee, bindings) ?? '') ||
    (typeof link === 'object' && COMPILER_PACKAGES.test(link.request));
  return isCompiler ? stringOf(text)?.join('') : undefined;
}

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

/** Those of a script's inline templates that have a `<style scoped>`, and stand as they are in backticks. */
export function readInline(source: SourceFile, { inlineTemplates }: ScriptFacts): TemplateFacts {
  const spans: Span[] = [];
  for (const text of new Set(inlineTemplates.filter((text) => hasInlineStyles({ text })))) {
    const quoted = `\`${text}\``;
    for (let at = source.text.indexOf(quoted); at >= 0; at = source.text.indexOf(quoted, at + 1))
      spans.push({ start: at + 1, end: at + 1 + text.length });
  }
  return readTemplates(
    source,
    spans.sort((a, b) => a.start - b.start),
  );
}
