import {
  isAnyOf,
  isLocalClass,
  mapParts,
  type Part,
  type Selector,
} from '../../shared/css/selector';

/** Whether the build names this class, and so may rename it: a local class or a scoping marker. */
export function isOurs(part: Part): part is Extract<Part, { kind: 'class' | 'marker' }> {
  return isLocalClass(part) || part.kind === 'marker';
}

export function renameOurs(selector: Selector, rename: (name: string) => string): Selector {
  return mapParts(selector, (part) => (isOurs(part) ? { ...part, name: rename(part.name) } : part));
}

/** Whether a selector can match only while its own template is on the page. */
export function needsOwnElement(selector: Selector): boolean {
  const isOwn = (part: Part): boolean =>
    isOurs(part) ||
    ('isMarker' in part && !!part.isMarker) ||
    (part.kind === 'pseudo' &&
      (isAnyOf(part) || part.name === 'has') &&
      !!part.selectors?.every(needsOwnElement));
  return selector.some(({ parts }) => parts.some(isOwn));
}
