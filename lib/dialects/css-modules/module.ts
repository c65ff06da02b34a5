import type { ClassReference } from '../../compile/program';
import type { Preprocessed } from '../../project/options';
import type { EditedStylesheet } from '../../parse/stylesheet/joined';
import { diagnose, orRefused, Refusal, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';

/** What scripts and `local-class` get for each name: its classes, or the text of a `@value`. */
export type Table = ReadonlyMap<string, string>;

/** One stylesheet of CSS Modules, once its local names are replaced. */
export interface CssModule extends EditedStylesheet {
  /** Whether it is built as Vite and webpack would, and not joined with the others. */
  isBundled: boolean;
  table: Table;
  /** The same, under the keys that scripts read. */
  forScripts: Table;
  /** Its own classes and keyframes under their new names, each with the name written. */
  classes: Map<string, string>;
  keyframes: Map<string, string>;
  /** The classes that are global because that is its mode. Other modules can still compose them. */
  globals: Map<string, string>;
  /** The modules that it composes or takes values from. */
  dependencies: CssModule[];
  /** The names in its `composes`. */
  composed: ClassReference[];
  /** For a bundled module that has preprocessors, the steps from its source to its text. */
  steps: Preprocessed[];
  /** The package that it is in, if another tool builds that. */
  foreignPackage?: string;
}

/** Throws a `Refusal` for a module whose rules would reach the page under other names than ours. */
export function shipping(module: CssModule): CssModule {
  const { foreignPackage: name } = module;
  if (name === undefined) return module;
  throw new Refusal(
    `${name} is not built with ember-stylegraph, so the names of its classes are not known.`,
    'Migrate that package to ember-stylegraph too, or copy its rules into a module in this package.',
  );
}

/** Gives what `work` gives. If that throws a `Refusal`, it is reported at `offset`. */
export function unlessRefused<T>(
  source: SourceFile,
  offset: number,
  diagnostics: Diagnostic[],
  work: () => T,
): T | undefined {
  return orRefused(
    work,
    ({ message, fix }) =>
      void diagnostics.push(diagnose(source, { code: 'invalid-module', message, fix, offset })),
  );
}
