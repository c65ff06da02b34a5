import path from 'node:path';
import { isScript } from './file-kinds';
import type { Layout } from './layout';
import { filesMatching } from './resolver/patterns';
import type { Resolver } from './resolver/resolver';

/** A path or a glob in quotes, which ends as a stylesheet does. */
const MENTIONS = /["'`]([^\s"'`?]*[.{,](?:p?css|s[ac]ss|less|styl)\b[\w,}]*)(?:\?[\w&=-]*)?["'`]/g;

/**
 * Of the stylesheets beside a component with no template, those that a script or the page loads.
 * Their rules may be for any markup, so they stay global. A script that calls `scopedClass` does
 * mean its own to be scoped.
 */
export function loadedByCode({ folder, units, pages }: Layout, resolver: Resolver): string[] {
  const { files } = resolver;
  const bare = units.filter(({ template, stylesheet }) => stylesheet && !template);
  if (bare.length === 0) return [];

  const textOf = (file: string): string => files.read(file, []).text;
  const mentionedIn = (file: string): string[] =>
    Array.from(textOf(file).matchAll(MENTIONS), ([, request]) => request!).flatMap((request) =>
      /[*{]/.test(request)
        ? filesMatching(request, file, resolver)
        : [...resolver.pathsOf(request, file), path.posix.join(file, '..', request)],
    );
  const build = ['ember-cli-build.js'].filter((file) => files.isFile(file));
  const code = [...files.list(folder).filter(isScript), ...pages, ...build];
  const loaded = new Set(code.flatMap(mentionedIn));
  return bare
    .filter(({ scripts }) => !scripts.some((file) => /\bscopedClass\b/.test(textOf(file))))
    .flatMap(({ stylesheet }) => (loaded.has(stylesheet!) ? stylesheet! : []));
}
