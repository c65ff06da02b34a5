import { MAIN_STYLESHEET } from '../../compile/program';
import type { Files } from '../../project/files';
import { linkTag } from '../page/body';

/** Where our links go. It follows the global stylesheets in every page that Ember generates. */
export const HOOK = '{{content-for "head-footer"}}';
export const HOOK_PATTERN = /{{content-for ['"]head-footer['"]}}/;

export function mainLink(rootURL: string | undefined): string {
  const base = rootURL ? rootURL.replace(/\/?$/, '/') : '';
  return linkTag(`${base}assets/${MAIN_STYLESHEET}`);
}

export function lacksHook(files: Files, page: string): boolean {
  return files.isFile(page) && !HOOK_PATTERN.test(files.read(page, []).text);
}
