import { classNamesIn } from '../../../compile/class-index';
import type { Program } from '../../../compile/program';
import { wordSet } from '../../../shared/collections';

export const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
/** Short enough to be generated, and likely enough to be someone else's class. */
const WORDS = wordSet('Go Hi In No Ok On Up');

/** A pattern may rule out every name. After this many refusals in a row, names become `_abc_`. */
const MOST_REFUSALS = 5000;

/** Which name to start from, as an index into `a`…`z`, `aa`…, and how to write its letters. */
export interface Spelling {
  first: number;
  spell(letters: string): string;
}

const PLAIN: Spelling = { first: 0, spell: (letters) => letters };
const CAPITALIZED: Spelling = {
  first: LETTERS.length,
  spell: (letters) => letters[0]!.toUpperCase() + letters.slice(1),
};

/** Raw HTML, inlined SVG or unread CSS may well use the name `a` or `xl`, but hardly `Ab`. */
export function keyframesSpelling({ app, graph }: Program): Spelling {
  return app.globalCss.unread.length > 0 || graph.unseen.isAnywhere ? CAPITALIZED : PLAIN;
}

/** The same for classes, where a class value that we can't read may be `a` or `xl` too. */
export function classSpelling(program: Program): Spelling {
  const { templates, scripts } = program.app;
  const hasData = [...templates, ...scripts].some(({ facts }) =>
    classNamesIn(facts).lists.some(({ isOpen }) => isOpen),
  );
  return hasData ? CAPITALIZED : keyframesSpelling(program);
}

/** `a`, `b`, … `aa`, or `Aa`, `Ab`, …, without those that are taken. */
export function* shortNames(
  { first, spell }: Spelling,
  isTaken: (name: string) => boolean,
): Generator<string, never> {
  for (let index = first, refusals = 0; ; index++) {
    const name = spell(lettersAt(index));
    if (refusals > MOST_REFUSALS) yield `_${name}_`;
    else if (isTaken(name) || isCommonWord(name)) refusals++;
    else {
      refusals = 0;
      yield name;
    }
  }
}

export function isCommonWord(name: string): boolean {
  return WORDS.has(name);
}

/** The last letter changes fastest, so that neighbours start alike and compress together. */
export function lettersAt(index: number): string {
  return index < 0
    ? ''
    : lettersAt(Math.floor(index / LETTERS.length) - 1) + LETTERS[index % LETTERS.length];
}
