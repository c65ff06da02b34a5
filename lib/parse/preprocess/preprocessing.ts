import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { extensionOf } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import type { Options, Preprocessed, Preprocessor } from '../../project/options';
import type { Settings } from '../../project/project';
import { upsert } from '../../shared/collections';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { Position, SourceFile } from '../../shared/diagnostics/source-file';
import { loadHostSteps, type HostSteps } from './host-steps';
import { findSkippedSteps } from './skipped-steps';

/** What a chain of preprocessors made of a text: each one's result, or where one of them failed. */
export type ChainResult = { steps: Preprocessed[] } | { failure: Failure };

export interface Failure extends Position {
  message: string;
  /** From the project's root. */
  file: string;
  /** The results of the steps before, since a later one speaks of their output. */
  steps: Preprocessed[];
}

interface Answer {
  value?: unknown;
  error?: unknown;
}

interface Job {
  /** The files that it read besides its own, and what they held. */
  dependencies: Map<string, string>;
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

  /** What the host does to its own CSS. */
  host: HostSteps = {};
  /** What else it does, and we can't, by language. */
  skipped: ReadonlyMap<string, Diagnostic> = new Map();
  #isHostKnown = false;

  /** Node keeps a config that it has loaded, so the host's steps hold until the tool starts again. */
  async followHost(settings: Settings, diagnostics: Diagnostic[]): Promise<void> {
    if (!this.#isHostKnown) {
      const mistakes: Diagnostic[] = [];
      const { unsavedText } = settings.host;
      this.host = { ...(await loadHostSteps(settings, mistakes)), unsavedText };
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
    files: Files,
    options: Options,
    stage = '',
  ): ChainResult | undefined {
    const key = `${stage}\0${file}\0${text}`;
    let job = this.#jobs.get(key) ?? this.#earlier.get(key);
    if (!job || (job.files !== files && !isFresh(job, files))) {
      job = { dependencies: new Map(), files };
      this.#start(job, chain, file, text, options);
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
    options: Options,
  ): void {
    const { files } = job;
    const location = path.resolve(files.root, file);
    this.#queue.push(async () => {
      const steps: Preprocessed[] = [];
      try {
        for (const preprocess of chain) {
          const result = await preprocess(
            location,
            steps.at(-1)?.content ?? text,
            options,
            steps.at(-1)?.sourceMap,
          );
          if (typeof result?.content?.toString !== 'function')
            throw new Error('It must give `{ content }`.');
          steps.push({ ...result, content: result.content.toString() });
        }
        job.outcome = { steps };
      } catch (error) {
        job.outcome = { failure: { ...failureOf(error, file, files), steps } };
      }
      const read = steps.flatMap(({ dependencies = [] }) =>
        dependencies.map((one) => files.pathOf(one)),
      );
      for (const one of read) if (one !== file) job.dependencies.set(one, files.versionOf(one));
    });
  }
}

function isFresh({ outcome, dependencies }: Job, files: Files): boolean {
  return (
    !!outcome &&
    'steps' in outcome &&
    [...dependencies].every(([file, version]) => files.versionOf(file) === version)
  );
}

/** Sass, PostCSS, Less and Stylus each say where in their own way. */
function failureOf(thrown: unknown, own: string, files: Files): Omit<Failure, 'steps'> {
  const error = Object(thrown) as Partial<
    Position & Error & Record<'sassMessage' | 'reason' | 'file' | 'filename', string>
  > & {
    span?: { url?: URL; start: Position };
  };
  const { span } = error;
  const location =
    span?.url?.protocol === 'file:' ? fileURLToPath(span.url) : (error.file ?? error.filename);
  const file = location ? files.pathOf(location) : own;
  return {
    message: (error.sassMessage ?? error.reason ?? error.message ?? String(thrown)).split('\n')[0]!,
    file: files.isFile(file) ? file : own,
    line: span ? span.start.line + 1 : (error.line ?? 1),
    column: span ? span.start.column + 1 : (error.column ?? 1),
  };
}
