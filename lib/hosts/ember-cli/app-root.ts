import path from 'node:path';
import type { Project } from './types';

/** The folder that holds src/, config/ and public/. An addon's only app is its dummy. */
export function appRoot(project: Project): string {
  return project.isEmberCLIAddon() ? path.join(project.root, 'tests/dummy') : project.root;
}
