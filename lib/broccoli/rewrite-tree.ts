import type { InputNode } from 'broccoli-node-api';
import { takenStylesheets } from '../parse/app';
import type { Host } from '../project/host';
import { CompileTree } from './compile-tree';
import { OptimizeTree } from './optimize-tree';
import { envOf, Stage, type TreeOptions } from './stage';

export type StylesTree = CompileTree | OptimizeTree;

/**
 * Takes a `CompileTree`, an `OptimizeTree` or the contents of `src/`, and gives the templates and
 * scripts that go with that CSS, and the stylesheets that are not scoped, under `src/`.
 */
export class RewriteTree extends Stage {
  readonly #styles: StylesTree;

  constructor(input: InputNode, options: TreeOptions = {}, host: Host = {}) {
    const isStyles = input instanceof CompileTree || input instanceof OptimizeTree;
    const styles = isStyles ? input : stylesTree(input, options, host);
    super(styles, 'stylegraph: rewrite');
    this.#styles = styles;
  }

  override build(): void {
    const build = this.#styles.result;
    const { files, layout } = build.program.app.project;
    const scoped = takenStylesheets(build.program.app);
    const unscoped = layout.stylesheets
      .filter((file) => !scoped.has(file))
      .map((file) => [file, files.bytes(file)] as const);
    const own = [...build.sources()].filter(([file]) => file.startsWith(`${layout.folder}/`));
    this.write(new Map([...unscoped, ...own]));
  }
}

/** The tree whose CSS the environment asks for. */
export function stylesTree(src: InputNode, options: TreeOptions, host: Host): StylesTree {
  const compiled = new CompileTree(src, options, host);
  return envOf(options) === 'production' ? new OptimizeTree(compiled) : compiled;
}
