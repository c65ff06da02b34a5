// The whole pipeline: project → parse → graph → compile → optimize → split → rewrite.

import { compile } from './compile/compile';
import { lower } from './compile/lower';
import { asCompiled, showNotices, type Program, type Styling } from './compile/program';
import { DIALECTS } from './dialects';
import { buildGraph } from './graph/graph';
import { optimize } from './optimize/optimize';
import { readApp } from './parse/parse-app';
import { rivalsOf } from './parse/rivals';
import { readBuildConfig } from './project/build-config';
import type { Files } from './project/files';
import type { Host } from './project/host';
import type { Env, Options } from './project/options';
import { loadProject, loadSettings, type Project, type Settings } from './project/project';
import type { Config } from './project/settings';
import { sourceEdits, type Edits } from './rewrite/edit-sources';
import { sourceOutput, styleOutput, type Output } from './rewrite/output';
import { isError, type Diagnostic } from './shared/diagnostics/diagnostic';
import { BuildError, toReport } from './shared/diagnostics/report';
import { Memo } from './shared/memo';
import { split } from './split/split';

/** Builds one app. A watcher keeps it between builds, and it then redoes only what has changed. */
export class Pipeline {
  readonly #memo = new Memo();
  readonly #given: Config;
  #config: Config;

  constructor(env: Env, options: object = {}, host: Host = {}) {
    this.#config = this.#given = { env, options, host, dialects: DIALECTS };
  }

  /** What the environment ships. Rejects with a `BuildError` if there are mistakes. */
  async build(files: Files): Promise<Build> {
    const compiled = await this.compile(files, true);
    this.#config.host.progress?.('Optimizing');
    return compiled.optimized();
  }

  /** Stops before the optimizer. `isOnlyForOutput` skips what only a tool would ask about. */
  async compile(files: Files, isOnlyForOutput = false): Promise<Build> {
    const build = await this.check(files, isOnlyForOutput);
    if (build.diagnostics.some(isError)) throw new BuildError(build.diagnostics);
    showNotices(build.program);
    return build;
  }

  /** The same, but goes on past mistakes, to report them all. */
  async check(files: Files, isOnlyForOutput = false): Promise<Build> {
    const found: Diagnostic[] = [];
    this.#start(files);
    await this.#inferHost(files);
    const settings = { ...loadSettings(files, this.#config, found), isOnlyForOutput };
    const app = await readApp(settings, found);
    found.push(...files.mistakes);
    if (!this.#config.host.onlyReads) found.push(...rivalsOf(app));
    const scoped = compile(app, buildGraph(app, found), found);
    const isLowered = app.project.host.cssPipeline?.lower && !found.some(isError);
    return new Build(isLowered ? await lower(scoped, found) : scoped, toReport(found));
  }

  /** Only the first step: which file is what. */
  project(files: Files, found: Diagnostic[]): Project {
    return loadProject(this.settings(files, found), found);
  }

  /** Less still: the options, and what package.json and config/ say. */
  settings(files: Files, found: Diagnostic[]): Settings {
    this.#start(files);
    return loadSettings(files, this.#config, found);
  }

  #start(files: Files): void {
    files.startBuild(this.#memo);
    this.#given.host.progress?.('Reading');
  }

  /** With no bundler or ember-cli to ask, the app's build config says what they would. */
  async #inferHost(files: Files): Promise<void> {
    const { host, env } = this.#given;
    if (host.cssPipeline || host.isInferred) return;
    this.#config = await this.#memo.recallAsync('host', async () => {
      const told = host.jsx || host.library ? {} : await readBuildConfig(files, env);
      return { ...this.#given, host: { ...told, ...host, isInferred: true } };
    });
  }
}

/** An app's scoped CSS, and the classes that go with it. */
export class Build {
  constructor(
    readonly program: Program,
    readonly diagnostics: Diagnostic[],
    readonly styling: Styling = asCompiled(program),
  ) {}

  optimized(env?: Env, overrides?: Options, memo?: Memo): Build {
    const { program, diagnostics } = this;
    const styling = optimize(program, env, overrides, memo);
    return new Build(program, diagnostics, split(program, styling, overrides));
  }

  /** The CSS files and the manifest. */
  styles(): Output {
    return styleOutput(this.program, this.styling, this.diagnostics);
  }

  /** The templates and scripts, rewritten. */
  sources(): Output {
    return sourceOutput(this.program, this.styling);
  }

  /** The same as edits, for a bundler that makes source maps. */
  edits(): Edits {
    return sourceEdits(this.program, this.styling);
  }
}
