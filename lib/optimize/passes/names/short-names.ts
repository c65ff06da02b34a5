import type { Program } from '../../../compile/program';
import { allClassLists } from '../../../compile/readable-names';
import type { App } from '../../../parse/app';
import { wordSet } from '../../../shared/collections';
import { namesIn, PatternSet, type Pattern } from '../../../shared/pattern';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const WORDS = wordSet('Go Hi In No Ok On Up');

/** Patterns may rule out every name. Past this many in a row, underscores get us clear of them. */
const MOST_REFUSALS = 5000;

/** How names are spelled: which one to start from, and what to make of it. */
export interface Spelling {
  first: number;
  spell(letters: string): string;
}

const PLAIN: Spelling = { first: 0, spell: (letters) => letters };
const CAPITALIZED: Spelling = {
  first: LETTERS.length,
  spell: (letters) => letters[0]!.toUpperCase() + letters.slice(1),
};

/** Raw HTML, inlined SVG or CSS that we can't read may well use the name `a` or `xl`, but hardly `Ab`. */
export function keyframesSpelling({ app, graph }: Program): Spelling {
  return app.globalCss.unread.length > 0 || graph.unseen.isAnywhere ? CAPITALIZED : PLAIN;
}

/** So may data, in a class value. */
export function classSpelling(program: Program): Spelling {
  const hasData = allClassLists(program.app).some(({ isOpen }) => isOpen);
  return hasData ? CAPITALIZED : keyframesSpelling(program);
}

/** Names from the shortest up, less those that `isTaken`. */
export function* shortNames(
  { first, spell }: Spelling,
  isTaken: (name: string) => boolean,
): Generator<string, never> {
  for (let index = first, refusals = 0; ; index++) {
    const name = spell(lettersAt(index));
    if (refusals > MOST_REFUSALS) yield `_${name}_`;
    else if (isTaken(name) || WORDS.has(name)) refusals++;
    else {
      refusals = 0;
      yield name;
    }
  }
}

/** Every name that may be on the page as a class without our having put it there, in lower case. */
export function foreignNames(app: App): PatternSet {
  const isWord = (pattern: Pattern): boolean => pattern.length === 1;
  const patterns = [
    ...[...app.globalCss.names].map((name) => [name]),
    ...allClassLists(app).flatMap(({ words, built }) => [
      ...words.map(({ name }) => [name]),
      ...built,
    ]),
    ...app.scripts.flatMap(({ facts }) => facts.domNames),
    ...[...app.templates, ...app.scripts].flatMap(({ facts }) =>
      facts.strings.flatMap(namesIn).filter(isWord),
    ),
  ];
  return new PatternSet(patterns.map((pattern) => pattern.map((piece) => piece.toLowerCase())));
}

/** The last letter changes fastest, so that neighbours start alike and compress together. */
function lettersAt(index: number): string {
  return index < 0
    ? ''
    : lettersAt(Math.floor(index / LETTERS.length) - 1) + LETTERS[index % LETTERS.length];
}
