import { expecting, expectingBoolean, isStringList, objectOf } from '../../project/check-options';
import type { Settings } from '../../project/project';

export interface ComponentCssOptions {
  /** The options of ember-component-css. */
  componentCss?: {
    /** `false` leaves selectors as they are written. */
    namespacing?: boolean;
    /** The folder of styles/ that holds the stylesheets of components outside pods. */
    classicStyleDir?: string;
    /** Globs of the stylesheets that `pod-styles` leaves out. */
    excludeFromManifest?: string[];
    /** `false` gives classic components no class by themselves. */
    patchClassicComponent?: boolean;
    terseClassNames?: boolean;
  };
}

/** @internal */
export const checkComponentCssOptions = objectOf(
  {
    namespacing: expectingBoolean,
    classicStyleDir: expecting(
      (value) => typeof value === 'string',
      "a folder's name",
      `'component-styles'`,
    ),
    excludeFromManifest: expecting(isStringList, 'a list of globs', `['**/_*']`),
    patchClassicComponent: expectingBoolean,
    terseClassNames: expectingBoolean,
  },
  '{ namespacing: false }',
);

/** @internal */
export function componentCssOptionsOf({
  options,
}: Settings): NonNullable<ComponentCssOptions['componentCss']> {
  return (options as ComponentCssOptions).componentCss ?? {};
}
