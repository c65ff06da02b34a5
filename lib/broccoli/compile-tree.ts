import type { InputNode } from 'broccoli-node-api';
import { Compiler } from '../build';
import { asCompiled } from '../compile/program';
import { describePruned } from '../graph/pruned';
import { Files } from '../project/files';
import type { Host, SourceDir } from '../project/host';
import { sourceDirOf } from '../project/project';
import { styleOutput } from '../rewrite/output';
import { formatDiagnostics } from '../shared/diagnostics/format';
import { envOf, Stage, type Result, type TreeOptions } from './stage';

/** Takes the contents of `src/`, and gives the scoped CSS of development and the manifest. */
export class CompileTree extends Stage {
  /** @internal */
  result!: Result;
  /** @internal */
  readonly sourceDir: SourceDir;
  readonly #compiler: Compiler;
  readonly #root: string;
  readonly #warn: (text: string) => void;
  #warnings = '';

  constructor(src: InputNode, options: TreeOptions = {}, host: Host = {}) {
    super(src, 'stylegraph: compile');
    const { root = process.cwd(), env, ...own } = options;
    this.#root = root;
    this.sourceDir = host.sourceDir ?? sourceDirOf(new Files(root));
    this.#compiler = new Compiler(envOf({ env }), own, { ...host, sourceDir: this.sourceDir });
    this.#warn = host.warn?.bind(host) ?? console.warn;
  }

  override async build(): Promise<void> {
    const files = new Files(this.#root, { [this.sourceDir]: this.inputPaths[0]! });
    const { program, diagnostics } = await this.#compiler.compile(files);
    this.result = { program, diagnostics, styling: asCompiled(program) };
    this.write(styleOutput(program, this.result.styling, diagnostics));

    // The same warnings again after every save would bury the new ones.
    const warnings = [formatDiagnostics(diagnostics), describePruned(program)]
      .filter(Boolean)
      .join('\n\n');
    if (warnings && warnings !== this.#warnings) this.#warn(warnings);
    this.#warnings = warnings;
  }
}
