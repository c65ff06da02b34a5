import path from 'node:path';
import type { EmberProject } from './types';

/** The folder that holds src/, config/ and public/. An addon's only app is its dummy. */
export function appRoot(project: EmberProject): string {
  return project.isEmberCLIAddon() ? path.join(project.root, 'tests/dummy') : project.root;
}
