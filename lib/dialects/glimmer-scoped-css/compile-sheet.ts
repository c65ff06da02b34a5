import { Matcher } from '../../compile/matcher';
import type { Outline, ScopedRule, Sheet, Site } from '../../compile/program';
import { isShared } from '../../compile/sites';
import type { SourceRule } from '../../parse/stylesheet/facts';
import { boundsOf, isRule } from '../../shared/css/items';
import { allCompounds, mapParts, type Attribute, type Selector } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { fits, PatternSet } from '../../shared/pattern';
import type { SheetInput } from '../css/compile-sheet';
import { byTemplate } from './by-template';
import { canMatch, deadSelectors } from './dead-selectors';
import { withLocalKeyframes } from './keyframes';
import { MARK } from './mark-selector';

/**
 * Names each template's mark, and puts it on the tags that a marked compound may match. A call gets
 * it too, and hands it on through `...attributes`.
 *
 *     p { … }   with   <p></p><b></b><Card />   →   p[S] { … }   with   <p S></p><b></b><Card S />
 */
export function compileMarked(
  input: SheetInput,
  report: (file: string, problem: Problem) => void,
): { sheet: Sheet } {
  const { unit, facts, sites, newNames } = input;
  const marks = new Map<string, Set<Site>>();
  const keyframes = new Set<string>();

  const scoped = byTemplate(facts).flatMap(({ sections, styles }) => {
    const names = newNames();
    const name = `data-of-${names.added('elements').toLowerCase()}`;
    marks.set(
      name,
      new Set(sites.filter((one) => takesMark(one) && sections.includes(one.section!))),
    );
    const mark = { ...MARK, name, text: `[${name}]` };
    return styles
      .flatMap((items) => withLocalKeyframes(items, unit.template!, names, keyframes))
      .map((item) => (isRule(item) ? withNamedMark(item, mark) : item));
  });

  const rules = scoped.filter(isRule);
  const outline = { ...outlineOf(input, rules), marks };
  const matcher = new Matcher(outline);
  const link = (rule: SourceRule): SourceRule & ScopedRule => ({
    ...rule,
    canMatch: rule.selectors.map((selector) => canMatch(selector, matcher)),
  });
  const items = scoped.map((item) => (isRule(item) ? link(item) : item));
  for (const rule of items.filter(isRule)) placeMarks(rule, matcher);
  for (const [file, problem] of deadSelectors(rules, matcher)) report(file, problem);
  return { sheet: { units: [unit], items, outline, keyframes } };
}

function takesMark({ tag }: Site): boolean {
  return tag?.nameEnd !== undefined && tag.name !== 'style';
}

function withNamedMark(rule: SourceRule, mark: Attribute): SourceRule {
  const named = (selector: Selector): Selector =>
    mapParts(selector, (part) => {
      if (part === MARK) return mark;
      if (part.kind === 'class') return { ...part, isDynamic: true };
      // The only `:global()` that is left is the one that the parser puts around `:scope`.
      const [inner] = (part.kind === 'pseudo' && part.name === 'global' && part.selectors) || [];
      return inner ? inner[0]!.parts[0]! : part;
    });
  return {
    ...rule,
    selectors: rule.selectors.map(named),
    conditions: rule.conditions.map(({ bounds, ...condition }) =>
      bounds
        ? { ...condition, bounds: { from: bounds.from?.map(named), to: bounds.to?.map(named) } }
        : condition,
    ),
  };
}

/** Any class may be on any element, unless the element's classes are all written and no code is near. */
function outlineOf(
  { unit, facts, sites, standing, ask }: SheetInput,
  rules: SourceRule[],
): Outline {
  const isCertain =
    standing.isCertain &&
    !rules.some(({ isDynamic }) => isDynamic) &&
    !unit.package?.isShared &&
    !ask(({ app }) => app.project.host.library);
  const strings = new PatternSet(facts.scripts.flatMap((script) => script.facts.strings));
  return {
    sites,
    isSingle: standing.isSingle,
    isCertain,
    content: facts.template?.facts.outline ?? [],
    handedOut: new Set(),
    mayHold(site, name) {
      const { list, tag, isNearCode } = site;
      if (!isCertain || isNearCode || isShared(site) || tag!.forwards || list.isOpen) return true;
      return (
        name === undefined ||
        list.words.some((word) => word.name === name) ||
        list.built.some((built) => fits(built, name))
      );
    },
    scriptsMention: (text) => !isCertain || strings.has(text),
  };
}

function placeMarks(rule: ScopedRule, matcher: Matcher): void {
  if (rule.declarations.length === 0) return;
  const live = rule.selectors.filter((_, i) => rule.canMatch[i]);
  for (const selector of [...live, ...boundsOf(rule.conditions)]) {
    for (const compound of allCompounds(selector)) {
      const mark = compound.parts.find((part) => part.kind === 'attribute' && part.isAnchor);
      if (mark?.kind !== 'attribute') continue;
      for (const site of matcher.compound(compound).sites) site.markerAttributes = [mark.name];
    }
  }
}
