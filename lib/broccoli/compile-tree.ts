import type { InputNode } from 'broccoli-node-api';
import { Pipeline, type Build } from '../build';
import { describePruned } from '../graph/pruned';
import { Files } from '../project/files';
import type { Host, SourceDir } from '../project/host';
import { sourceDirOf } from '../project/project';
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
  readonly #warn: (text: string) => void;
  #warnings = '';

  constructor(src: InputNode, options: TreeOptions = {}, host: Host = {}) {
    super(src, 'stylegraph: compile');
    const { root = process.cwd(), env, ...own } = options;
    this.#root = root;
    this.sourceDir = host.sourceDir ?? sourceDirOf(new Files(root));
    this.#pipeline = new Pipeline(envOf({ env }), own, { ...host, sourceDir: this.sourceDir });
    this.#warn = host.warn?.bind(host) ?? console.warn;
  }

  override async build(): Promise<void> {
    const files = new Files(this.#root, { [this.sourceDir]: this.inputPaths[0]! });
    this.result = await this.#pipeline.compile(files);
    this.write(this.result.styles());

    // The same warnings again after every save would bury the new ones.
    const { program, diagnostics } = this.result;
    const warnings = [formatDiagnostics(diagnostics), describePruned(program)]
      .filter(Boolean)
      .join('\n\n');
    if (warnings && warnings !== this.#warnings) this.#warn(warnings);
    this.#warnings = warnings;
  }
}
