import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import { ADDON_FOLDER } from '../../shared/browser-code';
import { testModules } from '../page/test-modules';
import { isUnderEmbroider } from './embroider';
import type { Addon, Tree } from './types';

/** The modules for tests. A classic build wants them as AMD, which the app's Babel makes. */
export function testSupportTree(self: Addon): Tree | undefined {
  const files = testModules((name) => name in self.project.dependencies());
  const modules = mergeTrees(
    Object.entries(files).map(([request, file]) =>
      funnel(ADDON_FOLDER, { files: [file], getDestinationPath: () => `${request}/index.js` }),
    ),
  );
  if (isUnderEmbroider(self)) return modules;
  const babel = self.project.addons.find(({ name }) => name === 'ember-cli-babel');
  // Without the app's options, whose plugins may expect to see only the app's files.
  return babel?.transpileTree?.(modules, { 'ember-cli-babel': { compileModules: true } });
}
