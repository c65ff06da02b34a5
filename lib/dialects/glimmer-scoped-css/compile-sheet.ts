import { Matcher } from '../../compile/matcher';
import type { Outline, ScopedRule, Sheet, Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { isShared } from '../../compile/sites';
import type { UnitFacts } from '../../parse/app';
import type { SourceItem, SourceRule } from '../../parse/stylesheet/facts';
import { withPlainScope } from '../../parse/stylesheet/selector-context';
import { groupBy } from '../../shared/collections';
import { isAnimation, keyframesName, renameInValue } from '../../shared/css/animation-names';
import { boundsOf, isKeyframes, isRule, mapSelectors, mapValues } from '../../shared/css/items';
import { allCompounds, mapParts, type Attribute, type Selector } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import type { Span } from '../../shared/diagnostics/source-file';
import { fits, PatternSet } from '../../shared/pattern';
import type { SheetInput } from '../css/compile-sheet';
import { canMatch, deadSelectors } from './dead-selectors';
import { MARKER } from './mark-selector';

/**
 * Names each template's marker, and puts it on the tags that a marked compound may match. A call gets
 * it too, and hands it on through `...attributes`.
 *
 *     p { … }   with   <p></p><b></b><Card />   →   p[S] { … }   with   <p S></p><b></b><Card S />
 */
export function compileMarked(
  input: SheetInput,
  report: (file: string, problem: Problem) => void,
): { sheet: Sheet } {
  const { unit, facts, sites, newNames } = input;
  const markers = new Map<string, Set<Site>>();
  const keyframes = new Set<string>();

  const scoped = byTemplate(facts).flatMap(({ sections, styles }) => {
    const names = newNames();
    const name = `data-of-${names.added('elements').toLowerCase()}`;
    markers.set(
      name,
      new Set(sites.filter((one) => takesMarker(one) && sections.includes(one.section!))),
    );
    const marker = { ...MARKER, name, text: `[${name}]` };
    return styles
      .flatMap((items) => withLocalKeyframes(items, unit.template!, names, keyframes))
      .map((item) => (isRule(item) ? withNamedMarker(item, marker) : item));
  });

  const rules = scoped.filter(isRule);
  const outline = { ...outlineOf(input, rules), markerAttributes: markers };
  const matcher = new Matcher(outline);
  const link = (rule: SourceRule): SourceRule & ScopedRule => ({
    ...rule,
    canMatch: rule.selectors.map((selector) => canMatch(selector, matcher)),
  });
  const items = scoped.map((item) => (isRule(item) ? link(item) : item));
  for (const rule of items.filter(isRule)) placeMarkers(rule, matcher);
  for (const [file, problem] of deadSelectors(rules, matcher)) report(file, problem);
  return { sheet: { units: [unit], items, outline, keyframes } };
}

function takesMarker({ tag }: Site): boolean {
  return tag?.nameEnd !== undefined && tag.name !== 'style';
}

function withNamedMarker(rule: SourceRule, marker: Attribute): SourceRule {
  const named = (selector: Selector): Selector =>
    mapParts(selector, (part) => {
      if (part === MARKER) return marker;
      return part.kind === 'class' ? { ...part, isDynamic: true } : withPlainScope(part);
    });
  return mapSelectors(rule, named);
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
      const { list, tag, isReachedByCode } = site;
      if (!isCertain || isReachedByCode || isShared(site) || tag!.forwards || list.isOpen)
        return true;
      return (
        name === undefined ||
        list.words.some((word) => word.name === name) ||
        list.built.some((built) => fits(built, name))
      );
    },
    scriptsMention: (text) => !isCertain || strings.has(text),
  };
}

function placeMarkers(rule: ScopedRule, matcher: Matcher): void {
  if (rule.declarations.length === 0) return;
  const live = rule.selectors.filter((_, i) => rule.canMatch[i]);
  for (const selector of [...live, ...boundsOf(rule.conditions)]) {
    for (const compound of allCompounds(selector)) {
      const marker = compound.parts.find((part) => part.kind === 'attribute' && part.isMarker);
      if (marker?.kind !== 'attribute') continue;
      for (const site of matcher.compound(compound).sites) site.markerAttributes = [marker.name];
    }
  }
}

/** The templates of a file that share one marker, with the items of each `<style scoped>` in them. */
export interface MarkedTemplates {
  sections: number[];
  styles: SourceItem[][];
}

/**
 * Divides a file's styles by template. Templates with the very same styles share a marker, and their
 * rules stand where the first one's do.
 */
function byTemplate({ template, styles }: UnitFacts): MarkedTemplates[] {
  if (!template) return [];
  const { source, facts } = template;
  const holds = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end;

  // What an `@import` brings has another file's offsets, and goes with the rule after it.
  let style = facts.inlineStyles.at(-1);
  const owners = new Map(
    styles.toReversed().map((item) => {
      const { file, offset } = item.origin;
      if (file === source.path)
        style = facts.inlineStyles.find((one) => holds(one, offset)) ?? style;
      return [item, style];
    }),
  );
  const itemsOf = groupBy(styles, (item) => owners.get(item));

  const bySection = groupBy(facts.inlineStyles, ({ start }) =>
    facts.sections.findIndex((section) => holds(section, start)),
  );
  const byText = groupBy(bySection, ([, some]) =>
    some.map(({ content }) => source.text.slice(content.start, content.end)).join('\0'),
  );
  return Array.from(byText.values(), (same) => ({
    sections: same.map(([section]) => section),
    styles: same[0]![1].map((one) => itemsOf.get(one) ?? []),
  }));
}

/**
 * Makes the keyframes of one `<style scoped>` local, and adds their new names to `given`. Only its
 * own `animation` declarations play them: a name in a custom property stays global.
 */
function withLocalKeyframes(
  items: readonly SourceItem[],
  file: string,
  names: SheetNames,
  given: Set<string>,
): SourceItem[] {
  const isOwn = ({ origin }: SourceItem): boolean => origin.file === file;
  const local = new Map(
    items
      .filter((item) => isOwn(item) && !item.isDynamic)
      .filter(isKeyframes)
      .map(({ params }) => [keyframesName(params), names.keyframes(keyframesName(params))]),
  );
  for (const name of local.values()) given.add(name);

  return items.map((item) => {
    if (local.size === 0 || !isOwn(item)) return item;
    if (isKeyframes(item))
      return { ...item, params: local.get(keyframesName(item.params)) ?? item.params };
    return mapValues(item, ({ property, value }) =>
      isAnimation(property) ? renameInValue(property, value, (name) => local.get(name)) : value,
    );
  });
}
