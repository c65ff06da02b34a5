import { Files } from '../../project/files';
import { closure } from '../../shared/collections';
import type { Addon, EmberProject } from './types';

/** ember-cli's own middleware is listed too, but has no folders. */
export function childrenOf(parent: Addon | EmberProject): Addon[] {
  return parent.addons.filter((addon) => 'treePaths' in addon);
}

/** Every addon in the build, at any depth, but for ourselves. */
export function otherAddons({ project, name }: Addon): Addon[] {
  return [...closure(childrenOf(project), childrenOf)].filter((addon) => addon.name !== name);
}

export function isV2({ pkg }: Addon): boolean {
  return pkg['ember-addon']?.version === 2;
}

export function isLazyEngine({ lazyLoading }: Addon): boolean {
  return lazyLoading?.enabled === true;
}

/** Whether it is a lazy engine, or comes with one. */
export function isLoadedLazily(addon: Addon | EmberProject): boolean {
  return 'treePaths' in addon && (isLazyEngine(addon) || isLoadedLazily(addon.parent));
}

/** Where the files below a folder of a package are. */
export function filesIn(root: string, folder: string): string[] {
  const files = new Files(root);
  return files.list(folder).map((file) => files.locate(file));
}
