import fs from 'node:fs';
import type { Cookie } from 'playwright-core';
import { SetupError } from './browser';

/** A login, as Playwright saves it. */
export interface StorageState {
  cookies: Cookie[];
  origins: { origin: string; localStorage: { name: string; value: string }[] }[];
}

export function readStorageState(file: string): StorageState {
  const fail = (problem: string): never => {
    throw new SetupError(
      `The storage state ${file} ${problem}.\n  Fix: Run \`npx playwright-core open --save-storage=${file} URL\`, log in, and close the window.`,
    );
  };
  if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) fail('is not a file');
  const text = fs.readFileSync(file, 'utf8');
  let json;
  try {
    json = JSON.parse(text);
  } catch {
    // The parser's message would quote the file, which holds secrets.
    fail('is not JSON');
  }

  const { cookies = [], origins = [] } = json ?? {};
  if (!isListWith(cookies, 'name', 'value', 'domain')) {
    fail('needs `cookies` to be a list of { name, value, domain }');
  }
  const isOrigin = ({ origin, localStorage }: StorageState['origins'][number]): boolean =>
    URL.canParse(origin) && isListWith(localStorage, 'name', 'value');
  if (!isListWith(origins, 'origin') || !origins.every(isOrigin)) {
    fail('needs `origins` to be a list of { origin, localStorage: [{ name, value }] }');
  }
  if (cookies.length + origins.length === 0) fail('has no `cookies` and no `origins`');
  const hasExpired = ({ expires }: Cookie): boolean => expires > 0 && expires * 1000 < Date.now();
  if (cookies.length > 0 && cookies.every(hasExpired)) fail('has only cookies that have expired');
  return { cookies: cookies.map((cookie: object) => ({ path: '/', ...cookie })), origins };
}

/**
 * Moves the app's login to where a build is served. What belongs to other sites, such as a login
 * provider, stays with them.
 */
export function movedTo(served: URL, { cookies, origins }: StorageState, api?: URL): StorageState {
  const hosts = [
    ...origins.map(({ origin }) => new URL(origin).hostname),
    ...cookies.map(({ domain }) => domain.replace(/^\./, '')),
  ];
  const likely = [served.hostname, 'localhost', '127.0.0.1', api?.hostname];
  const appHost = likely.find((host) => host && hosts.includes(host)) ?? hosts[0]!;

  const movedCookies = cookies.map((cookie) =>
    isSentTo(appHost, cookie) || (api && isSentTo(api.hostname, cookie))
      ? { ...cookie, domain: served.hostname }
      : cookie,
  );
  const app = origins.find(({ origin }) => new URL(origin).hostname === appHost) ?? origins[0];
  return {
    cookies: movedCookies,
    origins: origins.map((one) => (one === app ? { ...one, origin: served.origin } : one)),
  };
}

function isSentTo(host: string, { domain }: Cookie): boolean {
  return domain.startsWith('.') ? `.${host}`.endsWith(domain) : host === domain;
}

function isListWith(list: unknown, ...keys: string[]): boolean {
  return (
    Array.isArray(list) && list.every((one) => keys.every((key) => typeof one?.[key] === 'string'))
  );
}
