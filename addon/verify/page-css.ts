import type { PageCss } from './in-page';
import { rulesOf } from './stylesheets';

export function readPageCss(texts: Record<string, string>): PageCss {
  const all = new Set(['display', 'content']);
  const onResize = new Set(all);
  const onHover = new Set(all);
  // The browser's own stylesheet draws an outline.
  const onFocus = new Set([...all, 'outline-style', 'outline-width', 'outline-color']);
  const withVariables = new Set<string>();
  const layers = new Set<string>();
  const keyframes: Record<string, string> = {};

  // The context is the selectors around a declaration, with an `@` for each condition.
  const readStyle = (style: CSSStyleDeclaration, context: string): void => {
    for (const property of style) {
      const value = style.getPropertyValue(property);
      all.add(property);
      if (context.includes('@') || /\d([sld]?v|cq)[whibm]/.test(value)) onResize.add(property);
      if (context.includes(':hover')) onHover.add(property);
      if (context.includes(':focus')) onFocus.add(property);
      // A longhand has no value of its own if its shorthand has a variable.
      if (/^$|var\(/.test(value)) withVariables.add(property);
    }
  };
  const enterLayer = (outer: string, name: string): string =>
    name.split('.').reduce((above, part) => {
      const full = above ? `${above}.${part}` : part;
      if (part) layers.add(full);
      return full;
    }, outer);

  const conditionOf = ({ media }: { media: MediaList }): string => (media.length > 0 ? '@' : '');
  const readRules = (rules: CSSRuleList, layer: string, outer: string): void => {
    for (const rule of rules) {
      if (rule instanceof CSSLayerStatementRule) {
        for (const name of rule.nameList) enterLayer(layer, name);
      } else if (rule instanceof CSSImportRule) {
        const inner = rule.layerName ? enterLayer(layer, rule.layerName) : layer;
        if (rule.styleSheet)
          readRules(rulesOf(rule.styleSheet, texts), inner, outer + conditionOf(rule));
      } else if (rule instanceof CSSKeyframesRule) {
        const frames = [...rule.cssRules] as CSSKeyframeRule[];
        const animated = new Set(frames.flatMap(({ style }) => [...style]));
        keyframes[rule.name] = [...animated].sort().join(' ');
        for (const property of animated) all.add(property);
      } else if (!(rule instanceof CSSFontFaceRule || rule instanceof CSSPageRule)) {
        const { selectorText = '', style, cssRules } = rule as Partial<CSSStyleRule>;
        const inner = rule instanceof CSSLayerBlockRule ? enterLayer(layer, rule.name) : layer;
        const context = outer + (rule instanceof CSSConditionRule ? '@' : selectorText);
        if (style) readStyle(style, context);
        if (cssRules) readRules(cssRules, inner, context);
      }
    }
  };
  for (const sheet of [...document.styleSheets, ...document.adoptedStyleSheets]) {
    readRules(rulesOf(sheet, texts), '', conditionOf(sheet));
  }
  for (const { style } of document.querySelectorAll<HTMLElement>('[style]')) {
    if (style) readStyle(style, '@');
  }

  const listOf = (names: Set<string>): string[] => {
    const setsVariable = [...names].some((name) => name.startsWith('--'));
    const more = [
      ...(setsVariable ? withVariables : []),
      ...(names.has('all') ? getComputedStyle(document.documentElement) : []),
    ];
    // A minifier respells custom properties. What they are used for is compared.
    return [...new Set([...names, ...more])].filter(
      (name) => !name.startsWith('--') && name !== 'all' && CSS.supports(name, 'initial'),
    );
  };
  return {
    properties: listOf(all),
    onResize: listOf(onResize),
    onHover: listOf(onHover),
    onFocus: listOf(onFocus),
    layers: [...layers],
    keyframes,
  };
}
