import path from 'node:path';
import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { Files } from '../../project/files';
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

/** ember-cli reads two folders of app/ through trees of their own, unless the app gave it others. */
export function appTrees({ trees, project }: EmberApp, compiled: Tree, files: Files): Trees {
  const replacements: Trees = { app: compiled };
  for (const name of ['styles', 'templates'] as const) {
    const folder = trees[name] && folderOf(trees[name]);
    if (folder && path.resolve(project.root, folder) === files.locate(`app/${name}`)) {
      replacements[name] = funnel(compiled, { srcDir: name, allowEmpty: true });
    }
  }
  return replacements;
}

export function overlay(existing: Tree | null | undefined, ...added: Tree[]): Tree {
  return mergeTrees(existing ? [existing, ...added] : added, { overwrite: true });
}

function folderOf(tree: Tree): string | undefined {
  return typeof tree === 'string' ? tree : (tree as { _directoryPath?: string })._directoryPath;
}
