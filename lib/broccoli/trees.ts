import funnel from 'broccoli-funnel';
import mergeTrees from 'broccoli-merge-trees';
import type { InputNode } from 'broccoli-node-api';
import { Pipeline, type Build } from '../build';
import { describePruned } from '../graph/pruned';
import { takenStylesheets } from '../parse/app';
import { isScript, isStylesheet, isTemplate, isTest } from '../project/file-kinds';
import { Files } from '../project/files';
import type { Host, SourceDir } from '../project/host';
import { sourceDirOf } from '../project/project';
import { TrackedFiles } from '../project/watcher';
import { formatDiagnostics } from '../shared/diagnostics/format';
import { envOf, Stage, type TreeOptions } from './stage';

/** Takes the contents of `src/`, and gives the scoped CSS of development and the manifest. */
export class CompileTree extends Stage {
  /** @internal */
  result!: Build;
  /** @internal */
  readonly sourceDir: SourceDir;
  readonly #pipeline: Pipeline;
  readonly #root: string;
  readonly #host: Host;
  #warnings = '';

  constructor(src: InputNode, options: TreeOptions = {}, host: Host = {}) {
    super(src, 'stylegraph: compile');
    const { root = process.cwd(), env, ...own } = options;
    this.#root = root;
    this.sourceDir = host.sourceDir ?? sourceDirOf(new Files(root));
    this.#pipeline = new Pipeline(envOf({ env }), own, { ...host, sourceDir: this.sourceDir });
    this.#host = host;
  }

  override async build(): Promise<void> {
    const files = new TrackedFiles(this.#root, { [this.sourceDir]: this.inputPaths[0]! });
    this.#host.onBuild?.(files);
    this.result = await this.#pipeline.compile(files);
    this.write(this.result.styles());

    // The same warnings again after every save would bury the new ones.
    const { program, diagnostics } = this.result;
    const warnings = [formatDiagnostics(diagnostics), describePruned(program)]
      .filter(Boolean)
      .join('\n\n');
    if (warnings && warnings !== this.#warnings)
      (this.#host.warn?.bind(this.#host) ?? console.warn)(warnings);
    this.#warnings = warnings;
  }
}

/** Takes a `CompileTree` or the contents of `src/`, and gives production's CSS and the manifest. */
export class OptimizeTree extends Stage {
  /** @internal */
  result!: Build;
  /** @internal */
  readonly sourceDir: SourceDir;
  readonly #compiled: CompileTree;

  constructor(input: InputNode, options: TreeOptions = {}, host: Host = {}) {
    const compiled =
      input instanceof CompileTree
        ? input
        : new CompileTree(input, { env: 'production', ...options }, host);
    super(compiled, 'stylegraph: optimize');
    this.#compiled = compiled;
    this.sourceDir = compiled.sourceDir;
  }

  override build(): void {
    this.result = this.#compiled.result.optimized('production');
    this.write(this.result.styles());
  }
}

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

/** The sources as rewritten for `styles`, with those styles, and any trees to lay over them. */
export function assemble(src: InputNode, styles: StylesTree, ...overlays: InputNode[]): InputNode {
  const destDir = styles.sourceDir;
  const untouched = funnel(src, {
    destDir,
    exclude: [(file: string) => isOurs(`${destDir}/${file}`)],
  });
  return mergeTrees([untouched, new RewriteTree(styles), styles, ...overlays], {
    overwrite: true,
    annotation: 'stylegraph',
  });
}

/** The rewrite tree gives these, since only the build knows which of them stay. */
function isOurs(file: string): boolean {
  return !isTest(file) && (isScript(file) || isTemplate(file) || isStylesheet(file));
}
