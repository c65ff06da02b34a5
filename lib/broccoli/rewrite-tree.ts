import type { InputNode } from 'broccoli-node-api';
import type { Host } from '../project/host';
import { sourceOutput } from '../rewrite/output';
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
    const { program, styling } = this.#styles.result;
    const { files, layout } = program.app.project;
    const scoped = new Set([
      ...layout.units.map(({ stylesheet }) => stylesheet),
      ...program.app.blocks.map(({ file }) => file),
    ]);
    const unscoped = layout.stylesheets
      .filter((file) => !scoped.has(file))
      .map((file) => [file, files.bytes(file)] as const);
    const own = [...sourceOutput(program, styling)].filter(([file]) =>
      file.startsWith(`${layout.folder}/`),
    );
    this.write(new Map([...own, ...unscoped]));
  }
}

/** The tree whose CSS the environment asks for. */
export function stylesTree(src: InputNode, options: TreeOptions, host: Host): StylesTree {
  const compiled = new CompileTree(src, options, host);
  return envOf(options) === 'production' ? new OptimizeTree(compiled) : compiled;
}
