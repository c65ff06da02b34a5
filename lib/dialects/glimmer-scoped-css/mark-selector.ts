import type { SelectorRewrite } from '../../parse/stylesheet/read-stylesheet';
import { forDocument } from '../../parse/stylesheet/selector-context';
import { printSelector, printSelectors } from '../../shared/css/print-selector';
import {
  compoundOf,
  keyOf,
  mapParts,
  pseudoClass,
  type Attribute,
  type Compound,
  type Part,
  type Pseudo,
  type Selector,
} from '../../shared/css/selector';

type Report = Parameters<SelectorRewrite>[2];
type Escape = Pseudo & { selectors: Selector[] };

/** Stands for the template's marker until that has a name. Comments write it as `[S]`. */
export const MARKER: Attribute = { kind: 'attribute', name: 'S', text: '[S]', isMarker: true };

export const markSelector = marking(false);
export const markWithoutGlobals = marking(true);

/**
 * Marks a selector as it is written, so a nested rule gets a marker beside that of its parent. Only
 * the first `:deep()` or `:global()` at its top level means anything.
 *
 *     .a .b:hover        →   .a .b[S]:hover
 *     .a :deep(.b) .c    →   .a[S] .b .c
 *     .a :global(.b)     →   .b
 */
function marking(noGlobal: boolean): SelectorRewrite {
  return (selector, context, report) => {
    const escape = selector.flatMap(({ parts }) => parts).find(isEscape);
    const marked =
      escape?.name === 'deep'
        ? markedBefore(escape, selector, report)
        : escape && !noGlobal
          ? argumentOf(escape, selector, report)
          : withMarker(selector);
    return mapParts(marked, (part) =>
      isEscape(part) ? unread(part, noGlobal, report) : forDocument(part, context),
    );
  };
}

/** After the last part that is no pseudo. With none, at the very start: `:hover b` → `[S]:hover b`. */
function withMarker(selector: Selector): Selector {
  const isPlain = ({ kind }: Part): boolean => kind !== 'pseudo';
  const index = Math.max(
    0,
    selector.findLastIndex(({ parts }) => parts.some(isPlain)),
  );
  const compound = selector[index];
  if (!compound || (compound.combinator && !compound.parts.some(isPlain)))
    return [compoundOf([MARKER]), ...selector];
  const parts = compound.parts.toSpliced(compound.parts.findLastIndex(isPlain) + 1, 0, MARKER);
  return selector.with(index, { ...compound, parts });
}

function markedBefore(deep: Escape, selector: Selector, report: Report): Selector {
  const [kept, ...lost] = deep.selectors;
  if (lost.length > 0) {
    report({
      code: 'lost-selector',
      message: `As in glimmer-scoped-css, \`:deep()\` keeps only its first selector, so \`${printSelectors(lost)}\` gets no styles.`,
      fix: `To style them all, write \`:deep(:is(${printSelectors(deep.selectors)}))\`.`,
    });
  }

  const index = selector.findIndex(({ parts }) => parts.includes(deep));
  const { combinator, parts } = selector[index]!;
  const at = parts.indexOf(deep);
  const before = at > 0 ? [compoundOf(parts.slice(0, at), combinator)] : [];
  const [first, ...rest] = kept as [Compound, ...Compound[]];
  const joint = `${at > 0 ? '' : combinator} ${first.combinator}`.trim() || ' ';
  const inside = [{ ...first, combinator: joint }, ...rest];
  const last = keyOf(inside);
  return [
    ...withMarker([...selector.slice(0, index), ...before]),
    ...inside.with(-1, { ...last, parts: [...last.parts, ...parts.slice(at + 1)] }),
    ...selector.slice(index + 1),
  ];
}

function argumentOf(global: Escape, selector: Selector, report: Report): Selector {
  const kept = global.selectors[0]!;
  if (selector.length > 1 || selector[0]!.parts.length > 1 || global.selectors.length > 1) {
    report({
      code: 'lost-selector',
      message: `As in glimmer-scoped-css, all of \`${printSelector(selector)}\` becomes \`${printSelector(kept)}\`, which matches in the whole page.`,
      fix: 'Put the whole selector in one `:global()`. For an ancestor in another template, you can leave `:global()` out. For a descendant in another template, use `:deep()`.',
    });
  }
  return kept;
}

/** The original leaves this for the browser to refuse. We put a pseudo-class there that it refuses alike. */
function unread(part: Escape, noGlobal: boolean, report: Report): Part {
  const argument = printSelectors(part.selectors);
  const isForbidden = noGlobal && part.name === 'global';
  const reason = isForbidden
    ? '`noGlobal` is set'
    : 'glimmer-scoped-css reads only the first `:deep()` or `:global()` of a selector, and none in parentheses';
  report({
    code: 'unused-rule',
    message: `\`:${part.name}(${argument})\` never matches, and a browser may drop its whole rule: ${reason}.`,
    fix: isForbidden
      ? 'Move the rule to a global stylesheet, or remove it.'
      : `Write \`${argument}\` without \`:${part.name}()\`.`,
  });
  return pseudoClass('-ignored');
}

function isEscape(part: Part): part is Escape {
  return (
    part.kind === 'pseudo' &&
    !part.isElement &&
    !!part.selectors &&
    /^(deep|global)$/.test(part.name)
  );
}
