import path from 'node:path';
import funnel from 'broccoli-funnel';
import { isUnderEmbroider } from './embroider';
import type { Addon, Tree } from './types';

/** `ember-stylegraph/test-support`. A classic build wants it as AMD, which the app's Babel makes. */
export function testSupportTree(self: Addon): Tree | undefined {
  const module = funnel(path.join(__dirname, '../../addon'), {
    files: ['test-support.mjs'],
    getDestinationPath: () => `${self.name}/test-support/index.js`,
  });
  if (isUnderEmbroider(self)) return module;
  const babel = self.project.addons.find(({ name }) => name === 'ember-cli-babel');
  // Without the app's options, whose plugins may expect to see only the app's files.
  return babel?.transpileTree?.(module, { 'ember-cli-babel': { compileModules: true } });
}
