import { isStylesheet } from '../../project/file-kinds';
import { idOf, withSlashes, type TrackedFiles } from '../bundler/tracked-files';

/** The classes are settled before the bundler finds its modules, so such CSS can only be reported. */
export function describeUnseenCss(ids: Iterable<string>, files: TrackedFiles): string | undefined {
  const seen = new Set(Array.from(files.tracked, (file) => idOf(files, file)));
  const unseen = [...ids]
    .filter((id) => isStylesheet(id) && !seen.has(withSlashes(id)) && files.isFile(id))
    .map((id) => `'${files.pathOf(id)}'`);
  if (unseen.length === 0) return undefined;
  return [
    'The bundle has global CSS that the optimizer did not read, and may clash with.',
    `  Fix: Add the option \`globalStyles: [${unseen.sort().join(', ')}]\`.`,
  ].join('\n');
}
