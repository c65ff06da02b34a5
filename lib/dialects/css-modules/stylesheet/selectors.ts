import { escapeIdentifier, withoutEscapes } from '../../../shared/css/identifiers';
import { Refusal } from '../../../shared/diagnostics/refusal';

const NAME = String.raw`(?:[\w\u0080-\uffff-]|\\[\da-f]{1,6}\s?|\\.)+`;
/** What is passed over, a switch of mode, a class or an id, and the brackets and commas around those. */
const TOKENS = new RegExp(
  String.raw`"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|\[[^\]]*\]|/\*.*?\*/|#\{[^}]*\}|\\.|:(global|local)(?![\w-])(\(\s*|\s*)|([.#])(${NAME})(#\{)?|[(),]`,
  'gis',
);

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

  const text = list.replace(
    TOKENS,
    (
      token,
      mode: string | undefined,
      after: string,
      sign: string | undefined,
      name: string,
      interpolation: string | undefined,
      at: number,
    ) => {
      const level = levels.at(-1)!;
      if (mode) {
        const isGlobal = mode.toLowerCase() === 'global';
        if (levels.some(({ isSwitch }) => isSwitch))
          throw new Refusal(
            `\`:${mode}\` can't stand inside \`:global()\` or \`:local()\`.`,
            'Close the outer one first.',
          );
        if (after.startsWith('('))
          levels.push({ startsGlobal: isGlobal, isGlobal, isSwitch: true });
        else if (/[^\s,(>+~]/.test(list[at - 1] ?? '') && after)
          throw new Refusal(
            `\`:${mode}\` needs a space before it.`,
            `Add one, or write \`:${mode}(…)\`.`,
          );
        else level.isGlobal = isGlobal;
        return after.replace(/[^\n]/g, '');
      }
      if (sign)
        return level.isGlobal || interpolation
          ? token
          : sign + escapeIdentifier(rename(withoutEscapes(name), sign === '.' ? 'class' : 'id'));

      if (token === '(')
        levels.push({ startsGlobal: level.isGlobal, isGlobal: level.isGlobal, isSwitch: false });
      if (token === ')' && levels.length > 1 && levels.pop()!.isSwitch) return '';
      if (token === ',') {
        if (levels.length === 1) endings.add(level.isGlobal);
        level.isGlobal = level.startsGlobal;
      }
      return token;
    },
  );

  const endsGlobal = levels[0]!.isGlobal;
  if (endings.add(endsGlobal).size > 1)
    throw new Refusal(
      'Only some selectors of this list end in `:global`.',
      'Write `:global(…)` around each global part.',
    );
  return { text, endsGlobal };
}
