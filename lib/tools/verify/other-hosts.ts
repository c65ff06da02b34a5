import type { Route } from 'playwright-core';
import { upsert } from '../../shared/collections';

const ANSWER_LIMIT_MS = 5000;
/** What a page waits for before it renders. */
const FILE_TYPES = ['stylesheet', 'script', 'font', 'image'];

type Answer = { status: number; headers: Record<string, string>; body: Buffer } | undefined;

/** Deals with what a page asks of hosts other than its own: fonts on a CDN, analytics, avatars. */
export class OtherHosts {
  readonly blocked = new Set<string>();
  /** The hosts from which a file didn't come. */
  readonly unreachable = new Set<string>();
  readonly #files = new Map<string, Promise<Answer>>();

  /** Each name blocks a host with its subdomains, and `all` blocks every one. */
  constructor(private readonly names: readonly string[]) {}

  /** Playwright's routes don't see WebSockets or `preconnect`, so the browser has to block those. */
  browserFlags(ownHosts: readonly string[]): string[] {
    if (this.names.length === 0) return [];
    const patterns = this.names.flatMap((name) => (name === 'all' ? '*' : [name, `*.${name}`]));
    const rules = [
      ...patterns.map((pattern) => `MAP ${pattern} ~NOTFOUND`),
      ...ownHosts.map((host) => `EXCLUDE ${host}`),
    ];
    return [`--host-resolver-rules=${rules.join(', ')}`];
  }

  isBlocked({ hostname }: URL): boolean {
    return this.names.some((name) => name === 'all' || `.${hostname}`.endsWith(`.${name}`));
  }

  /** A file is fetched once, so that both builds get the same, or both go without. */
  async answer(route: Route): Promise<void> {
    const request = route.request();
    const url = new URL(request.url());
    if (this.isBlocked(url)) {
      this.blocked.add(url.host);
      return route.abort();
    }
    if (!FILE_TYPES.includes(request.resourceType())) return route.continue();
    const answer = await upsert(this.#files, url.href, () => this.#fetch(route, url.host));
    return answer ? route.fulfill(answer) : route.abort();
  }

  async #fetch(route: Route, host: string): Promise<Answer> {
    if (this.unreachable.has(host)) return undefined;
    try {
      const response = await route.fetch({ timeout: ANSWER_LIMIT_MS });
      // The host may have allowed only the build that asked first.
      const headers = { ...response.headers(), 'access-control-allow-origin': '*' };
      return { status: response.status(), headers, body: await response.body() };
    } catch (error) {
      // Closing a tab ends its requests too.
      if (!/closed|disposed/.test((error as Error).message)) this.unreachable.add(host);
      return undefined;
    }
  }
}
