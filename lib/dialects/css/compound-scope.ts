import { isAnyOf, keyOf, type Part, type Selector } from '../../shared/css/selector';

/**
 * Which elements a compound can match, strongest claim first:
 *
 * - `page`: it is `html`, `body` or `:root`, and nothing in it is ours.
 * - `local`: whichever carries its local class.
 * - `mixed`: it has an `:is()` whose selectors differ in this.
 * - `dynamic`: those of this template that may get its dynamic class.
 * - `elements`: those written in this template.
 * - `global`: any, by `:global()`.
 * - `nameless`: it names nothing, so the rest of the selector decides.
 */
const SCOPES = ['page', 'local', 'mixed', 'dynamic', 'elements', 'global', 'nameless'] as const;

export type CompoundScope = (typeof SCOPES)[number];

export function scopeOf(parts: readonly Part[]): CompoundScope {
  return strongest(parts.map((part) => scopeOfPart(part)));
}

export function strongest(scopes: readonly CompoundScope[]): CompoundScope {
  return SCOPES.find((scope) => scopes.includes(scope)) ?? 'nameless';
}

/** Whether something in a selector already ties it to this template. */
export function hasScopedCompound(selector: Selector): boolean {
  return selector.some(
    ({ parts }) =>
      /local|dynamic|elements/.test(scopeOf(parts)) ||
      parts.some((part) => isAnyOf(part) && part.selectors.every((s) => hasScopedCompound(s))),
  );
}

function scopeOfPart(part: Part): CompoundScope {
  switch (part.kind) {
    case 'nesting':
      return 'local';
    case 'class':
      return part.isDynamic ? 'dynamic' : 'local';
    case 'tag':
      return part.name === 'html' || part.name === 'body' ? 'page' : 'elements';
    case 'id':
    case 'attribute':
      return 'elements';
    case 'pseudo': {
      if (/^(root|host|host-context|view-transition.*)$/.test(part.name)) return 'page';
      if (!isAnyOf(part) && part.name !== 'global') return 'nameless';
      const inner = new Set(part.selectors!.map((selector) => scopeOf(keyOf(selector).parts)));
      const common = inner.size === 1 ? [...inner][0]! : 'mixed';
      return part.name === 'global' && common !== 'page' ? 'global' : common;
    }
    default:
      return 'nameless';
  }
}
