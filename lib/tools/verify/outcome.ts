import type { PageState } from '../../../addon/verify/in-page';
import { unique } from '../../shared/collections';

/** Ember's own `error` substates, and the usual names of a route for unknown URLs. */
const ERROR_ROUTE = /(^|[._])(error|not-found|catch-all|404)$/;

/** Why a page is not the one that was asked for. */
interface Trouble {
  kind: 'threw' | 'error' | 'redirect' | 'blank' | 'loading';
  /** What follows "The page": `was redirected to /login`. */
  text: string;
}

/** How a visit ended. */
export interface Outcome {
  /** None, if the page rendered. */
  troubles: Trouble[];
  /** `GET /api/posts (404)` */
  failedRequests: string[];
  canTransition: boolean;
  route?: string;
}

interface Arrival extends PageState {
  isSettled: boolean;
  errors: string[];
  failedRequests: string[];
}

export function outcomeOf(appUrl: string, path: string, arrival: Arrival): Outcome {
  const { url, route, errors, canTransition } = arrival;
  const troubles = unique(errors).map((error): Trouble => ({
    kind: 'threw',
    text: `threw: ${error.replaceAll(appUrl, '')}`,
  }));
  if (route && ERROR_ROUTE.test(route)) {
    troubles.push({ kind: 'error', text: `ended in the error route \`${route}\`` });
  } else if (pageOf(url) !== pageOf(appUrl + path)) {
    troubles.push({
      kind: 'redirect',
      text: `was redirected to ${pageOf(url).replace(appUrl, '') || '/'}`,
    });
  }
  if (arrival.isBlank) troubles.push({ kind: 'blank', text: 'is blank' });
  if (!arrival.isSettled) troubles.push({ kind: 'loading', text: 'did not finish loading' });
  return { troubles, failedRequests: unique(arrival.failedRequests), canTransition, route };
}

/** Whether two visits ended alike. A minifier changes the words of an error, so those don't count. */
export function endedAlike(ours: Outcome, theirs: Outcome): boolean {
  const summary = ({ troubles }: Outcome): string =>
    unique(troubles.map(({ kind, text }) => (kind === 'threw' ? kind : text))).join();
  return summary(ours) === summary(theirs);
}

/** A URL without its query, which routes tidy up. A hash counts if it is a path: `/#/posts`. */
function pageOf(url: string): string {
  const { origin, pathname, hash } = new URL(url);
  const page = origin + pathname + (hash.startsWith('#/') ? hash.split('?')[0] : '');
  return page.replace(/%[\da-f]{2}/gi, (code) => unescape(code)).replace(/\/?#?\/?$/, '');
}
