import { browserCode } from '../../shared/browser-code';
import type { RouteTable } from './route-table';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

/** The script that FastBoot runs before the app. It defines what the loader calls to link a route's CSS. */
export function serverScript(
  { stylesheets, rows }: Pick<RouteTable, 'stylesheets' | 'rows'>,
  urlOf: (name: string) => string,
): string {
  const hrefs = stylesheets.map(({ name }) => urlOf(name));
  return `globalThis.stylegraphOnServer = (${browserCode('ember/fastboot')})(${JSON.stringify(rows)}, ${JSON.stringify(hrefs)});\n`;
}
