import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { extensionOf } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import type { Preprocessed, Preprocessor } from '../../project/options';
import type { Settings } from '../../project/project';
import { filesIn } from '../../project/resolver/patterns';
import { upsert } from '../../shared/collections';
import { Refusal, type Diagnostic, type Problem } from '../../shared/diagnostics/diagnostic';
import type { Position, SourceFile } from '../../shared/diagnostics/source-file';
import { findSkippedSteps, loadHostSteps, type HostSteps } from './host-steps';

/** What a chain of preprocessors made of a text: each one's result, or where one of them failed. */
export type ChainResult = { steps: Preprocessed[] } | { failure: Failure };

export interface Failure extends Position {
  message: string;
  /** What to do, if the mistake is one that we know. */
  fix?: string;
  /** From the project's root. */
  file: string;
  /** The results of the steps before, since a later one speaks of their output. */
  steps: Preprocessed[];
}

interface Answer {
  value?: unknown;
  error?: unknown;
}

interface Tool {
  dispose(): unknown;
}

interface Job {
  /** The files that it read besides its own, and what they held. */
  dependencies: Map<string, string>;
  /** The files in the folders that it depends on. */
  listed: string;
  outcome?: ChainResult;
  /** The build that ran it. A failure may be down to any file, so it holds for that build alone. */
  files: Files;
}

/**
 * Runs preprocessors, and keeps their results for as long as what they read stays the same. The
 * rest of the build never waits: it asks, and if an answer is pending, it is run again after `settle`.
 */
export class Preprocessing {
  #jobs = new Map<string, Job>();
  #earlier = new Map<string, Job>();
  readonly #answers = new Map<string, Answer>();
  readonly #queue: (() => Promise<void>)[] = [];
  readonly #tools = new Map<object, Promise<Tool>>();

  /** What the host does to its own CSS. */
  host: HostSteps = {};
  /** What else it does, and we can't, by language. */
  skipped: ReadonlyMap<string, Diagnostic> = new Map();
  #isHostKnown = false;

  /** Node keeps a config that it has loaded, so the host's steps hold until the tool starts again. */
  async followHost(settings: Settings, diagnostics: Diagnostic[]): Promise<void> {
    if (!this.#isHostKnown) {
      const mistakes: Diagnostic[] = [];
      this.host = await loadHostSteps(settings, mistakes);
      this.#isHostKnown = mistakes.length === 0;
      this.#earlier.clear();
      diagnostics.push(...mistakes);
    }
    this.skipped = findSkippedSteps(settings, this.host);
  }

  /** The warnings that matter to an app with these scoped stylesheets. */
  skippedFor(stylesheets: Iterable<SourceFile>): Diagnostic[] {
    const languages = new Set(Array.from(stylesheets, ({ path: file }) => extensionOf(file)));
    return [...this.skipped].flatMap(([language, warning]) =>
      languages.has(language) || (language === 'css' && languages.size > 0) ? warning : [],
    );
  }

  /** Forgets whatever the last build did not ask for. */
  startBuild(): void {
    [this.#earlier, this.#jobs] = [this.#jobs, new Map()];
    this.#answers.clear();
  }

  /** Nothing, while the outcome is pending. `stage` tells apart several chains for one file. */
  run(
    chain: readonly Preprocessor[],
    file: string,
    text: string,
    settings: Settings,
    stage = '',
  ): ChainResult | undefined {
    const { files } = settings;
    const key = `${stage}\0${file}\0${text}`;
    let job = this.#jobs.get(key) ?? this.#earlier.get(key);
    if (!job || (job.files !== files && !isFresh(job, files))) {
      job = { dependencies: new Map(), listed: '', files };
      this.#start(job, chain, file, text, settings);
    }
    this.#jobs.set(key, job);
    return job.outcome;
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

  #start(
    job: Job,
    chain: readonly Preprocessor[],
    file: string,
    text: string,
    settings: Settings,
  ): void {
    const { files, resolver } = settings;
    this.#queue.push(async () => {
      const outcome = await resolver.withAnswers(() => runChain(chain, file, text, settings));
      job.outcome = outcome;
      if ('failure' in outcome) return;
      const listed = listedBy(outcome.steps, files);
      job.listed = listed.join('\0');
      for (const one of [...filesReadBy(outcome.steps, files), ...listed])
        if (one !== file) job.dependencies.set(one, files.versionOf(one));
    });
  }
}

async function runChain(
  chain: readonly Preprocessor[],
  file: string,
  text: string,
  { files, options }: Settings,
): Promise<ChainResult> {
  const location = path.resolve(files.root, file);
  const steps: Preprocessed[] = [];
  try {
    for (const preprocess of chain) {
      const { content = text, sourceMap } = steps.at(-1) ?? {};
      const result = await preprocess(location, content, options, sourceMap);
      if (typeof result?.content?.toString !== 'function')
        throw new Error('A preprocessor must return `{ content }`.');
      steps.push({ ...result, content: result.content.toString() });
    }
    return { steps };
  } catch (error) {
    return { failure: { ...failureOf(error, file, files), steps } };
  }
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
  return steps
    .flatMap(({ folders = [] }) => folders)
    .flatMap(({ location, glob }) => filesIn(files.pathOf(location), glob, files));
}

function isFresh({ outcome, dependencies, listed }: Job, files: Files): boolean {
  return (
    !!outcome &&
    'steps' in outcome &&
    [...dependencies].every(([file, version]) => files.versionOf(file) === version) &&
    listedBy(outcome.steps, files).join('\0') === listed
  );
}

/** Sass, PostCSS, Lightning CSS, Less and Stylus each say where in their own way. */
function failureOf(thrown: unknown, own: string, files: Files): Omit<Failure, 'steps'> {
  const error = Object(thrown) as Partial<
    Position & Error & Record<'sassMessage' | 'reason' | 'file' | 'filename', string>
  > & {
    span?: { url?: URL; start: Position };
    loc?: Position;
  };
  const { span, loc = error } = error;
  const location =
    span?.url?.protocol === 'file:' ? fileURLToPath(span.url) : (error.file ?? error.filename);
  const file = location ? files.pathOf(location) : own;
  return {
    message: (error.sassMessage ?? error.reason ?? error.message ?? String(thrown)).split('\n')[0]!,
    fix: thrown instanceof Refusal ? thrown.fix : undefined,
    file: files.isFile(file) ? file : own,
    line: span ? span.start.line + 1 : (loc.line ?? 1),
    column: span ? span.start.column + 1 : (loc.column ?? 1),
  };
}
