// Which pseudo-classes and pseudo-elements we know. Names are in lower case, without colons.

import { lazy, once } from '../lazy';
import { withoutVendor } from './identifiers';

const specs = lazy<{ selectors: { name: string }[] }>('@webref/css/css.json');
const standard = once(
  () => new Set(specs().selectors.map(({ name }) => name.replace(/[:()]/g, ''))),
);

/** The states and parts of controls that resets and themes name, and that no spec has. */
const OF_CONTROLS = new RegExp(
  `^(${[
    '-webkit-(input|search|inner|outer|file|details|slider|progress|meter|date|datetime|calendar)-.*',
    '-webkit-(scrollbar|resizer|color-swatch|media-controls).*',
    '-moz-(focusring|(focus|ui|range|progress|meter)-.*)',
    '-ms-(input-placeholder|clear|reveal|expand|check|value|browse|thumb|track|fill.*)',
  ].join('|')})$`,
);

export function isStandardPseudo(name: string): boolean {
  return standard().has(name);
}

/** True for `hover`, `-moz-selection` and `-webkit-scrollbar`. Any other may stand for anything. */
export function isKnownPseudo(name: string): boolean {
  return isStandardPseudo(withoutVendor(name)) || OF_CONTROLS.test(name);
}
