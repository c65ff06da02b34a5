import type { AppInfo } from '../../project/app-info';
import { hasTemplateTags } from '../../project/file-kinds';
import type { SourceFile } from '../../shared/diagnostics/source-file';

const HELPERS = ['concat', 'get', 'hash'] as const;

/** Ember's helpers that the build may write into a template, under the names that it gives them. */
export type Helpers = Record<(typeof HELPERS)[number], string>;

/** Glimmer.js has only `if` and `action`. The build adds this helper, which does the job of the others. */
export const GLIMMER_HELPER = 'stylegraph-helper';

/** A template tag has to import them. Nothing can shadow a name that its file never mentions. */
export function helpersFor({ path, text }: SourceFile, app?: AppInfo): Helpers {
  const named = (nameOf: (helper: string) => string): Helpers =>
    Object.fromEntries(HELPERS.map((helper) => [helper, nameOf(helper)])) as Helpers;
  if (app?.isGlimmer) return named((helper) => `${GLIMMER_HELPER} "${helper}"`);
  let prefix = hasTemplateTags(path) ? 'stylegraph$' : '';
  while (prefix && text.includes(prefix)) prefix += '$';
  return named((helper) => prefix + helper);
}

/**
 * The import that a template tag's file needs for its `edited` text, if any.
 *
 *     (stylegraph$concat …)   →   import { concat as stylegraph$concat } from '@ember/helper';
 */
export function helperImport(source: SourceFile, edited: string): string {
  const names = helpersFor(source);
  const used = HELPERS.filter((helper) => edited.includes(names[helper]));
  const specifiers = used.map((helper) => `${helper} as ${names[helper]}`).join(', ');
  return specifiers && `import { ${specifiers} } from '@ember/helper';`;
}
