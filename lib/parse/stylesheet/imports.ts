import path from 'node:path';
import valueParser from 'postcss-value-parser';
import type { AtRule, Condition, Item } from '../../shared/css/items';
import { isRelativeUrl, splitUrl } from '../../shared/css/urls';
import type { SourceItem } from './facts';
import { anonymousLayer } from './read-stylesheet';

export interface ImportRule {
  url: string;
  /** The file that it names, from the project's root, if the URL is relative. */
  file?: string;
  /** What `layer()`, `supports()` and a media query wrap the imported rules in. */
  conditions: Condition[];
}

export function isImport(item: Item): item is AtRule & { name: 'import' } {
  return item.kind === 'at-rule' && item.name === 'import';
}

export function readImport({ params, origin }: AtRule): ImportRule {
  const [target, ...rest] = valueParser(params).nodes;
  const url = (target?.type === 'function' ? target.nodes[0] : target)?.value ?? '';
  const conditions: Condition[] = [];
  let media = '';

  for (const node of rest) {
    const name = node.value.toLowerCase();
    const inside = node.type === 'function' ? valueParser.stringify(node.nodes) : '';
    if (name === 'layer') {
      conditions.push({ name, params: inside || anonymousLayer(origin.file, origin.offset) });
    } else if (name === 'supports') {
      conditions.push({ name, params: `(${inside})` });
    } else {
      media += valueParser.stringify(node);
    }
  }
  if (media.trim()) conditions.push({ name: 'media', params: media.trim() });

  const folder = path.posix.dirname(origin.file);
  const file = isRelativeUrl(url) ? path.posix.join(folder, splitUrl(url).path) : undefined;
  return { url, file, conditions };
}

/**
 * The items of an imported file, as they stand in place of the `@import` that names it.
 * https://www.w3.org/TR/css-cascade-5/#at-import
 *
 *     @import "a.css" layer(x) print;   →   @layer x { @media print { …a.css… } }
 */
export function importedItems(
  statement: AtRule,
  { conditions }: ImportRule,
  items: readonly SourceItem[],
): SourceItem[] {
  const outer = [...statement.conditions, ...conditions];
  const layers = conditions.filter(({ name }) => name === 'layer');
  return [
    ...layers.map((layer) => ({ ...statement, ...layer })),
    ...items.map((item) => ({ ...item, conditions: [...outer, ...item.conditions] })),
  ];
}
