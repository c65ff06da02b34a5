// Questions about ember-cli's project and its addons, and warnings to its user.

import path from 'node:path';
import { closure } from '../../shared/collections';
import type { Addon, EmberApp, EmberProject } from './types';

/** The folder that holds src/, config/ and public/. An addon's only app is its dummy. */
export function appRoot(project: EmberProject): string {
  return project.isEmberCLIAddon() ? path.join(project.root, 'tests/dummy') : project.root;
}

export function notify({ ui }: EmberProject, text: string): void {
  ui.writeWarnLine(`ember-stylegraph: ${text}`);
}

/** What an app or addon has under `stylegraph` in its options. The core checks what is in it. */
export function userOptions({ options, project }: EmberApp | Addon): object {
  const given = options?.stylegraph ?? {};
  if (typeof given === 'object' && !Array.isArray(given)) return given;
  notify(project, 'the `stylegraph` option is ignored, because it is not an object.');
  return {};
}

/** ember-cli's own middleware is listed too, but has no folders. */
export function childrenOf(parent: Addon | EmberProject): Addon[] {
  return parent.addons.filter((addon) => 'treePaths' in addon);
}

/** Every addon in the build, at any depth, except this one. */
export function otherAddons({ project, name }: Addon): Addon[] {
  return [...closure(childrenOf(project), childrenOf)].filter((addon) => addon.name !== name);
}

export function hasAddon({ addons }: EmberProject, name: string): boolean {
  return addons.some((addon) => addon.name === name);
}

export function usesVite(project: EmberProject): boolean {
  return '@embroider/vite' in project.dependencies();
}

export function isV2({ pkg }: Addon): boolean {
  return pkg['ember-addon']?.version === 2;
}

export function isLazyEngine({ lazyLoading }: Addon): boolean {
  return lazyLoading?.enabled === true;
}

/**
 * Whether Embroider builds this addon. It takes over after `included`, and the first thing that it
 * does to an addon is to give it a template preprocessor.
 */
export function isUnderEmbroider({ registry }: Addon): boolean {
  return registry.load('template').some(({ name }) => name.startsWith('embroider'));
}

/** Before ember-cli 3.24, `outputReady` may be given a temporary folder that has been copied already. */
export function tellsOutputFolder(project: EmberProject): boolean {
  const [major = 0, minor = 0] = project.emberCLIVersion().split('.').map(Number);
  return major > 3 || minor >= 24;
}
