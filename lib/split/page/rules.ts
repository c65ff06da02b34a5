import type { Styling } from '../../compile/program';
import { isPortable } from '../../optimize/cascade/portable-selectors';
import { needsOwnElement } from '../../optimize/rules/our-classes';
import { parseSelectors } from '../../parse/stylesheet/parse-selector';
import { unique } from '../../shared/collections';
import { printSelector } from '../../shared/css/print-selector';
import type { Selector } from '../../shared/css/selector';
import { splitList } from '../../shared/css/tokens';
import { orRefused } from '../../shared/diagnostics/diagnostic';
import { addTo, EVERY, inList, union, type Mask, type Masks, type Share } from '../masks';
import { isOptimized, masksOfSelectors } from '../needs';
import { hasPlainRule, leavesOf, paramsOf, type CssStatement, type Stylesheet } from './stylesheet';

/** A selector with the entries that need it, or a whole prelude. */
interface Head {
  text: string;
  mask: Mask;
}

/** `.a { :not(&) { x } }` matches without `.a`, and a nested `@layer` has its place in the order. */
const OUTLIVES_PARENT = /\([^{};]*&|@layer/i;
/** The page takes a file with no rules for a server's error page. This one matches nothing. */
const FILLER = ':not(*){top:0}';

/** Knows which entries need each rule of a page's finished CSS. */
export class FinishedRules {
  readonly #heads = new Map<CssStatement, Head[]>();
  /** The selectors of the scoped CSS, of which more is known than their classes. */
  readonly #scoped = new Map<string, Mask>();

  /** `otherTexts` are the page and any other CSS, which may play these sheets' animations. */
  constructor(
    sheets: readonly Stylesheet[],
    otherTexts: readonly string[],
    { whole, keyframes: local }: Styling,
    private readonly masks: Masks,
  ) {
    for (const rule of whole.parts.flat().filter(isOptimized)) {
      masksOfSelectors(rule, masks).forEach((mask, i) => {
        const selector = rule.selectors[i]!;
        if (needsOwnElement(selector)) addTo(this.#scoped, printSelector(selector, true), mask);
      });
    }

    const keyframes: CssStatement[] = [];
    const players = new Map<string, Mask>();
    for (const [leaf] of leavesOf(sheets.flatMap(({ statements }) => statements))) {
      const heads = this.#headsOf(leaf);
      this.#heads.set(leaf, heads);
      if (leaf.name?.endsWith('keyframes')) keyframes.push(leaf);
      if (!/animation|--/i.test(leaf.body)) continue;
      const mask = union(heads.map((head) => head.mask));
      for (const word of leaf.body.match(/[\w-]+/g)!) addTo(players, word, mask);
    }
    for (const statement of keyframes) {
      const name = paramsOf(statement);
      const played = players.get(name);
      // The index doesn't know the names that scoping gave, or those in quotes.
      const isUnknown = (played === undefined && local?.has(name)) || !/^[\w-]+$/.test(name);
      if (isUnknown || otherTexts.some((text) => text.includes(name))) continue;
      this.#heads.get(statement)![0]!.mask = (played ?? 0n) | masks.ofName(name);
    }
  }

  /** How many bytes of these sheets are for which entries. */
  *sharesOf(sheets: readonly Stylesheet[]): Iterable<Share> {
    for (const [leaf] of leavesOf(sheets.flatMap(({ statements }) => statements))) {
      const heads = this.#heads.get(leaf)!;
      for (const { text, mask } of heads) yield { mask, bytes: text.length };
      yield { mask: union(heads.map(({ mask }) => mask)), bytes: leaf.body.length };
    }
  }

  /**
   * The sheets as one file, without what none of these entries needs.
   *
   *     .home,.post{x}@media print{.post{y}}@layer a{.post{z}}   →   .home{x}@layer a{}
   */
  print(sheets: readonly Stylesheet[], entries: Mask): string {
    const kept = (statement: CssStatement): CssStatement | [] => {
      const { name, body } = statement;
      if (typeof body !== 'string') {
        const inner = body.flatMap(kept);
        return inner.length > 0 || name === 'layer' ? { ...statement, body: inner } : [];
      }
      const heads = this.#heads.get(statement)!.filter(({ mask }) => mask & entries);
      return heads[0] ? { ...statement, prelude: heads.map(({ text }) => text).join() } : [];
    };
    const statements = sheets.flatMap((sheet) => sheet.statements.flatMap(kept));
    const fonts = unique(sheets.flatMap((sheet) => sheet.fonts)).join('');
    const css = fonts + textOf(statements) + (hasPlainRule(statements) ? '' : FILLER);
    return /[\u0080-\uffff]/.test(css) ? `@charset "UTF-8";${css}` : css;
  }

  #headsOf({ name, prelude, body }: CssStatement & { body: string }): Head[] {
    const isNesting = body.includes('{', 1);
    const isTested =
      name === undefined && body !== '' && !(isNesting && OUTLIVES_PARENT.test(body));
    const selectors = isTested ? selectorsIn(prelude) : [];
    if (selectors.length === 0) return [{ text: prelude, mask: EVERY }];

    const masks = selectors.map(
      (one) => this.#scoped.get(printSelector(one, true)) ?? this.masks.ofSelector(one),
    );
    // `&` is as specific as the most specific selector of its list, so a list with nested rules stays whole.
    const kept = inList(masks, (i) => !isNesting && isPortable(selectors[i]!));
    return splitList(prelude).map(({ text }, i) => ({ text, mask: kept[i]! }));
  }
}

/** None, if they can't be read. */
function selectorsIn(prelude: string): Selector[] {
  return orRefused(
    () => parseSelectors(prelude).map(({ selector }) => selector),
    () => [],
  );
}

function textOf(statements: readonly CssStatement[]): string {
  return statements
    .map(({ prelude, body }) => prelude + (typeof body === 'string' ? body : `{${textOf(body)}}`))
    .join('');
}
