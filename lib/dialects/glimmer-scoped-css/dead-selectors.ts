import { isPossible, type Matcher } from '../../compile/matcher';
import type { SourceRule } from '../../parse/stylesheet/facts';
import { groupBy } from '../../shared/collections';
import { printParts } from '../../shared/css/print-selector';
import type { Compound, Part, Selector } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';

export function canMatch(selector: Selector, matcher: Matcher): boolean {
  return !selector.some(isMarkedRoot) && isPossible(matcher.selector(selector));
}

/** A problem, with its file, for each written selector of which nothing that it comes to can match. */
export function deadSelectors(
  rules: readonly SourceRule[],
  matcher: Matcher,
): [file: string, problem: Problem][] {
  const all = rules.flatMap(({ selectors, written, origin: { file } }) =>
    selectors.map((selector, i) => ({ selector, file, ...written[i]! })),
  );
  return [...groupBy(all, ({ file, offset }) => `${file}:${offset}`).values()]
    .filter((same) => !same.some(({ selector }) => canMatch(selector, matcher)))
    .map(([first]) => {
      const { selector, file, text, offset } = first!;
      const [reason, fix] = explain(selector, matcher);
      const message = `\`${text}\` never matches: ${reason}.`;
      return [file, { code: 'unused-rule', message, fix, offset }];
    });
}

function explain(selector: Selector, matcher: Matcher): [reason: string, fix: string] {
  if (selector.some(isMarkedRoot)) {
    return [
      'glimmer-scoped-css scopes it to this template, but the root of the page is not in any template',
      'Remove it, or write `:global(:root)` to style the page.',
    ];
  }
  const culprit = selector.find((compound) => !isPossible(matcher.compound(compound)));
  const written = printParts(culprit?.parts.filter((part) => !isMarker(part)) ?? []) || '*';
  return [
    culprit
      ? `no element of this template is \`${written}\``
      : 'its elements are never arranged that way',
    'Remove it. If it is for an element of another template, wrap that part in `:deep(…)`.',
  ];
}

function isMarkedRoot({ parts }: Compound): boolean {
  return (
    parts.some(isMarker) && parts.some((part) => part.kind === 'pseudo' && part.name === 'root')
  );
}

function isMarker(part: Part): boolean {
  return part.kind === 'attribute' && !!part.isMarker;
}
