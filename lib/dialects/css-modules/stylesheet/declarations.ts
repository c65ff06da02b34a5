// The local names in the values of declarations.

import { wordSet } from '../../../shared/collections';
import { KEYWORD_KINDS } from '../../../shared/css/animation-names';
import { isIdentifier, withoutEscapes, withPlainEscapes } from '../../../shared/css/identifiers';
import { depthChangeAt, splitList, tokensOf } from '../../../shared/css/tokens';

/** The last three are for a variable such as `$has-animation`. */
const NEVER_NAMES = /^(none|initial|inherit|unset|revert(-layer)?|true|false|null)$/;
const KINDS = [...KEYWORD_KINDS, wordSet('auto')];
/** They are easings only as functions. */
const FUNCTIONS = /^(steps|cubic-bezier)$/;

export interface ValueNames {
  /** Takes a name as it is written, and gives the one to write. */
  rename(name: string): string;
  /** Whether the module has local keyframes of this name. */
  isDefined(name: string): boolean;
}

/**
 * Every name of an animation is local, whether or not the module defines it. Where names are global,
 * and in any other property, only those are that say so.
 *
 *     animation: spin 1s linear, global(fade) 2s   →   animation: _spin_1f 1s linear, fade 2s
 *     --enter: :local(spin)                        →   --enter: _spin_1f
 */
export function localizeValue(
  property: string,
  value: string,
  { rename, isDefined }: ValueNames,
  isGlobal: boolean,
): string {
  // The packages go by the end of the name, so `--enter-animation` is one too.
  const isAnimation = /animation(-name)?$/i.test(property);
  if (!isAnimation && !value.includes(':local')) return value;

  const localizeItem = ({ text }: { text: string }): string => {
    const isName = nameFinder(property, isDefined);
    const localize = (part: string): string => {
      if (!isAnimation && !part.startsWith(':local(')) return part;
      const [mode, name] = withoutSwitch(part);
      return (mode ? mode === 'local' : !isGlobal && isName(part)) ? rename(name) : name;
    };
    return partsOf(text).map(localize).join('');
  };
  return splitList(value).map(localizeItem).join(',');
}

/**
 * Says of each part of one animation, in turn, whether it is the name. A keyword is if it comes a
 * second time, or if its place is taken and the module has such keyframes.
 */
function nameFinder(
  property: string,
  isDefined: ValueNames['isDefined'],
): (part: string) => boolean {
  const unfilled = new Set(/-name$/i.test(property) ? [] : KINDS);
  const seen = new Set<string>();
  return (part) => {
    const word = withoutEscapes(part).toLowerCase();
    const isRepeated = seen.has(word);
    seen.add(word);
    const kind = !FUNCTIONS.test(word) && KINDS.find((one) => one.has(word.split('(')[0]!));
    if ((kind && unfilled.delete(kind)) || NEVER_NAMES.test(word)) return false;
    if (!isIdentifier(part)) return /^["']/.test(part) && isDefined(part);
    return !kind || isRepeated || isDefined(part);
  };
}

/** `:global( a )` → `global`, `a`. In an animation, it has no colon. */
export function withoutSwitch(text: string): [mode: string | undefined, name: string] {
  const [, mode, inside] = /^:?(global|local)\s*\((.*)\)$/is.exec(text) ?? [];
  if (!mode) return [undefined, text];
  const parts = partsOf(inside!).filter((part) => part.trim() && !part.startsWith('/*'));
  // An escape at the end needs its own space, or it would take the next one.
  return [mode.toLowerCase(), withPlainEscapes(parts.join(' '))];
}

/** What stands between the spaces, and the spaces. Sass's `$a` and `math.div(1s, 2)` are one part each. */
export function partsOf(value: string): string[] {
  const parts = [''];
  let depth = 0;
  for (const { kind, text } of tokensOf(value)) {
    if (depth === 0 && (kind === 'space' || kind === 'comment')) parts.push(text, '');
    else parts[parts.length - 1] += text;
    depth += depthChangeAt(text);
    if (depth === 0 && text === ')') parts.push('');
  }
  return parts;
}
