import { flatMap, unique } from '../../shared/collections';
import { patternOf, type Pattern } from '../../shared/pattern';
import { wordsAt, type ClassWord } from '../class-list';
import type { TextValue } from './text-value';

export type Unknown = Extract<TextValue, { kind: 'unknown' }>;

export interface Words {
  /** Those that stand alone whichever way the conditions fall. */
  whole: ClassWord[];
  /** Those that are, or may be, glued together from several pieces. */
  built: Pattern[];
  unknowns: Unknown[];
  /** Those of them that touch no text, and so may be any words at all. */
  alone: Unknown[];
}

/** The pieces of a word that has begun. `undefined` stands for those that are no longer listed. */
type OpenWord = readonly (ClassWord | Unknown | undefined)[];

/** Conditions glued end to end double the ways to spell a word. Past this, we stop listing them. */
const MOST_SPELLINGS = 256;

/** `a {{if x 'b'}} tone-{{@t}}` → whole: a, b; built: tone-… */
export function splitWords(value: TextValue): Words {
  if (value.kind === 'text')
    return {
      whole: wordsAt(value.text, value.offset, '', value.isMarkup),
      built: [],
      unknowns: [],
      alone: [],
    };

  const unknowns: Unknown[] = [];
  const pieces: ClassWord[] = [];
  const glued = new Set<OpenWord[number]>();
  const finished: OpenWord[] = [];
  let choices = 0;

  function finish(open: readonly OpenWord[]): OpenWord[] {
    for (const word of open) {
      if (word.length > 1) word.forEach((piece) => glued.add(piece));
      finished.push(word);
    }
    return [[]];
  }

  function follow(part: TextValue, branch: string, open: OpenWord[]): OpenWord[] {
    switch (part.kind) {
      case 'unknown':
        unknowns.push(part);
        return open.map((word) => [...word, part]);
      case 'joined':
        return part.parts.reduce((words, inner) => follow(inner, branch, words), open);
      case 'choice': {
        const choice = branch + choices++;
        const spellings = [
          ...new Set([
            ...follow(part.whenTrue, `${choice}t`, open),
            ...follow(part.whenFalse, `${choice}f`, open),
          ]),
        ];
        if (spellings.length <= MOST_SPELLINGS) return spellings;
        finish(spellings.map((word) => [...word, undefined]));
        return [[undefined]];
      }
      case 'text': {
        let position = part.offset;
        for (const piece of wordsAt(part.text, part.offset, branch, part.isMarkup)) {
          if (piece.start > position) open = finish(open);
          open = open.map((word) => [...word, piece]);
          pieces.push(piece);
          position = piece.end;
        }
        return position < part.offset + part.text.length ? finish(open) : open;
      }
    }
  }

  finish(follow(value, '', [[]]));
  return {
    whole: pieces.filter((piece) => !glued.has(piece)),
    built: finished
      .filter((word) => word.some((piece) => isText(piece) && glued.has(piece)))
      .map((word) => patternOf(word.map((piece) => (isText(piece) ? piece.name : undefined)))),
    unknowns,
    alone: unique(
      flatMap(finished, (word) => (word.some(isText) ? [] : (word as Unknown[]))),
    ).filter(Boolean),
  };
}

function isText(piece: OpenWord[number]): piece is ClassWord {
  return !!piece && 'name' in piece;
}

/** Every word as a pattern, for a value that is not rewritten. */
export function patternsOf({
  whole,
  built,
}: {
  whole: readonly ClassWord[];
  built: readonly Pattern[];
}): Pattern[] {
  return [...whole.map((word) => [word.name]), ...built];
}
