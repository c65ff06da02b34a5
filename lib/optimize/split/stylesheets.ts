import { MAIN_STYLESHEET, type Program, type Sheet, type Stylesheet } from '../../compile/program';
import { usedAnimations } from '../../shared/css/animation-names';
import { isKeyframes, isRule, type Item } from '../../shared/css/items';
import { compoundOf, pseudoClass } from '../../shared/css/selector';
import { claim } from '../../shared/names';
import { isPortable } from '../cascade/portable-selectors';
import type { Chunk } from './chunks';

/** Makes a file for each chunk, and one for `settleTies`, each with the at-rules that it needs. */
export function toStylesheets(
  rulesByFile: readonly Item[][],
  chunks: readonly Chunk[],
  sheets: readonly Sheet[],
  { preamble }: Program,
): Stylesheet[] {
  const atRules = sheets.flatMap(({ items }) => items.filter((item) => !isRule(item)));
  const local = new Set(sheets.flatMap(({ keyframes }) => [...keyframes]));
  const played = rulesByFile.map((rules) => usedAnimations(local.size > 0 ? rules : []));
  const playedLater = new Set(played.slice(1).flatMap((names) => [...names]));
  // Local keyframes go in each file that plays them. Other at-rules may affect any page.
  const isRouteKeyframes = (item: Item): item is Item & { params: string } =>
    isKeyframes(item) &&
    local.has(item.params) &&
    playedLater.has(item.params) &&
    !played[0]!.has(item.params);

  const [routeKeyframes, namespaces] = [
    atRules.filter(isRouteKeyframes),
    preamble.filter(isNamespace),
  ];
  const taken = new Set<string>();
  return rulesByFile.map((rules, file) => {
    const entries = chunks[file]?.entries;
    if (file === 0) {
      return {
        name: MAIN_STYLESHEET,
        parts: [[...preamble, ...rules, ...atRules.filter((item) => !isRouteKeyframes(item))]],
      };
    }
    const keyframes = routeKeyframes.filter(({ params }) => played[file]!.has(params));
    return {
      name: `stylegraph-${claim(entries ? nameFor([...entries].map(({ name }) => name)) : 'ties', taken)}.css`,
      parts: rules.length > 0 ? [[...namespaces, ...rules, ...keyframes, ...fillerFor(rules)]] : [],
      entries: entries ?? new Set(),
    };
  });
}

/**
 * The loader takes a file with no rules for a server's error page. So a file whose rules a browser
 * may all refuse gets `:not(*) { top: 0 }`, which matches nothing.
 */
function fillerFor(rules: readonly Item[]): Item[] {
  const isParsed = (item: Item): boolean =>
    isRule(item) && item.selectors.every((one) => isPortable(one));
  if (rules.some(isParsed)) return [];
  const { origin } = rules[0]!;
  const declarations = [{ property: 'top', value: '0', isImportant: false, origin }];
  const selectors = [
    [compoundOf([pseudoClass('not', [[compoundOf([{ kind: 'universal', text: '*' }], '')]])], '')],
  ];
  return [{ kind: 'rule', selectors, declarations, conditions: [], origin }];
}

function isNamespace(item: Item): boolean {
  return item.kind === 'at-rule' && item.name === 'namespace';
}

/** `posts`, for the entries `route:posts.index` and `route:posts.show`. */
function nameFor(entries: readonly string[]): string {
  if (entries.length === 0) return 'unreached';
  const [first, ...others] = entries.map((name) => name.replace(/^\w+:/, '').split('.'));
  const differs = first!.findIndex((segment, i) => others.some((other) => other[i] !== segment));
  const common = first!.slice(0, differs < 0 ? undefined : differs).join('-');
  return common.toLowerCase().replace(/[^a-z\d]+/g, '-') || 'shared';
}
