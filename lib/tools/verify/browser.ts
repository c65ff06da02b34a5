import fs from 'node:fs';
import path from 'node:path';
import type * as playwright from 'playwright-core';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const USUAL_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** These keep the browser from making requests of its own. */
export const QUIET_FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

/**
 * Chrome draws its address bar as a web page, which costs a second for each window. A browser uses
 * only the last such flag, so this repeats what matters of Playwright's.
 */
const LEAN_FLAG = `--disable-features=${[
  'WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,InitialWebUI,WebUIReloadButton',
  'DestroyProfileOnBrowserClose,HttpsUpgrades,HttpsFirstBalancedModeAutoEnable,LensOverlay',
  'MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,Translate',
].join()}`;

/** Something that the comparison needs is missing. The message says how to get it. */
export class SetupError extends Error {}

export function installedChromium(): string | undefined {
  const folders = (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => path.join(folder, command)));
  return process.env.CHROME_BIN || [...onPath, ...USUAL_PATHS].find((file) => fs.existsSync(file));
}

export async function launchBrowser(
  root: string,
  flags: string[] = [],
): Promise<playwright.Browser> {
  let driver: typeof playwright;
  try {
    driver = module.require(require.resolve('playwright-core', { paths: [root, __dirname] }));
  } catch {
    throw new SetupError(
      'This needs a browser driver.\n  Fix: Run `npm install --save-dev playwright-core`.',
    );
  }
  const executablePath = installedChromium() ?? driver.chromium.executablePath();
  if (!fs.existsSync(executablePath)) {
    throw new SetupError(
      'No Chromium was found.\n  Fix: Install Chrome or Chromium, or set CHROME_BIN to its path.',
    );
  }
  return driver.chromium.launch({ executablePath, args: [...QUIET_FLAGS, LEAN_FLAG, ...flags] });
}
