import type { Declaration } from '../../shared/css/items';

const NUMBER = String.raw`(\d+|\d*\.\d+)`;
const SIZE = `(0|${NUMBER}(px|r?em|ex|ch|v[wh]|vmin|vmax|pt|cm|mm|in))`;
const AMOUNT = `(${SIZE}|${NUMBER}%)`;
const OFFSET = `(-?${AMOUNT}|auto)`;
const CHANNELS = (channel: string): string => `${channel}, ?${channel}, ?${channel}`;
const ALPHA = `(, ?${NUMBER})?`;
const COLOR = `(${[
  String.raw`#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})`,
  String.raw`rgba?\((${CHANNELS(String.raw`\d+`)}|${CHANNELS(`${NUMBER}%`)})${ALPHA}\)`,
  String.raw`hsla?\(${NUMBER}, ?${NUMBER}%, ?${NUMBER}%${ALPHA}\)`,
  'transparent|currentcolor|black|white|gr[ae]y|silver|red|maroon|orange|yellow|olive|lime|green',
  'teal|aqua|cyan|blue|navy|purple|fuchsia|magenta|pink|brown|gold|tomato|crimson|indigo|violet',
].join('|')})`;
const LINE = '(none|solid|dashed|dotted|double)';
const SIDE = '(-(top|right|bottom|left))';
const SHADOW = `-?${SIZE} -?${SIZE}( ${SIZE})? ${COLOR}`;

const upTo = (count: number, one: string): string => `${one}( ${one}){0,${count - 1}}`;

/** Values that have worked in every browser for a decade, by property. */
const GRAMMARS = Object.entries({
  margin: upTo(4, OFFSET),
  [`margin${SIDE}|top|right|bottom|left`]: OFFSET,
  'padding|border-radius': upTo(4, AMOUNT),
  [`padding${SIDE}|font-size|border-(top|bottom)-(left|right)-radius|(row|column)-gap`]: AMOUNT,
  gap: upTo(2, AMOUNT),
  '(min-)?(width|height)|flex-basis': `${AMOUNT}|auto`,
  'max-(width|height)': `${AMOUNT}|none`,
  'text-indent': `-?${AMOUNT}`,
  '(letter|word)-spacing': `-?${SIZE}|normal`,
  'line-height': `${AMOUNT}|${NUMBER}|normal`,
  order: String.raw`-?\d+`,
  'z-index': String.raw`-?\d+|auto`,
  'opacity|flex-grow|flex-shrink': NUMBER,
  flex: `${NUMBER}|none|auto|${NUMBER} ${NUMBER} (${AMOUNT}|auto)`,
  [`color|(background|outline|border${SIDE}?)-color`]: COLOR,
  'background|fill|stroke': `${COLOR}|none`,
  [`outline|border${SIDE}?`]: `0|none|${SIZE} ${LINE}( ${COLOR})?`,
  [`(outline|border${SIDE}?)-width`]: SIZE,
  [`(outline|border${SIDE}?)-style`]: LINE,
  '(box|text)-shadow': `none|${SHADOW}(, ?${SHADOW})*`,
  'transform|transition|animation|filter|list-style|background-image': 'none',
  content: String.raw`none|"[^"\\\n]*"|'[^'\\\n]*'`,
  'font-family': String.raw`(("[^"\\\n]*"|'[^'\\\n]*'), ?)*(serif|sans-serif|monospace)`,
  'font-weight': '[1-9]00|normal|bold',
  'font-style': 'normal|italic',
  display: 'none|block|inline|(inline-)?(flex|grid|table)|inline-block|table-(row|cell)|list-item',
  position: 'static|relative|absolute|fixed',
  float: 'none|left|right',
  visibility: 'visible|hidden',
  'overflow(-[xy])?': 'visible|hidden|auto|scroll',
  'box-sizing': '(content|border)-box',
  cursor: 'auto|default|pointer|text|move|wait|help|not-allowed',
  'pointer-events': 'auto|none',
  'text-align': 'left|right|center|justify',
  'text-decoration': 'none|underline|line-through',
  'text-transform': 'none|uppercase|lowercase|capitalize',
  'vertical-align': 'top|middle|bottom|baseline',
  'white-space': 'normal|nowrap|pre|pre-wrap|pre-line',
  'flex-direction': '(row|column)(-reverse)?',
  'flex-wrap': 'wrap|nowrap',
  'align-(items|self)': 'center|stretch|baseline|flex-(start|end)',
  'justify-content': 'center|flex-(start|end)|space-(between|around)',
}).map(([properties, values]) => ({
  properties: new RegExp(`^(${properties})$`),
  values: new RegExp(`^(${values}|inherit|initial|unset)$`, 'i'),
}));

/**
 * Plain text around well-formed `var()`s. A browser takes such a value without checking it.
 * https://www.w3.org/TR/css-variables-1/#using-variables
 */
const WITH_VARIABLE =
  /^(?=.*(?<![\w#-])var\(--)(?!.*var\((?!--[\w-]+ ?[,)]))(?!.*(revert|env\(|attr\(|if\(|inherit\(|url\(|--[\w-]*\(|\/\*))[\w\s#%.,/*+()-]*$/is;

function usesVariables(value: string): boolean {
  let depth = 0;
  for (const [bracket] of value.matchAll(/[()]/g))
    if ((depth += bracket === '(' ? 1 : -1) < 0) return false;
  return depth === 0 && WITH_VARIABLE.test(value);
}

/**
 * Whether every browser takes a declaration. A browser that refuses one falls back on an earlier
 * one, so only these are sure to override. https://www.w3.org/TR/CSS2/syndata.html#parsing-errors
 */
export function isPortableDeclaration({ property, value }: Declaration): boolean {
  if (property.startsWith('--')) return usesVariables(value) || !/revert|[!({[\]})]/i.test(value);
  const grammar = GRAMMARS.find(({ properties }) => properties.test(property));
  return !!grammar && (grammar.values.test(value) || usesVariables(value));
}
