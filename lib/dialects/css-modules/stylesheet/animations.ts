import valueParser from 'postcss-value-parser';
import { wordSet } from '../../../shared/collections';
import { KEYWORD_KINDS } from '../../../shared/css/animation-names';

const NEVER_NAMES = /^(initial|inherit|unset|revert(-layer)?)$/i;

/**
 * Renames every name in a value of `animation` or `animation-name`, whether or not the module defines it.
 *
 *     spin 1s linear, global(fade) 2s   →   _spin_1f 1s linear, fade 2s
 */
export function localizeAnimations(
  property: string,
  value: string,
  rename: (name: string) => string,
  isGlobal: boolean,
): string {
  const kinds = property.endsWith('-name') ? [wordSet('none')] : KEYWORD_KINDS;
  let unseen = new Set(kinds);
  const isKeyword = (word: string): boolean =>
    kinds.some((kind) => kind.has(word.toLowerCase()) && unseen.delete(kind));

  return valueParser(value)
    .nodes.map((node) => {
      if (node.type === 'div') unseen = new Set(kinds);
      if (node.type === 'function' && /^(global|local)$/.test(node.value)) {
        const name = valueParser.stringify(node.nodes);
        return node.value === 'local' ? rename(name) : name;
      }
      const isName =
        node.type === 'word' &&
        /^-?[a-z_][\w-]*$/i.test(node.value) &&
        !NEVER_NAMES.test(node.value);
      return isName && !isKeyword(node.value) && !isGlobal
        ? rename(node.value)
        : valueParser.stringify(node);
    })
    .join('');
}
