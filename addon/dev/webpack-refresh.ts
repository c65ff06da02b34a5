import { findLinks } from '../links/find-links';
import type { CssVersion } from './messages';

/** Swaps the link of each stylesheet that has changed. Gives what is to be `before` next time. */
export function refresh(before: CssVersion[] | undefined, now: CssVersion[]): typeof before {
  // A build that failed has no stylesheets.
  if (now.length === 0) return before;
  if (!before || typeof document === 'undefined') return now;
  if (before.length !== now.length) location.reload();

  now.forEach(({ file, version }, i) => {
    const old = before[i];
    if (!old || old.version === version) return;
    const [from, to] = [old.file.split('?')[0]!, file.split('?')[0]!];
    const link = findLinks(`/${from}`).pop();
    if (!link) return;
    const fresh = link.cloneNode() as HTMLLinkElement;
    fresh.href = link.href.split('?')[0]!.slice(0, -from.length) + to + '?' + version;
    // The old sheet stays until the new one is there, so nothing is unstyled in between.
    fresh.onload = fresh.onerror = () => link.remove();
    link.after(fresh);
  });
  return now;
}
