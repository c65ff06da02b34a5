import { replaceLiterals } from '../../shared/css/tokens';

const CLASS_VALUE = /\s(local-)?class\s*=\s*("[^"]*"|'[^']*'|\{\{.*?\}\})/gs;

/**
 * Whether a stylesheet is written for its template's `class`, so that a `local-class` there is only
 * left over from an earlier move. One such attribute must not take all of a component's styles away.
 *
 *     <p class="title"><b local-class="old">   with   .title { … }   →   true
 *
 * Where most of the app has modules, it takes a `local-class` that can't name any of these classes.
 */
export function isLeftOver(template: string, stylesheet: string, isUsual: boolean): boolean {
  const code = replaceLiterals(stylesheet, () => ' ').replace(/:global\([^)]*\)/g, '');
  const defined = new Set(code.match(/(?<=\.)[a-z_][\w-]*/gi));
  const [plain, local] = [new Set<string>(), new Set<string>()];
  let hasData = /[{(]~?\s*local-class\s/.test(template);
  for (const [, isLocal, value] of template.matchAll(CLASS_VALUE)) {
    hasData ||= !!isLocal && value!.includes('{{');
    for (const word of value!.match(/[\w-]+/g) ?? [])
      if (defined.has(word)) (isLocal ? local : plain).add(word);
  }
  return plain.size > local.size && (!isUsual || (local.size === 0 && !hasData));
}
