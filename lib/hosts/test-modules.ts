import { DIALECTS } from '../dialects';

const OURS = {
  'ember-stylegraph': 'scoped-class.mjs',
  'ember-stylegraph/test-support': 'test-support.mjs',
};

/** What a test may import, and the file of addon/ that it gets. A dialect stands in for its package once that is removed. */
export function testModules(isInstalled: (name: string) => boolean): Record<string, string> {
  const standIns = DIALECTS.filter(({ name }) => !isInstalled(name));
  return Object.assign({}, OURS, ...standIns.map(({ replaces }) => replaces?.testModules));
}

/** Matches every request that `testModules` may have. */
export const TEST_MODULE = new RegExp(`^(${Object.keys(testModules(() => false)).join('|')})(/|$)`);
