import type { Problem } from './diagnostic';

/** Both are far above real use, and below what would stall a parser or overflow the stack. */
export const [MOST_CHARACTERS, MOST_LEVELS] = [8_000_000, 500];

export function tooLong(offset: number): Problem {
  return {
    code: 'limit-exceeded',
    message: `This is over ${MOST_CHARACTERS / 1e6} million characters long.`,
    fix: 'Split it up, and keep images and fonts in files of their own.',
    offset,
  };
}

export function tooDeep(offset: number): Problem {
  return {
    code: 'limit-exceeded',
    message: `This is nested over ${MOST_LEVELS} levels deep.`,
    fix: 'Look for a missing closing tag or bracket, or move the inner part to a file of its own.',
    offset,
  };
}

/** Where brackets first get too deep. `blank` puts spaces in the place of whatever hides them. */
export function overflowOf(text: string, blank: (text: string) => string): number | undefined {
  if (text.length <= MOST_LEVELS || (text.match(/[({]/g) ?? []).length <= MOST_LEVELS)
    return undefined;
  let depth = 0;
  for (const { 0: bracket, index } of blank(text).matchAll(/[(){}]/g)) {
    if (bracket === ')' || bracket === '}') depth = Math.max(0, depth - 1);
    else if (++depth > MOST_LEVELS) return index;
  }
  return undefined;
}
