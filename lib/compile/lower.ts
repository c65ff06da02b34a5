import postcss, { type ChildNode } from 'postcss';
import type { GlobalSheet } from '../parse/app';
import { selectorOf, toBody, toDeclaration } from '../parse/stylesheet/parse';
import { parseSelectors } from '../parse/stylesheet/parse-selector';
import { runsOf, unique, upsert } from '../shared/collections';
import {
  declarationsOf,
  isRule,
  printCondition,
  type Body,
  type Condition,
  type Declaration,
  type Item,
  type Origin,
} from '../shared/css/items';
import { printedText } from '../shared/css/print-css';
import { printParts, printSelectors } from '../shared/css/print-selector';
import { Properties } from '../shared/css/properties';
import { allParts, compoundOf, mapParts, type Part, type Selector } from '../shared/css/selector';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { once } from '../shared/lazy';
import { compete, hasUnknownPseudo, isRepaired, setsTheSame } from './faithful';
import type { Program, ScopedRule, Sheet } from './program';

type SheetItem = Sheet['items'][number];

/** The conditions that a tool may rewrite. The others can stand outside them, and mean the same. */
const REWRITTEN = /^(media|supports|container)$/;

const HAS_LIGHT_DARK: Condition = { name: 'supports', params: '(color:light-dark(red,red))' };

/** Takes the place of selectors that the tool must leave alone. */
const STAND_IN = [[compoundOf([{ kind: 'class', name: 'a' }])]];

const NO_SOURCE = new SourceFile('', '');

/**
 * Has the host's own tool add prefixes and lower syntax for the app's browsers. It comes after
 * scoping, so that the tool meets only plain CSS, and before the optimizer, which so sees what
 * ships. The tool gets one rule at a time, and so can't merge or reorder any.
 *
 *     @media (width < 40em) { .card__a { user-select: none } }
 *       →   @media not (min-width: 40em) { .card__a { -webkit-user-select: none; user-select: none } }
 */
export async function lower(program: Program, diagnostics: Diagnostic[]): Promise<Program> {
  const { stylesheets, project } = program.app;
  const { lower: tool } = project.host.cssPipeline!;
  const hasScheme = hasLoweredScheme(program);

  const properties = once(() => new Properties());

  async function throughTool(item: SheetItem): Promise<SheetItem[]> {
    if (isRule(item) && hasUnknownPseudo(item.selectors)) {
      const { selectors, canMatch } = item;
      const rules = (await throughTool({ ...item, selectors: STAND_IN })) as ScopedRule[];
      const isPlain = rules.every((rule) => rule.selectors === STAND_IN);
      return isPlain ? rules.map((rule) => ({ ...rule, selectors, canMatch })) : [item];
    }
    const inner = item.conditions.filter(({ name }) => REWRITTEN.test(name));
    const outer = item.conditions.filter((condition) => !inner.includes(condition));
    const css = await tool!(printedText([{ ...item, conditions: inner }]));
    const lowered = itemsOf(postcss.parse(css).nodes, outer, item);
    if (hasScheme || !lacksScheme(item, css)) return lowered;
    return [...lowered, { ...item, conditions: [...item.conditions, HAS_LIGHT_DARK] }];
  }

  async function faithfully(item: SheetItem): Promise<SheetItem[]> {
    const declarations = declarationsOf(item);
    const blocks = isRule(item) ? [declarations] : blocksOf(item.body!);
    if (!blocks.some((some) => compete(some, properties()))) {
      const lowered = await throughTool(item);
      // Alone, it may well become other longhands, as a logical one does.
      const isAlone = isRule(item) && declarations.length === 1 && lowered.length > 0;
      if (!isRepaired(item, lowered) && (isAlone || setsTheSame(item, lowered, properties())))
        return lowered;
    }
    if (!isRule(item) || declarations.length === 1) return [item];
    // One at a time, it can neither drop a declaration for another nor join them.
    const pieces = declarations.map((one) => faithfully({ ...item, declarations: [one] }));
    return rejoined((await Promise.all(pieces)).flat() as ScopedRule[]);
  }

  async function lowerItem(item: SheetItem, found: Diagnostic[]): Promise<SheetItem[]> {
    try {
      return declarationsOf(item).length > 0 ? await faithfully(item) : [item];
    } catch (error) {
      const [reason] = (error as Error).message.split('\n');
      found.push(
        diagnose(stylesheets.get(item.origin.file)!, {
          code: 'preprocessor-warning',
          message: `This rule could not be given vendor prefixes or converted for older browsers: ${reason}`,
          fix: 'If the rule is not valid CSS, fix it. Until then, it ships as written.',
          offset: item.origin.offset,
        }),
      );
      return [item];
    }
  }

  const all = program.sheets.map((sheet) =>
    project.memo.recall('lowered', sheet, [hasScheme], async () => {
      const found: Diagnostic[] = [];
      const items = await Promise.all(sheet.items.map((item) => lowerItem(item, found)));
      return { found, sheet: { ...sheet, items: items.flat() } };
    }),
  );
  const lowered = await Promise.all(all);
  diagnostics.push(...lowered.flatMap(({ found }) => found));
  const sheets = lowered.map(({ sheet }) => sheet);
  return { ...program, sheets };
}

/** The declarations of each keyframe, or of any other block in an at-rule. */
function blocksOf(body: Body): Declaration[][] {
  return body.flatMap((entry) =>
    'body' in entry ? [entry.body.filter((one) => 'property' in one), ...blocksOf(entry.body)] : [],
  );
}

/** Makes one rule of neighbours that have the same selectors and conditions. */
function rejoined(rules: readonly ScopedRule[]): ScopedRule[] {
  const placeOf = ({ conditions, selectors }: ScopedRule): string[] => [
    `${conditions.map(printCondition)} ${printSelectors(selectors)}`,
  ];
  return runsOf(rules, placeOf).map(({ values }) => ({
    ...values[0]!,
    declarations: values.flatMap(({ declarations }) => declarations),
  }));
}

/**
 * A lowered `light-dark()` reads custom properties that only a lowered `color-scheme` sets. A `<meta>`
 * sets none, and nor does the app.css that Embroider builds, which Vite leaves as it is. So unless
 * the page is sure to have them, browsers that know the function keep it.
 */
function hasLoweredScheme({ sheets, app: { globalCss } }: Program): boolean {
  const isBundled = ({ file = '' }: GlobalSheet): boolean => globalCss.bundled.has(file);
  const isRoot = (selector: Selector): boolean =>
    /^(:root|html|body)$/.test(printSelectors([selector]));
  const setsItOnRoot = (item: Item): boolean =>
    isRule(item) &&
    setsScheme(item) &&
    item.conditions.every(({ name }) => name === 'layer') &&
    item.selectors.some(isRoot);
  return (
    [...sheets, ...globalCss.sheets.filter(isBundled)].some(({ items }) =>
      items.some(setsItOnRoot),
    ) && globalCss.sheets.every((sheet) => isBundled(sheet) || !sheet.items.some(setsScheme))
  );
}

function lacksScheme(item: Item, lowered: string): boolean {
  const usesIt = declarationsOf(item).some(({ value }) => /\blight-dark\(/i.test(value));
  return usesIt && !setsScheme(item) && lowered.includes('var(--lightningcss-light');
}

function setsScheme(item: Item): boolean {
  return declarationsOf(item).some(({ property }) => property === 'color-scheme');
}

/** The tool's output as items. They keep what scoping knew of the `written` one, and its place. */
function itemsOf(
  nodes: readonly ChildNode[],
  conditions: Condition[],
  written: SheetItem,
): SheetItem[] {
  return nodes.flatMap((node): SheetItem | SheetItem[] => {
    if (node.type === 'rule' && isRule(written)) return ruleOf(node, conditions, written);
    if (node.type !== 'atrule' || !node.nodes) return [];
    const { name, params } = node;
    if (REWRITTEN.test(name))
      return itemsOf(node.nodes, [...conditions, { name, params }], written);
    const body = placed(toBody(node.nodes, NO_SOURCE), written.origin);
    return { kind: 'at-rule', name, params, body, conditions, origin: written.origin };
  });
}

function placed(body: Body, origin: Origin): Body {
  return body.map((entry) =>
    'body' in entry ? { ...entry, origin, body: placed(entry.body, origin) } : { ...entry, origin },
  );
}

function ruleOf(node: postcss.Rule, conditions: Condition[], written: ScopedRule): ScopedRule {
  const declarations = node.nodes.flatMap((one) => {
    if (one.type !== 'decl') return [];
    const declaration = toDeclaration(one, NO_SOURCE);
    const source = written.declarations.find(({ property }) =>
      declaration.property.endsWith(property),
    );
    return { ...declaration, origin: (source ?? written).origin };
  });
  return { ...written, ...selectorsOf(selectorOf(node), written), declarations, conditions };
}

/** `.a::-moz-placeholder`, whose `.a` is again the local class of `.a::placeholder`. */
function selectorsOf(
  list: string,
  { selectors, canMatch }: ScopedRule,
): Pick<ScopedRule, 'selectors' | 'canMatch'> {
  const texts = selectors.map((selector) => printSelectors([selector], true));
  if (list === texts.join()) return { selectors, canMatch };

  const keyOf = (part: Part): string => printParts([part]).replace(/["']/g, '');
  const known = new Map<string, Part>();
  for (const part of unique(selectors.flatMap(allParts)))
    if (/^(class|marker|attribute)$/.test(part.kind)) upsert(known, keyOf(part), () => part);
  const lowered = parseSelectors(list).map(({ selector }) =>
    mapParts(selector, (part) => known.get(keyOf(part)) ?? part),
  );
  return {
    selectors: lowered,
    canMatch: lowered.map(
      (one) => canMatch[texts.indexOf(printSelectors([one], true))] ?? canMatch.includes(true),
    ),
  };
}
