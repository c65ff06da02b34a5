import { NONE, wordSet } from '../../shared/collections';
import type { Call, Expression } from './syntax/tree';
import type { TextValue } from './text-value';

/** These give a boolean or nothing, whatever they are given. */
const ONLY_LOOK = wordSet(`
  eq not-eq neq notEq is-equal not gt gte lt lte has-block has-block-params log page-title
  pageTitle local-class`);

/** Their first argument is a condition, or the name of a route, an action, an event or a text. */
const FIRST_STAYS = wordSet(`
  if unless t action route-action on href-to transition-to url-for is-active mount outlet svg-jar
  svgJar inline-svg`);

/** These give out their arguments, or a string that is made of them. */
const PASS_ON = wordSet('if unless concat or and');

const NAMED: Record<string, ReadonlySet<string> | undefined> = {
  yield: wordSet('to'),
  each: wordSet('key'),
  action: wordSet('on value'),
  LinkTo: wordSet('route current-when'),
  'link-to': wordSet('route current-when'),
  Input: wordSet('type'),
  input: wordSet('type name placeholder'),
};

/** Whether a named argument can't get to a `{{component}}`, as in `<LinkTo @route="about">`. */
export function isDeadEndArgument(callee: string | undefined, key: string): boolean {
  return callee !== undefined && Object.hasOwn(NAMED, callee) && NAMED[callee]!.has(key);
}

/** Whether a string is sure to have a space in it, which no name has: `(concat @a " account")`. */
export function isPhrase(value: TextValue): boolean {
  if (value.kind === 'text') return /\s/.test(value.text);
  if (value.kind === 'choice') return isPhrase(value.whenTrue) && isPhrase(value.whenFalse);
  return value.kind === 'joined' && value.parts.some(isPhrase);
}

/**
 * The positional arguments of a call that can't get to a `{{component}}`. `isDeadEnd` says that of
 * the call's own value.
 *
 *     (eq @kind "list")   →   @kind, "list"        (action "open" "post-card")   →   "open"
 */
export function deadEndsIn(
  { type, params }: Call,
  name: string | undefined,
  isDeadEnd: boolean,
): readonly Expression[] {
  if (name === undefined) return NONE;
  if (ONLY_LOOK.has(name) || (isDeadEnd && PASS_ON.has(name))) return params;
  if (name === 'get') return params.slice(1);
  // With no block, the link's text comes before its route.
  if (name === 'link-to') return params.slice(0, type === 'BlockStatement' ? 1 : 2);
  return FIRST_STAYS.has(name) ? params.slice(0, 1) : NONE;
}
