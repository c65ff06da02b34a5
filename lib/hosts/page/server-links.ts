import { browserCode } from '../../shared/browser-code';

export const SERVER_SCRIPT = 'assets/stylegraph-fastboot.js';

/** The script that FastBoot runs before the app. It defines what the loader calls to link one of these files. */
export function serverScript(hrefs: readonly string[]): string {
  return `globalThis.stylegraphOnServer = (${browserCode('ember/fastboot')})(${JSON.stringify(hrefs)});\n`;
}
