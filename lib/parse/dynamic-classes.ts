// `@dynamic` in global CSS says that a rule's classes come from data.

import { extensionOf } from '../project/file-kinds';
import { keyframesName } from '../shared/css/animation-names';
import { isKeyframes, isRule } from '../shared/css/items';
import { allParts } from '../shared/css/selector';
import { tokensOf } from '../shared/css/tokens';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Pattern } from '../shared/pattern';
import { findTagged } from './preprocess/dynamic-tags';
import type { SourceItem } from './stylesheet/facts';

/** The names of the tagged rules' classes, and of the tagged animations. */
export function dynamicNamesIn(items: readonly SourceItem[]): Pattern[] {
  return items
    .filter(({ isDynamic }) => isDynamic)
    .flatMap((item) => {
      if (!isRule(item)) return isKeyframes(item) ? keyframesName(item.params) : [];
      return item.selectors
        .flatMap(allParts)
        .flatMap((part) => (part.kind === 'class' ? part.name : []));
    })
    .map((name) => [name]);
}

/**
 * The same for a source that only the app's own build can compile.
 *
 *     .a, .b-#{$kind}, &--on   →   a, b-…, …--on
 */
export function guessDynamicNames({ path, text }: SourceFile): Pattern[] {
  return findTagged(text, extensionOf(path)).flatMap(({ statement: { start, end } }) => {
    const css = text
      .slice(start, end)
      .replace(/[#@]\{.*?\}/g, '\0')
      .replace(/&(?=[\w-])/g, '.\0');
    const names = css.match(/(?<=\.)(?!\d)(?:[\w\0\u0080-\uffff-]|\\.)+/g) ?? [];
    return names
      .map((name) => name.replaceAll('\\', '').split('\0'))
      .filter((name) => name.join(''));
  });
}

/** Global CSS reaches the browser as it is written, and `@dynamic .a {}` is an unknown at-rule there. */
export function warnOfDynamicAtRules(source: SourceFile): Diagnostic[] {
  const { path, text } = source;
  if (!text.includes('@dynamic')) return [];
  return tokensOf(text, { hasLineComments: extensionOf(path) !== 'css' })
    .filter((token) => token.text === '@dynamic')
    .filter(({ start }) => /^@dynamic\s*(?:[.&[#*{@]|\s\w)/.test(text.slice(start, start + 200)))
    .map(({ start }) =>
      diagnose(source, {
        code: 'unprocessed-directive',
        message:
          'Global CSS is not rewritten, so a browser will ignore this `@dynamic` and its rule.',
        fix: 'Write it as a comment before the rule: `/* @dynamic */`.',
        offset: start,
      }),
    );
}
