import valueParser from 'postcss-value-parser';
import type { Project } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';
import type { AtRule, Condition, Item } from '../../shared/css/items';
import { isRemoteUrl, splitUrl } from '../../shared/css/urls';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import type { SourceItem } from './facts';
import { anonymousLayer } from './read-stylesheet';

/** Files that import one another twice over double at each level. */
const MOST_IMPORTS = 1000;

export interface ImportRule {
  url: string;
  /** What `layer()`, `supports()` and a media query wrap the imported rules in. */
  conditions: Condition[];
}

export function isImport(item: Item): item is AtRule & { name: 'import' } {
  return item.kind === 'at-rule' && item.name === 'import';
}

export function readImport({ params, origin }: Pick<AtRule, 'params' | 'origin'>): ImportRule {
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
  return { url, conditions };
}

/** The stylesheet whose rules take the place of an `@import`. A browser fetches a remote or public one. */
export function findImported(url: string, importer: string, project: Project): string | undefined {
  if (isRemoteUrl(url) || publicFileAt(url, project)) return undefined;
  return project.resolver.find(splitUrl(url).path, importer, LOOKUPS.css);
}

/** `/img/a.png` → `public/img/a.png`, if there is such a file. */
export function publicFileAt(url: string, { files, host }: Project): string | undefined {
  const { folder } = host.publicFiles ?? { folder: 'public' };
  const file = `${folder}${splitUrl(url).path}`;
  return folder !== undefined && /^\/(?!\/)/.test(url) && files.isFile(file) ? file : undefined;
}

/** `chain` has the files that lead to the import, and `count` says how many imports there were so far. */
export function objectionToImport(
  target: string,
  chain: readonly string[],
  count: number,
): Refusal | undefined {
  if (chain.includes(target)) {
    const circle = [...chain, target].join(' → ');
    return new Refusal(`These imports are circular: ${circle}.`, 'Remove one of them.');
  }
  if (count <= MOST_IMPORTS) return undefined;
  return new Refusal(
    `${chain[0]} has more than ${MOST_IMPORTS} imports, counting indirect ones.`,
    'Import each file once.',
  );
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
  // The layer takes its place only while the other conditions hold.
  const when = outer.filter((condition) => !layers.includes(condition));
  return [
    ...layers.map((layer) => ({ ...statement, ...layer, conditions: when })),
    ...items.map((item) => ({ ...item, conditions: [...outer, ...item.conditions] })),
  ];
}
