import type { Files } from '../../project/files';

export const STYLESHEET = 'assets/stylegraph.css';

/** Where our link goes. It follows the global stylesheets in every page that Ember generates. */
export const HOOK = '{{content-for "head-footer"}}';

/** It has no `integrity` attribute, since ember-cli-sri passes over a link that has one. */
export function linkTag(rootURL: string | undefined): string {
  const base = rootURL ? rootURL.replace(/\/?$/, '/') : '';
  return `<link rel="stylesheet" href="${base}${STYLESHEET}">`;
}

export function lacksHook(files: Files, page: string): boolean {
  return (
    files.isFile(page) && !/{{content-for ['"]head-footer['"]}}/.test(files.read(page, []).text)
  );
}
