import type { ClassReference } from '../../compile/program';
import type { EditedStylesheet } from '../../parse/stylesheet/joined';

/** One stylesheet of CSS Modules, once its local names are replaced. */
export interface CssModule extends EditedStylesheet {
  /** What scripts and `local-class` get for each name: its classes, or the text of a `@value`. */
  table: Map<string, string>;
  /** Its own classes and keyframes under their new names, each with the name written. */
  classes: Map<string, string>;
  keyframes: Map<string, string>;
  /** The modules that it composes or takes values from, which come before it. */
  dependencies: CssModule[];
  /** The names in its `composes`. */
  composed: ClassReference[];
}
