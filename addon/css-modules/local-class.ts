import { helper } from '@ember/component/helper';

/**
 * Looks up each word of a value that the build couldn't read. The build writes the table after it.
 *
 *     (stylegraph-local-class @kind "warm" "a" "cold" "b")   with "cold other"   →   "b"
 */
export function lookUpClasses(given: unknown[], named: { keepUnknown?: unknown }): string {
  return String(given[0] || '')
    .split(/\s+/)
    .map((word) => {
      const at = given.findIndex((key, i) => i % 2 === 1 && key === word);
      return at > 0 ? given[at + 1] : named.keepUnknown && word;
    })
    .filter(Boolean)
    .join(' ');
}

export const localClassHelper = helper(lookUpClasses);
