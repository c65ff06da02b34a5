import { withoutExtension } from '../file-kinds';

/**
 * What may be left of a request when an alias that we can't see has replaced its start.
 *
 *     @acme/ui/card → @acme/ui/card, ui/card, card        ~components/card → components/card, card
 */
export function endsOf(request: string): string[] {
  const segments = request.replace(/^[@~#$]+/, '').split('/');
  const mostReplaced = /^@[^/]/.test(request) ? 2 : 1;
  return segments
    .slice(0, mostReplaced + 1)
    .map((_, i) => segments.slice(i).join('/'))
    .filter((end) => /^[^/]/.test(end));
}

/** The files that such a request may name: those whose path ends in the most of it. */
export function guessFiles(request: string, files: readonly string[]): string[] {
  for (const end of endsOf(withoutExtension(request))) {
    const found = files.filter(
      (file) =>
        file.includes(end) &&
        [`/${end}`, `/${end}/index`].some((one) => `/${withoutExtension(file)}`.endsWith(one)),
    );
    if (found.length > 0) return found;
  }
  return [];
}
