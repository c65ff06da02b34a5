import type { ClassReference } from '../../compile/program';
import type { EditedStylesheet } from '../../parse/stylesheet/joined';
import { Refusal } from '../../shared/diagnostics/refusal';

/** What scripts and `local-class` get for each name: its classes, or the text of a `@value`. */
export type Table = ReadonlyMap<string, string>;

/** One stylesheet of CSS Modules, once its local names are replaced. */
export interface CssModule extends EditedStylesheet {
  table: Table;
  /** Its own classes and keyframes under their new names, each with the name written. */
  classes: Map<string, string>;
  keyframes: Map<string, string>;
  /** The modules that it composes or takes values from. */
  dependencies: CssModule[];
  /** The names in its `composes`. */
  composed: ClassReference[];
  /** The files that its preprocessors read. */
  read: string[];
  /** The package that it is in, if another tool builds that. */
  foreignPackage?: string;
}

/** Throws a `Refusal` for a module whose rules would reach the page under other names than ours. */
export function shipping(module: CssModule): CssModule {
  const { foreignPackage: name } = module;
  if (name === undefined) return module;
  throw new Refusal(
    `${name} is not built with ember-stylegraph, so the names of its classes are not known.`,
    'Move that package over too, or copy these rules into a module of this one.',
  );
}
