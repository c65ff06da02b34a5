import type { SourceFile } from './source-file';

/** Every code that a user can meet, with its severity. docs/diagnostics.md explains each. */
const SEVERITIES = {
  'invalid-option': 'error',
  'invalid-project': 'error',
  'rival-package': 'error',
  'unreadable-file': 'error',
  'template-syntax': 'error',
  'stylesheet-syntax': 'error',
  preprocessor: 'error',
  'invalid-selector': 'error',
  'invalid-import': 'error',
  'invalid-scoped-class': 'error',
  'invalid-block': 'error',
  'invalid-style': 'error',
  'invalid-module': 'error',
  'style-validation': 'error',
  'invalid-url': 'error',
  'limit-exceeded': 'error',
  'blocked-output': 'error',
  'over-budget': 'error',
  'missing-asset': 'warning',
  'missing-import': 'warning',
  'preprocessor-warning': 'warning',
  'unused-rule': 'warning',
  'lost-selector': 'warning',
  'changed-meaning': 'warning',
  'unknown-class': 'warning',
  'renamed-class': 'warning',
  'hidden-global': 'warning',
  'out-of-scope': 'warning',
  'unknown-animation': 'warning',
  'lost-tie': 'warning',
  'unknown-component': 'warning',
  'dynamic-component': 'warning',
  'unscoped-style': 'warning',
  'unread-script': 'warning',
  'unread-template': 'warning',
  'unprocessed-directive': 'warning',
  'unread-global-css': 'warning',
  'skipped-css-step': 'warning',
  'ignored-option': 'warning',
} as const;

export type DiagnosticCode = keyof typeof SEVERITIES;

/** Something to tell the user, at an offset of a file that the caller knows. */
export interface Problem {
  code: DiagnosticCode;
  message: string;
  /** What to do about it. */
  fix: string;
  offset: number;
}

export interface Diagnostic extends Problem {
  severity: 'error' | 'warning';
  source: SourceFile;
}

export function diagnose(source: SourceFile, problem: Problem): Diagnostic {
  return { ...problem, severity: SEVERITIES[problem.code], source };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === 'error';
}

/** Gives up on something that a user wrote, with what is wrong and the fix. The catcher knows where. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

/** What `work` gives. If that throws a `Refusal`, what `instead` gives for it. */
export function orRefused<T, U>(work: () => T, instead: (refusal: Refusal) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return instead(error);
    throw error;
  }
}
