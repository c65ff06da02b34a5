// Carries `@dynamic` through a preprocessor: in the text where that is safe, else by its source map.

import MagicString from 'magic-string';
import type { Preprocessor } from '../../project/options';
import { declarationsOf, isRule } from '../../shared/css/items';
import type { SourceItem } from '../stylesheet/facts';
import { findTagged } from './dynamic-tags';

/** By language, the statements that mean the same inside a block. Definitions would become local. */
const WRAPPED: Record<string, RegExp> = {
  scss: /^(?!@(mixin|function|use|forward|import)\b)/,
  less: /^[^{]*$/,
};

/**
 * A step before Sass or Less, which keep an at-rule around all that comes of its contents. Any other
 * tag is taken out, as it might land before the wrong rule. `followTags` finds it again.
 *
 *     .a { @dynamic &.b { … } }   →   .a { @dynamic { &.b { … } } }
 */
export function withTagsKept(language: string): Preprocessor {
  return async (file, text) => {
    const found = findTagged(text, language);
    if (found.length === 0) return { content: text };
    const code = new MagicString(text);
    for (const { tag, statement } of found) {
      code.remove(tag.start, tag.end);
      if (!WRAPPED[language]?.test(text.slice(statement.start, statement.end))) continue;
      code.prependRight(statement.start, '@dynamic {').appendLeft(statement.end, '}');
    }
    const sourceMap = code.generateMap({ source: file, hires: true }).toString();
    return { content: code.toString(), sourceMap };
  };
}

/**
 * Tags the items whose source stands under a tag, in any file. `isTagged` takes an offset in the
 * preprocessors' output.
 */
export function followTags(item: SourceItem, isTagged: (offset: number) => boolean): SourceItem {
  if (item.isDynamic) return item;
  // Less maps each piece of `.a.b` to the rule that it was written in.
  const places = isRule(item)
    ? item.written.flatMap(({ offset, text }) => [offset, offset + text.length - 1])
    : [item.origin.offset];
  // A nested `@media` gives a rule with its parent's selector.
  const declarations = item.conditions.length > 0 ? declarationsOf(item) : [];
  const isDynamic =
    places.some(isTagged) ||
    (declarations.length > 0 && declarations.every(({ origin }) => isTagged(origin.offset)));
  return isDynamic ? { ...item, isDynamic } : item;
}
