import { isError, type Diagnostic } from './diagnostic';
import { inOrder } from './format';
import { withoutSilenced } from './silence';

/** What the user is told of all that a build found. */
export function toReport(found: readonly Diagnostic[]): Diagnostic[] {
  // A file that failed to parse makes whatever depends on it look unused, so warnings wait.
  return withoutSilenced(inOrder(found.some(isError) ? found.filter(isError) : found));
}
