import type { Condition } from '../../shared/css/items';
import {
  allParts,
  compoundOf,
  mapParts,
  pseudoClass,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import { countAmpersands, resolveNesting } from './nesting';
import { parseSelectors } from './parse-selector';

/** Where a selector stands, which decides what `&` and `:scope` mean in it. */
export interface SelectorContext {
  parents?: readonly Selector[];
  isInScope: boolean;
}

const SCOPE = pseudoClass('scope');

/**
 * Directly inside `@scope`, `&` is `:where(:scope)`, which we must not scope.
 * https://www.w3.org/TR/css-cascade-6/#scope-atrule
 */
export const SCOPE_ROOT: Selector = [
  compoundOf([
    pseudoClass('global', [[compoundOf([pseudoClass('where', [[compoundOf([SCOPE])]])])]]),
  ]),
];

/** The selectors that `selector` comes to on its own. In them, `&` is the component's root. */
export function standAlone(
  selector: Selector,
  { parents, isInScope }: SelectorContext,
): Selector[] {
  const isRelative = selector[0]!.combinator !== '';
  const needsParent = isRelative || countAmpersands(selector) > 0;
  const context = parents ?? (isInScope && needsParent ? [SCOPE_ROOT] : undefined);
  if (!context && isRelative) {
    throw new Refusal(
      'A selector at the top level cannot start with a combinator.',
      `Put \`&\` before it, to start from the component's root.`,
    );
  }

  const resolved = context ? resolveNesting(selector, context) : [selector];
  const own = new Set(
    allParts(selector).filter((part) => part.kind === 'pseudo' && part.name === 'scope'),
  );
  if (own.size === 0) return resolved;
  const meaning = isInScope
    ? pseudoClass('global', [[compoundOf([SCOPE])]])
    : { kind: 'nesting' as const };
  return resolved.map((each) => mapParts(each, (part) => (own.has(part) ? meaning : part)));
}

/** For a dialect in which `:scope`, and `&` with no parent, mean the page and not the component's root. */
export function forDocument(part: Part, { parents, isInScope }: SelectorContext): Part {
  if (isInScope) return part;
  const root = pseudoClass('root');
  if (part.kind === 'nesting' && !parents) return pseudoClass('where', [[compoundOf([root])]]);
  return part.kind === 'pseudo' && part.name === 'scope' ? root : part;
}

/** For a dialect that has no `:global()` to take off: `:global(:scope)`, as put here → `:scope`. */
export function withPlainScope(part: Part): Part {
  const [inner] = (part.kind === 'pseudo' && part.name === 'global' && part.selectors) || [];
  return inner && allParts(inner).includes(SCOPE) ? inner[0]!.parts[0]! : part;
}

/** The selectors in `@scope (from) to (to)`. */
export function readBounds(params: string, context: SelectorContext): Condition['bounds'] {
  const [, from, to] = /^(?:\((.*?)\))?\s*(?:to\s*\((.*)\))?$/is.exec(params) ?? [];
  const read = (list: string | undefined, within: SelectorContext): Selector[] | undefined =>
    list ? parseSelectors(list).flatMap(({ selector }) => standAlone(selector, within)) : undefined;
  return { from: read(from, context), to: read(to, { isInScope: true }) };
}
