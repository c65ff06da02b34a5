import type { EmberApp, Tree, Trees } from './types';

/**
 * Gives ember-cli other trees to build, while its linters go on reading the files as written.
 * Their positions must be the user's, and ember-cli-eslint throws on a merged tree.
 */
export function replaceTrees(app: EmberApp, replacements: Trees, src: Tree): void {
  const written = { ...app.trees };
  const lint = app.addonLintTree.bind(app);

  Object.assign(app.trees, replacements);
  app.addonLintTree = (type, tree) =>
    lint(type, type in replacements ? (written[type as keyof Trees] ?? src) : tree);
}
