import { Refusal } from '../../../shared/diagnostics/refusal';

const NAME = String.raw`(?:[\w\u0080-\uffff-]|\\[\da-f]{1,6}\s?|\\.|#\{[^}]*\})+`;
/** Strings, attributes, comments, Sass's interpolations and escapes. */
const PASSED_OVER = String.raw`"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|\[[^\]]*\]|/\*.*?\*/|#\{[^}]*\}|\\.`;
const SWITCH = String.raw`:(?<mode>global|local)(?![\w-])(?<after>\(\s*|\s*)`;
const TOKENS = new RegExp(`${PASSED_OVER}|${SWITCH}|(?<sign>[.#])(?<name>${NAME})|[(),]`, 'gis');

/** Takes a name as it is written, and gives the new one as it is to be written. */
export type Rename = (name: string, kind: 'class' | 'id') => string;

interface Level {
  /** The mode that each selector at this level starts in. */
  startsGlobal: boolean;
  isGlobal: boolean;
  /** Whether it is the inside of `:global(…)` or `:local(…)`. */
  isSwitch: boolean;
}

/**
 * Renames the local classes and ids of a selector list. It works on text, so Sass's own syntax passes.
 *
 *     .a :global(.b) .c:not(.d)   →   ._a_1f .b ._c_1f:not(._d_1f)
 *     .a :global .b .c            →   ._a_1f .b .c
 */
export function localizeSelectors(
  list: string,
  rename: Rename,
  startsGlobal = false,
): { text: string; endsGlobal: boolean } {
  const levels: Level[] = [{ startsGlobal, isGlobal: startsGlobal, isSwitch: false }];
  const endings = new Set<boolean>();

  const switchMode = (mode: string, after: string, at: number): void => {
    const isGlobal = mode.toLowerCase() === 'global';
    if (levels.some(({ isSwitch }) => isSwitch))
      throw new Refusal(
        `\`:${mode}\` can't stand inside \`:global()\` or \`:local()\`.`,
        'Close the outer one first.',
      );
    if (after.startsWith('(')) levels.push({ startsGlobal: isGlobal, isGlobal, isSwitch: true });
    else if (after && /[^\s,(>+~]/.test(list[at - 1] ?? ''))
      throw new Refusal(
        `\`:${mode}\` needs a space before it.`,
        `Add one, or write \`:${mode}(…)\`.`,
      );
    else levels.at(-1)!.isGlobal = isGlobal;
  };

  const replacementOf = ({ 0: token, groups, index }: RegExpExecArray): string => {
    const { mode, after, sign, name } = groups!;
    const level = levels.at(-1)!;
    if (mode) {
      switchMode(mode, after!, index);
      return after!.replace(/[^\n]/g, '');
    }
    if (sign) return level.isGlobal ? token : sign + rename(name!, sign === '.' ? 'class' : 'id');

    if (token === '(')
      levels.push({ startsGlobal: level.isGlobal, isGlobal: level.isGlobal, isSwitch: false });
    if (token === ')' && levels.length > 1 && levels.pop()!.isSwitch) return '';
    if (token === ',') {
      if (levels.length === 1) endings.add(level.isGlobal);
      level.isGlobal = level.startsGlobal;
    }
    return token;
  };
  const replacements = Array.from(list.matchAll(TOKENS), replacementOf);
  const text = list.replace(TOKENS, () => replacements.shift()!);

  const endsGlobal = levels[0]!.isGlobal;
  if (endings.add(endsGlobal).size > 1)
    throw new Refusal(
      'Only some selectors of this list end in `:global`.',
      'Write `:global(…)` around each global part.',
    );
  return { text, endsGlobal };
}
