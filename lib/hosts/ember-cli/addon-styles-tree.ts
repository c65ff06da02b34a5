import path from 'node:path';
import Plugin from 'broccoli-plugin';
import { closure } from '../../shared/collections';
import { childrenOf } from './addons';
import type { EmberProject, Tree } from './types';

type NodeInfo = ReturnType<Plugin['__broccoliGetInfo__']>;

/**
 * An empty tree that is built after each addon's `treeForStyles`, so that Sass can import from those.
 * It asks for them only when Broccoli starts, since an addon can't give one before its `included`.
 */
export class AddonStylesTree extends Plugin {
  #trees?: Tree[];

  constructor(
    private readonly project: EmberProject,
    private readonly isNeeded: () => boolean,
  ) {
    super([], { annotation: 'stylegraph: styles of addons', needsCache: false });
  }

  /** Where to look for an import. A later addon's file replaces an earlier one's. */
  get folders(): string[] {
    return this.inputPaths.flatMap((root) => [root, path.join(root, 'app/styles')]).reverse();
  }

  override __broccoliGetInfo__(...features: Parameters<Plugin['__broccoliGetInfo__']>): NodeInfo {
    this.#trees ??= (this.isNeeded() ? childrenOf(this.project) : [])
      .flatMap((addon) => addon.treeFor('styles') ?? [])
      // One that is made from the app's sources would have to wait for us.
      .filter((tree) => !closure([tree], inputsOf).has(this));
    return { ...super.__broccoliGetInfo__(...features), inputNodes: this.#trees };
  }

  override build(): void {}
}

function inputsOf(tree: Tree): Tree[] {
  return (tree as { _inputNodes?: Tree[] })._inputNodes ?? [];
}
