import { LEGACY_PSEUDO_ELEMENTS } from '../../shared/css/print-selector';
import { compoundOf, type Part, type Selector } from '../../shared/css/selector';

const NAME = String.raw`[a-z][a-z\d_-]*`;
const PART = String.raw`\.[A-Za-z_][\w-]*|::?(?!global|local|deep)${NAME}|\[${NAME}\]`;
const COMPOUND = `(?:${NAME}|${PART})(?:${PART}){0,9}`;
const PLAIN = new RegExp(`^${COMPOUND}(?: (?:[>+~] )?${COMPOUND}){0,9}$`);
const PARTS = new RegExp(`${NAME}|${PART}`, 'g');

/** Reads `.a > li[open]:hover` and the like. Most selectors are this plain, and need no parser. */
export function readPlainSelector(text: string): Selector | undefined {
  if (!PLAIN.test(text)) return undefined;
  return text.split(/(?<![>+~]) /).map((piece, i) => {
    const combinator = /^[>+~]/.test(piece) ? piece[0]! : ' ';
    return compoundOf(piece.match(PARTS)!.map(toPart), i > 0 ? combinator : '');
  });
}

function toPart(text: string): Part {
  switch (text[0]) {
    case '.':
      return { kind: 'class', name: text.slice(1) };
    case '[': {
      const name = text.slice(1, -1);
      return { kind: 'attribute', name, operator: undefined, value: undefined, text };
    }
    case ':': {
      const name = text.replace(/^:+/, '');
      const isElement = text[1] === ':' || LEGACY_PSEUDO_ELEMENTS.test(name);
      return { kind: 'pseudo', name, isElement, argument: undefined };
    }
    default:
      return { kind: 'tag', name: text, text };
  }
}
