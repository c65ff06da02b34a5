import type { MissedRule } from './in-page';
import { rulesOf, subsetLinks } from './stylesheets';

/** Escapes and strings are tokens, so that what is in them means nothing. */
const TOKEN = /\\.|"(\\.|[^"\\])*"|::?[\w-]+|[^]/g;
const STATE = /^:(hover|active|visited|focus(-visible|-within)?)$/;

/**
 * The rules that the subsets lack, and that match an element at some width or in some state. The
 * whole must be linked.
 */
export function missedRules(texts: Record<string, string>): MissedRule[] {
  const selectorsOf = ({ sheet }: HTMLLinkElement): [string, CSSStyleRule][] =>
    sheet ? [...selectorsIn(rulesOf(sheet, texts), texts)] : [];
  // Not by their values, since a subset may write a `url()` differently.
  const keyOf = ([selector, { style }]: [string, CSSStyleRule]): string =>
    [selector, ...style].join();
  const had = new Set(subsetLinks().flatMap(selectorsOf).map(keyOf));
  const onPage = classesOnPage();

  return [...document.querySelectorAll<HTMLLinkElement>('link[data-verify]')].flatMap((link) =>
    selectorsOf(link).flatMap(([selector, rule]) => {
      const { style } = rule;
      const element = !had.has(keyOf([selector, rule])) && style.length > 0 && firstMatch(selector);
      if (!element) return [];
      const written: string[] = selector.match(/\.(\\[\da-f]+ |\\.|[\w-]|[^\0-\x7f])+/g) ?? [];
      return {
        sheet: new URL(link.href).pathname,
        selector,
        declarations: style.cssText,
        classes: onPage.filter((name) => written.includes(`.${CSS.escape(name)}`)),
        index: window.stylegraphWatch!.elements.indexOf(element),
      };
    }),
  );
}

export function classesOnPage(): string[] {
  const elements = [...document.querySelectorAll('[class]')];
  return [...new Set(elements.flatMap(({ classList }) => [...classList]))];
}

/** `.a { & b, & i {} }`   →   `.a`, `:is(.a) b`, `:is(.a) i` */
function* selectorsIn(
  rules: CSSRuleList,
  texts: Record<string, string>,
  outer?: string,
): Generator<[string, CSSStyleRule]> {
  for (const rule of rules) {
    if (rule instanceof CSSStyleRule) {
      for (const selector of splitList(rule.selectorText, outer)) {
        yield [selector, rule];
        yield* selectorsIn(rule.cssRules, texts, selector);
      }
    } else if (rule instanceof CSSImportRule && rule.styleSheet) {
      yield* selectorsIn(rulesOf(rule.styleSheet, texts), texts);
    } else if (rule instanceof CSSConditionRule || rule instanceof CSSLayerBlockRule) {
      yield* selectorsIn(rule.cssRules, texts, outer);
    }
  }
}

function splitList(list: string, outer?: string): string[] {
  const selectors = [''];
  let depth = 0;
  for (const [token] of list.matchAll(TOKEN)) {
    if (token === '(') depth++;
    if (token === ')') depth--;
    if (token === ',' && depth === 0) selectors.push('');
    else selectors[selectors.length - 1] += token === '&' && outer ? `:is(${outer})` : token;
  }
  return selectors.map((selector) => selector.trim());
}

/** `a:hover::after` counts for any `a`, and so does `a:not(:hover)`. */
function firstMatch(selector: string): Element | null {
  const tokens = Array.from(selector.matchAll(TOKEN), ([token]) => token);
  const end = tokens.findIndex((token) => token.startsWith('::'));
  const atRest = end < 0 ? tokens : [...tokens.slice(0, end), ':is(*)'];
  const inAnyState = atRest.map((token) => (STATE.test(token) ? ':is(*)' : token));
  // `:is()` forgives what a query would refuse, such as a namespace.
  return document.querySelector(`:is(${atRest.join('')}, ${inAnyState.join('')})`);
}
