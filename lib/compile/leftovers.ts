import { NONE, upsert } from '../shared/collections';
import { boundsOf, isRule, type Body, type Origin } from '../shared/css/items';
import { isAnyOf, type Selector } from '../shared/css/selector';
import { tokensOf } from '../shared/css/tokens';
import type { Problem } from '../shared/diagnostics/diagnostic';
import type { Sheet } from './program';

const OUR_SYNTAX = /^::?(global|local|deep)$/i;

/**
 * An error for each `:global`, `:local` or `:deep` that is still in a compiled sheet. No dialect has
 * given it a meaning there, and a browser would drop the rule.
 */
export function leftoversIn({ items }: Sheet): [file: string, problem: Problem][] {
  const found = new Map<string, [string, Problem]>();
  const report = ({ file, offset }: Origin, message: string, fix: string): void => {
    const problem = { code: 'invalid-selector' as const, message, fix, offset };
    upsert(found, `${file}:${offset}`, (): [string, Problem] => [file, problem]);
  };
  const checkText = (text: string, origin: Origin): void => {
    const tokens = /:(global|local|deep)/i.test(text) ? tokensOf(text) : NONE;
    const name = tokens.find((token) => OUR_SYNTAX.test(token.text))?.text;
    if (name === undefined) return;
    const fix = 'Remove it, or use it in the selector of a scoped rule, as in `.a :global(.b)`.';
    report(origin, `\`${name}\` has no meaning here, and a browser would ignore the rule.`, fix);
  };
  const checkSelector = (selector: Selector, origin: Origin, mayBeRelative = false): void => {
    if (selector[0]!.combinator && !mayBeRelative) {
      const message = `Nothing stands before \`${selector[0]!.combinator}\` in this selector.`;
      report(origin, message, 'Write the element that it starts from, as in `.a :global(> b)`.');
    }
    for (const { parts } of selector) {
      for (const part of parts) {
        if (part.kind !== 'pseudo') continue;
        checkText(`:${part.name} ${part.argument ?? ''}`, origin);
        for (const inner of part.selectors ?? NONE) checkSelector(inner, origin, !isAnyOf(part));
      }
    }
  };
  const checkBody = (body: Body): void => {
    for (const entry of body) {
      if (!('body' in entry)) continue;
      checkText(entry.prelude, entry.origin);
      checkBody(entry.body);
    }
  };

  for (const item of items) {
    const { conditions, origin } = item;
    for (const { params, bounds } of conditions) if (!bounds) checkText(params, origin);
    for (const selector of boundsOf(conditions)) checkSelector(selector, origin, true);
    if (isRule(item)) {
      for (const selector of item.selectors) checkSelector(selector, origin);
    } else {
      checkText(item.params, origin);
      checkBody(item.body ?? []);
    }
  }
  return [...found.values()];
}
