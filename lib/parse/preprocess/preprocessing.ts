import path from 'node:path';
import { extensionOf } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import type { Preprocessed, Preprocessor } from '../../project/options';
import type { Settings } from '../../project/project';
import { filesIn } from '../../project/resolver/patterns';
import { upsert } from '../../shared/collections';
import type { Diagnostic, Problem } from '../../shared/diagnostics/diagnostic';
import { SourceFile, type Position } from '../../shared/diagnostics/source-file';
import { unobserved, type Alone, type Observed } from '../../shared/memo';
import { failureOf, type Failure } from './failures';
import { findSkippedSteps, loadHostSteps, type HostSteps } from './host-steps';

/** What a chain of preprocessors made of a text: each one's result, or where one of them failed. */
export type ChainResult =
  | { steps: Preprocessed[] }
  /** Its `steps` are those before, since a later one speaks of their output. */
  | { failure: Failure & { steps: Preprocessed[] } };

interface Answer {
  value?: unknown;
  error?: unknown;
}

interface Tool {
  dispose(): unknown;
}

interface Job {
  outcome?: ChainResult;
  observed?: Observed;
  /** The files that fit the globs that it depends on. */
  listed?: string[];
  /** The build that ran it. A failure may be down to any file, so it holds for that build alone. */
  build: Preprocessing;
}

/**
 * Runs the preprocessors of one build. Their results are kept for as long as what they read stays the
 * same. The rest of the build never waits: it asks, and if an answer is pending, it is run again
 * after `settle`.
 */
export class Preprocessing {
  readonly #answers = new Map<string, Answer>();
  readonly #queue: (() => Promise<void>)[] = [];
  readonly #tools = new Map<object, Promise<Tool>>();

  /** What the host does to its own CSS. */
  host: HostSteps = {};
  /** What else it does, and we can't, by language. */
  skipped: ReadonlyMap<string, Diagnostic> = new Map();

  async followHost(settings: Settings, diagnostics: Diagnostic[]): Promise<void> {
    const { memo } = settings.files;
    const mistakes: Diagnostic[] = [];
    const load = async (): Promise<[HostSteps, boolean]> => [
      await loadHostSteps(settings, mistakes),
      mistakes.length === 0,
    ];
    [this.host] = await memo.recallAsync('host steps', load, ([, isLoaded]) => isLoaded);
    memo.dependOn('host steps', this.host);
    diagnostics.push(...mistakes);
    this.skipped = findSkippedSteps(settings, this.host);
  }

  /** The warnings that matter to an app with these scoped stylesheets. */
  skippedFor(stylesheets: Iterable<SourceFile>): Diagnostic[] {
    const languages = new Set(Array.from(stylesheets, ({ path: file }) => extensionOf(file)));
    return [...this.skipped].flatMap(([language, warning]) =>
      languages.has(language) || (language === 'css' && languages.size > 0) ? warning : [],
    );
  }

  /** Nothing, while the outcome is pending. `stage` tells apart several chains for one file. */
  run(
    chain: readonly Preprocessor[],
    file: string,
    text: string,
    settings: Settings,
    stage = '',
  ): ChainResult | undefined {
    const { files, resolver } = settings;
    const { memo } = files;
    const start = (): Job => {
      const job: Job = { build: this };
      const work = async (alone: Alone): Promise<ChainResult> => {
        const outcome = await resolver.withAnswers(() =>
          runChain(chain, file, text, settings, alone),
        );
        // A step that reads from the disk by itself says so in its result.
        const { steps } = 'steps' in outcome ? outcome : outcome.failure;
        job.listed = listedBy(steps, files);
        for (const one of [...filesReadBy(steps, files), ...job.listed])
          if (one !== file) alone(() => files.read(one, []));
        return outcome;
      };
      this.#queue.push(async () => void ([job.outcome, job.observed] = await memo.observing(work)));
      return job;
    };
    const holds = ({ build, outcome, observed, listed }: Job): boolean =>
      build === this ||
      (!!outcome &&
        'steps' in outcome &&
        memo.holds(observed!) &&
        listedBy(outcome.steps, files).join('\0') === listed!.join('\0'));
    return memo.recall('preprocessed', `${stage}\0${file}\0${text}`, [], start, holds).outcome;
  }

  /** The answer to a question that may take time, for this build. Nothing while it is pending. */
  ask<T>(key: string, find: () => Promise<T>): T | undefined {
    const answer = upsert(this.#answers, key, () => {
      const pending: Answer = {};
      this.#queue.push(() =>
        find().then(
          (value) => void (pending.value = value),
          (error) => void (pending.error = error),
        ),
      );
      return pending;
    });
    if ('error' in answer) throw answer.error;
    return answer.value as T | undefined;
  }

  /** A compiler that runs as a process of its own. All jobs share it, until `stopTools`. */
  keep<T extends Tool>(key: object, start: () => Promise<T>): Promise<T> {
    return upsert(this.#tools, key, start) as Promise<T>;
  }

  async stopTools(): Promise<void> {
    const tools = [...this.#tools.values()];
    this.#tools.clear();
    await Promise.allSettled(tools.map(async (tool) => (await tool).dispose()));
  }

  /** Waits for the pending outcomes, and says whether there were any. */
  async settle(atOnce: number): Promise<boolean> {
    const hasWork = this.#queue.length > 0;
    const work = async (): Promise<void> => {
      for (let next; (next = this.#queue.shift());) await next();
    };
    await Promise.all(Array.from({ length: Math.min(atOnce, this.#queue.length) }, work));
    return hasWork;
  }
}

async function runChain(
  chain: readonly Preprocessor[],
  file: string,
  text: string,
  settings: Settings,
  alone: Alone,
): Promise<ChainResult> {
  const location = path.resolve(settings.files.root, file);
  const steps: Preprocessed[] = [];
  for (const preprocess of chain) {
    const { content = text, sourceMap } = steps.at(-1) ?? {};
    try {
      steps.push(
        checked(await alone(() => preprocess(location, content, settings.options, sourceMap))),
      );
    } catch (error) {
      return { failure: { ...failureOf(error, new SourceFile(file, content), settings), steps } };
    }
  }
  return { steps };
}

function checked(result: Preprocessed): Preprocessed {
  if (typeof result?.content?.toString !== 'function')
    throw new Error('A preprocessor must return `{ content }`.');
  return { ...result, content: result.content.toString() };
}

/** From the project's root. */
export function filesReadBy(steps: readonly Preprocessed[], files: Files): string[] {
  return steps.flatMap(({ dependencies = [] }) => dependencies.map((one) => files.pathOf(one)));
}

/** Each with the place that it names, and the number of the step whose input has that place. */
export function warningsOf(
  steps: readonly Preprocessed[],
  files: Files,
): (Position & { file: string; step: number; problem: Omit<Problem, 'offset'> })[] {
  const fix =
    "Correct it here, or change the plugin's settings. The message comes from the plugin.";
  return steps.flatMap(({ warnings = [] }, step) =>
    warnings.map(({ message, location, ...position }) => ({
      ...position,
      step,
      file: files.pathOf(location),
      problem: { code: 'preprocessor-warning' as const, message, fix },
    })),
  );
}

function listedBy(steps: readonly Preprocessed[], files: Files): string[] {
  const globs = steps.flatMap(({ folders = [] }) => folders);
  return unobserved(() =>
    globs.flatMap(({ location, glob }) => filesIn(files.pathOf(location), glob, files)),
  );
}
