import { find } from '@ember/test-helpers';

// The tokens of src/ui/styles/app.css, as the browser reports them.
export const GOLD = 'rgb(245, 194, 107)';
export const LINE = 'rgb(39, 46, 82)';
export const MUTED = 'rgb(160, 167, 201)';
export const TEXT = 'rgb(236, 238, 250)';
export const TRANSPARENT = 'rgba(0, 0, 0, 0)';

export function styleOf(selector, pseudoElement) {
  const element = find(selector);
  if (!element) throw new Error(`Nothing matches ${selector}.`);
  return getComputedStyle(element, pseudoElement);
}
