import { compile } from './compile/compile';
import type { Program } from './compile/program';
import { buildGraph } from './graph/graph';
import type { App } from './parse/app';
import type * as jsxModules from './parse/find-modules';
import { parseApp } from './parse/parse-app';
import { Parser } from './parse/parser';
import { Preprocessing } from './parse/preprocess/preprocessing';
import type { Files } from './project/files';
import type { Host } from './project/host';
import type { Env } from './project/options';
import { loadProject, loadSettings } from './project/project';
import { BuildError } from './shared/diagnostics/build-error';
import { isError, type Diagnostic } from './shared/diagnostics/diagnostic';
import { inOrder } from './shared/diagnostics/format';
import { withoutSilenced } from './shared/diagnostics/silence';
import { lazy } from './shared/lazy';
import { Memo } from './shared/memo';

export interface Compilation {
  program: Program;
  diagnostics: Diagnostic[];
}

const jsx = lazy<typeof jsxModules>('../parse/find-modules');

/** How many preprocessors run at once. */
const CONCURRENCY = 4;

/** Runs the pipeline from files to a program. Kept between builds, it redoes only what changed. */
export class Compiler {
  readonly #memo = new Memo();
  readonly #preprocessing = new Preprocessing();

  constructor(
    private readonly env: Env,
    private readonly options: object = {},
    private readonly host: Host = {},
  ) {}

  /** Goes on past mistakes, to report them all. */
  async check(files: Files): Promise<Compilation> {
    files.startBuild(this.#memo);
    this.#memo.startBuild();
    this.#preprocessing.startBuild();
    this.host.progress?.('Reading');
    const ofProject: Diagnostic[] = [];
    const settings = loadSettings(files, this.env, this.options, this.host, ofProject);
    await this.#preprocessing.followHost(settings, ofProject);
    settings.languages = this.#preprocessing.host.languages;
    const modules = this.host.bundler && (await jsx().findModules(settings, ofProject));

    const atOnce = settings.options.maxConcurrentCompiles ?? CONCURRENCY;
    // What a preprocessor gives may import more that needs one, and so may what the bundler finds.
    for (;;) {
      const found = [...ofProject];
      const project = loadProject(settings, found, modules);
      const app = parseApp(new Parser(project, this.#preprocessing), found);
      const hasAsked = await settings.resolver.settle();
      if ((await this.#preprocessing.settle(atOnce)) || hasAsked) continue;
      found.push(...this.#preprocessing.skippedFor(app.stylesheets.values()));
      this.host.progress?.('Scoping');
      return compileParsed(app, found);
    }
  }

  /** Rejects with a `BuildError` if there are mistakes. */
  async compile(files: Files): Promise<Compilation> {
    const compilation = withoutErrors(await this.check(files));
    for (const { channel, text } of compilation.program.notices) {
      if (channel !== 'comment') (channel === 'stderr' ? console.error : console.log)(text);
    }
    return compilation;
  }
}

export function compileParsed(app: App, found: Diagnostic[]): Compilation {
  const program = compile(app, buildGraph(app, found), found);
  // A file that failed to parse makes whatever depends on it look unused.
  return {
    program,
    diagnostics: withoutSilenced(inOrder(found.some(isError) ? found.filter(isError) : found)),
  };
}

export function withoutErrors(compilation: Compilation): Compilation {
  if (compilation.diagnostics.some(isError)) throw new BuildError(compilation.diagnostics);
  return compilation;
}
