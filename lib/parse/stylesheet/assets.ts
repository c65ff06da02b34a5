import type { Project } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';
import { unique } from '../../shared/collections';
import type { Origin } from '../../shared/css/items';
import { isRelativeUrl, isRemoteUrl, replaceUrls, splitUrl } from '../../shared/css/urls';
import type { SourceFile } from '../../shared/diagnostics/source-file';

/** What a `url()` or `image-set()` in a stylesheet's source starts with, up to any interpolation. */
const WRITTEN_URLS = /(?:url|image-set)\(\s*["']?((?:(?![#@]\{)[^"')\s])+)/gi;

/** The file that a `url()` names, and the stylesheet that it was found from. */
export function findAsset(
  url: string,
  origin: Origin,
  project: Project,
): { file: string; importer: string } | undefined {
  const { path: request } = splitUrl(url);
  // Only a bundler serves the project's own files under their paths. `#clip` is a place in the page.
  const isFile = url.startsWith('/') ? !!project.host.publicFiles : url.includes('/');
  if (isRemoteUrl(url) || !(isRelativeUrl(url) || isFile)) return undefined;
  for (const importer of importersOf(url, origin, project)) {
    const file = project.resolver.find(request, importer, LOOKUPS.asset);
    if (file !== undefined) return { file, importer };
  }
  return undefined;
}

/**
 * As under Vite, a URL starts from the file whose `url()` has it written out. One that was passed
 * to a mixin starts from the stylesheet that is built.
 */
function importersOf(url: string, { file, builtFrom }: Origin, { files }: Project): string[] {
  if (!builtFrom) return [file];
  const hasItWritten = (one: string): boolean =>
    [...files.read(one, []).text.matchAll(WRITTEN_URLS)].some(([, start]) =>
      url.startsWith(start!),
    );
  return unique([...[file, ...builtFrom].filter(hasItWritten), builtFrom[0]!, file]);
}

/** Looks for a stylesheet's files ahead of time, so that the bundler has answered when they are needed. */
export function askAboutUrls({ path: file, text }: SourceFile, project: Project): void {
  if (!project.host.resolve) return;
  for (const [value] of text.matchAll(/(?:url|image-set)\([^{}\n]*/gi))
    replaceUrls(value, (url) => (findAsset(url, { file, offset: 0 }, project), url));
}
