import { flatMap, wordSet } from '../collections';
import { eachPart, type Part, type Selector } from './selector';

/** A stylesheet is a flat list of these: nesting is resolved, and at-rules become conditions. */
export type Item = Rule | AtRule;

export interface Rule {
  kind: 'rule';
  selectors: Selector[];
  declarations: Declaration[];
  conditions: Condition[];
  origin: Origin;
  /** All the rules that it was made of, when the optimizer made it. */
  sources?: readonly Origin[];
}

/** An at-rule that holds no style rules: `@keyframes`, `@font-face`, `@layer a, b;`. */
export interface AtRule {
  kind: 'at-rule';
  /** In lower case, without the `@`. */
  name: string;
  params: string;
  /** Absent on a statement. */
  body?: Body;
  conditions: Condition[];
  origin: Origin;
}

export type Body = (Declaration | NestedRule)[];

/** A keyframe, or an at-rule inside another. */
export interface NestedRule {
  prelude: string;
  body: Body;
  origin: Origin;
}

export interface Declaration {
  /** In lower case, unless it is custom. A statement such as `@apply x` has its `@`. */
  property: string;
  value: string;
  isImportant: boolean;
  origin: Origin;
}

/** An at-rule around a style rule: `@media`, `@supports`, `@layer` and so on. */
export interface Condition {
  name: string;
  params: string;
  /** The selectors of `@scope (from) to (to)`. */
  bounds?: { from?: Selector[]; to?: Selector[] };
}

export interface Origin {
  file: string;
  offset: number;
  /** If preprocessors made it: the stylesheet that they started from, and the files that they read. */
  builtFrom?: readonly string[];
}

const KNOWN_CONDITIONS = wordSet('media supports container layer scope starting-style');

/** Any other at-rule around a style rule may change its rank, as `@layer` and `@scope` do. */
export function isKnownCondition({ name }: Pick<Condition, 'name'>): boolean {
  return KNOWN_CONDITIONS.has(name);
}

export function isKeyframes(item: Item): item is AtRule & { body: Body } {
  return item.kind === 'at-rule' && /^(-\w+-)?keyframes$/.test(item.name) && !!item.body;
}

export function isRule<T extends Item>(item: T): item is T & Rule {
  return item.kind === 'rule';
}

export function declarationsOf(item: Item): Declaration[] {
  const within = (body: Body): Declaration[] =>
    flatMap(body, (entry) => ('body' in entry ? within(entry.body) : entry));
  return item.kind === 'rule' ? item.declarations : within(item.body ?? []);
}

/** The item with each declaration's value, at any depth, replaced. */
export function mapValues<T extends Item>(
  item: T,
  replace: (declaration: Declaration) => string,
): T {
  const mapOne = (declaration: Declaration): Declaration => {
    const value = replace(declaration);
    return value === declaration.value ? declaration : { ...declaration, value };
  };
  const mapBody = (body: Body): Body =>
    body.map((entry) =>
      'body' in entry ? { ...entry, body: mapBody(entry.body) } : mapOne(entry),
    );
  if (item.kind !== 'rule') return { ...item, body: item.body && mapBody(item.body) };
  const declarations = item.declarations.map(mapOne);
  const isSame = declarations.every((one, i) => one === item.declarations[i]);
  return isSame ? item : { ...item, declarations };
}

/** The full name of the layer that an item is in: `''` for none. */
export function layerOf(conditions: readonly Condition[]): string {
  if (conditions.length === 0) return '';
  return flatMap(conditions, ({ name, params }) => (name === 'layer' ? params : [])).join('.');
}

export function printCondition({ name, params }: Pick<Condition, 'name' | 'params'>): string {
  return params ? `@${name} ${params}` : `@${name}`;
}

/** The selectors in the `@scope` rules among `conditions`. */
export function boundsOf(conditions: readonly Condition[]): Selector[] {
  return flatMap(conditions, ({ bounds }) => [...(bounds?.from ?? []), ...(bounds?.to ?? [])]);
}

/** The parts that pass a test, in the selectors and `@scope` conditions of all these sheets' rules. */
export function partsIn<Found extends Part>(
  sheets: readonly { items: readonly Item[] }[],
  test: (part: Part) => part is Found,
): Found[] {
  const found: Found[] = [];
  const collect = (part: Part): unknown => test(part) && found.push(part);
  for (const { items } of sheets) {
    for (const item of items) {
      if (!isRule(item)) continue;
      for (const selector of item.selectors) eachPart(selector, collect);
      for (const selector of boundsOf(item.conditions)) eachPart(selector, collect);
    }
  }
  return found;
}

/** A copy of a rule with each selector replaced, those of its `@scope` conditions too. */
export function mapSelectors<T extends Rule>(
  rule: T,
  replace: (selector: Selector) => Selector,
): T {
  const conditions = mapBounds(rule.conditions, replace);
  return { ...rule, selectors: rule.selectors.map(replace), conditions };
}

/** Replaces the selectors of each `@scope (from) to (to)`. */
export function mapBounds(
  conditions: readonly Condition[],
  map: (selector: Selector) => Selector,
): Condition[] {
  return conditions.map(({ bounds, ...condition }) =>
    bounds
      ? { ...condition, bounds: { from: bounds.from?.map(map), to: bounds.to?.map(map) } }
      : condition,
  );
}
