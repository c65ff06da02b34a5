import type { Page } from 'playwright-core';
import type { InPage } from '../../../addon/verify/in-page';
import { browserExport } from '../../shared/browser-code';

/** The URL of the scoped CSS, or of a subset. */
export const SCOPED_FILE = /\/stylegraph[^/]*\.css$/;

/** An expression for the functions of addon/verify/. */
export const IN_PAGE = browserExport('verify/main', 'inPage');

/** Calls one of those functions in a page. */
export function inPage<Name extends keyof InPage>(
  page: Page,
  name: Name,
  ...given: Parameters<InPage[Name]>
): Promise<Awaited<ReturnType<InPage[Name]>>> {
  return page.evaluate(`${IN_PAGE}.${name}(...${JSON.stringify(given)})`);
}
