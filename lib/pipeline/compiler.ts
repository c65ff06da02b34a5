import { compile } from '../compile/compile';
import type { Program } from '../compile/program';
import { BuildError } from '../diagnostics/build-error';
import { type Diagnostic, isError } from '../diagnostics/diagnostic';
import { inOrder } from '../diagnostics/format';
import { buildGraph } from '../graph/graph';
import { parseApp } from '../parse/parse-app';
import type { ParseCache } from '../parse/parser';
import type { Files } from '../project/files';
import type { Env } from '../project/options';
import { type Host, loadProject } from '../project/project';

export interface Compilation {
  program: Program;
  diagnostics: Diagnostic[];
}

/** Runs the pipeline from files to a program. Kept between builds, it parses only what changed. */
export class Compiler {
  readonly #cache: ParseCache = new Map();

  constructor(
    private readonly env: Env,
    private readonly options: object = {},
    private readonly host: Host = {},
  ) {}

  /** Goes on past mistakes, to report them all. */
  check(files: Files): Compilation {
    const found: Diagnostic[] = [];
    const project = loadProject(files, this.env, this.options, this.host, found);
    const app = parseApp(project, this.#cache, found);
    const program = compile(app, buildGraph(app, found), found);
    // A file that failed to parse makes whatever depends on it look unused.
    return { program, diagnostics: inOrder(found.some(isError) ? found.filter(isError) : found) };
  }

  /** Throws a `BuildError` if there are mistakes. */
  compile(files: Files): Compilation {
    const compilation = this.check(files);
    if (compilation.diagnostics.some(isError)) throw new BuildError(compilation.diagnostics);
    return compilation;
  }
}
