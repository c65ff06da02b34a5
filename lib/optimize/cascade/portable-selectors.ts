import { wordSet } from '../../shared/collections';
import { isPseudoElement, type Part, type Selector } from '../../shared/css/selector';

const PSEUDO_CLASSES = wordSet(`
  hover active focus focus-visible focus-within link visited any-link target root empty
  first-child last-child only-child first-of-type last-of-type only-of-type
  enabled disabled checked indeterminate default required optional valid invalid
  in-range out-of-range read-only read-write placeholder-shown`);

const PSEUDO_ELEMENTS = wordSet(
  'before after first-line first-letter selection placeholder marker',
);

const STEP = /^(odd|even|[+-]?\d+|[+-]?\d*n(\s*[+-]\s*\d+)?)$/i;
const ATTRIBUTE =
  /^\[\s*[a-z_][\w-]*\s*([~|^$*]?=\s*("[^"\\\n]*"|'[^'\\\n]*'|[a-z_][\w-]*)\s*)?\]$/i;

/**
 * Whether every browser takes a selector. One that a browser refuses voids its whole list, so only
 * these may be moved into or out of a list. https://www.w3.org/TR/selectors-4/#invalid
 */
export function isPortable(selector: Selector, mayEndInPseudoElement = true): boolean {
  const last = mayEndInPseudoElement ? selector.at(-1)!.parts.at(-1) : undefined;
  return selector.every(
    ({ combinator, parts }, i) =>
      (i === 0 ? combinator === '' : /^[ >+~]$/.test(combinator)) &&
      parts.every(
        (part, j) => isPortablePart(part, j === 0) && (!isPseudoElement(part) || part === last),
      ),
  );
}

function isPortablePart(part: Part, isFirst: boolean): boolean {
  switch (part.kind) {
    case 'tag':
      return isFirst && /^[a-z][\w-]*$/i.test(part.text);
    case 'universal':
      return isFirst && part.text === '*';
    case 'attribute':
      return ATTRIBUTE.test(part.text);
    case 'pseudo': {
      const { name, argument, selectors, isElement } = part;
      if (selectors)
        return (
          /^(is|where|not)$/.test(name) &&
          !isElement &&
          selectors.every((s) => isPortable(s, false))
        );
      if (argument === undefined) return (isElement ? PSEUDO_ELEMENTS : PSEUDO_CLASSES).has(name);
      return /^nth-(last-)?(child|of-type)$/.test(name) && !isElement && STEP.test(argument);
    }
    default:
      return true;
  }
}
