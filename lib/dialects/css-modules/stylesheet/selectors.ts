import { tokensOf, type Token } from '../../../shared/css/tokens';
import { Refusal } from '../../../shared/diagnostics/diagnostic';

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
 * Renames the local classes and ids of a selector list. It works on tokens, so Sass's own syntax passes.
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

  const tokens = tokensOf(list);

  const switchMode = (mode: string, { start }: Token, next?: Token): void => {
    const isGlobal = mode === 'global';
    if (levels.some(({ isSwitch }) => isSwitch))
      throw new Refusal(
        `\`:${mode}\` can't be used inside \`:global()\` or \`:local()\`.`,
        'Close the outer one first.',
      );
    if (next?.text === '(') levels.push({ startsGlobal: isGlobal, isGlobal, isSwitch: true });
    else if (next?.kind === 'space' && /[^\s,(>+~]/.test(list[start - 1] ?? ''))
      throw new Refusal(
        `\`:${mode}\` needs a space before it.`,
        `Add one, or write \`:${mode}(…)\`.`,
      );
    else levels.at(-1)!.isGlobal = isGlobal;
  };

  const replacementOf = (token: Token, i: number): string => {
    const { kind, text } = token;
    const level = levels.at(-1)!;
    const mode = modeOf(token);
    if (mode) switchMode(mode, token, tokens[i + 1]);
    // A switch goes with its parenthesis and the space after that, but no line may move.
    const before = tokens[kind === 'space' && tokens[i - 1]?.text === '(' ? i - 2 : i - 1];
    if (mode || (modeOf(before) && (kind === 'space' || text === '(')))
      return text.replace(/[^\n]/g, '');
    if (kind === 'class' || kind === 'id')
      return level.isGlobal ? text : text[0] + rename(text.slice(1), kind);
    if (text === '(')
      levels.push({ startsGlobal: level.isGlobal, isGlobal: level.isGlobal, isSwitch: false });
    if (text === ')' && levels.length > 1 && levels.pop()!.isSwitch) return '';
    if (text === ',') {
      if (levels.length === 1) endings.add(level.isGlobal);
      level.isGlobal = level.startsGlobal;
    }
    return text;
  };

  const text = tokens.map(replacementOf).join('');
  const endsGlobal = levels[0]!.isGlobal;
  if (endings.add(endsGlobal).size > 1)
    throw new Refusal(
      'Only some selectors of this list end in `:global`.',
      'Write `:global(…)` around each global part.',
    );
  return { text, endsGlobal };
}

function modeOf(token: Token | undefined): string | undefined {
  return /^:(global|local)$/.exec(token?.text.toLowerCase() ?? '')?.[1];
}
