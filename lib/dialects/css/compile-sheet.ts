import { isPossible, Matcher } from '../../compile/matcher';
import type { Edit, Outline, ScopedRule, Sheet, Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { addClass, fillSlots, handsOut, isInSection, isRoot, isShared } from '../../compile/sites';
import type { UnitFacts } from '../../parse/app';
import type { SourceRule } from '../../parse/stylesheet/facts';
import type { Unit } from '../../project/layout';
import { flatMap, trimmed } from '../../shared/collections';
import { boundsOf, isRule, mapSelectors, type Condition } from '../../shared/css/items';
import type { Selector } from '../../shared/css/selector';
import type { Problem } from '../../shared/diagnostics/diagnostic';
import { PatternSet } from '../../shared/pattern';
import { argumentSites } from './argument-sites';
import { ClassKinds } from './class-kinds';
import { Keyframes } from './keyframes';
import { hideMarkers, placeMarkers } from './markers';
import { withReach, type Written } from './reach';
import { withScopeRoots } from './scope-roots';
import type { SelectorScoper } from './scope-selector';
import { stylesBySection } from './sections';
import type { Ask } from './surroundings';
import { outOfScope } from './warnings/out-of-scope';
import { unknownClasses, UnusedRules } from './warnings/unused-rules';

/** How a dialect with ordinary CSS files scopes them. */
export interface Scoping {
  scoperFor(names: SheetNames, classes: ClassKinds, section?: number): SelectorScoper;
  /**
   * Whether to look beyond the unit for what a selector is about: classes from callers, attributes
   * of the page and so on. A dialect that copies another tool must not match more than that does.
   */
  infers: boolean;
}

export interface SheetInput {
  unit: Unit;
  facts: UnitFacts;
  sites: Site[];
  standing: Pick<Outline, 'isSingle' | 'isCertain'>;
  newNames: () => SheetNames;
  ask: Ask;
}

export interface CompiledSheet {
  sheet: Sheet;
  edits: Edit[];
  /** The written names that are gone from the page, and that other files so can't refer to. */
  renamedClasses: ReadonlySet<string>;
  renamedKeyframes: readonly string[];
}

/**
 * Scopes a unit's styles, matches them against its template, and puts their classes on the sites.
 *
 *     .title, p { … }               →   .card__title, p:where(.card--elements) { … }
 *     <b class="title"></b><p></p>  →   <b class="card__title"></b><p class="card--elements"></p>
 */
export function compileSheet(
  { unit, facts, sites, standing, newNames, ask }: SheetInput,
  { scoperFor, infers }: Scoping,
  report: (file: string, problem: Problem) => void,
): CompiledSheet {
  const classes = new ClassKinds(facts, sites);
  if (infers) {
    classes.follow(ask);
    sites = [...sites, ...argumentSites(unit, facts, classes, ask)];
  }
  const written = writtenIn(facts, sites, classes);

  const edits: Edit[] = [];
  const parts = stylesBySection(facts, sites).map(([section, own]) => {
    const names = newNames();
    const items = infers ? withScopeRoots(own, facts, names, edits) : own;
    const scoper = scoperFor(names, classes, section);
    const scope = (selector: Selector, isInScope: boolean): Selector[] =>
      flatMap(infers ? withReach(selector, written, isInScope) : [selector], (one) =>
        scoper.scope(one),
      );
    return {
      names,
      scoper,
      styles: items.map((item) => (isRule(item) ? scopeRule(item, scope) : item)),
    };
  });
  const scopers = parts.map(({ scoper }) => scoper);
  for (const site of sites) putClassesOn(site, scopers, classes);

  const named = flatMap(scopers, ({ dynamics }) => [...dynamics]);
  const outline = outlineOf(facts, sites, holdersOf(named, classes, sites), standing);
  const matcher = new Matcher(outline);
  // A rule is kept if unseen code could make it match. It is still a likely mistake, and so reported.
  const asWritten = outline.isCertain ? matcher : new Matcher({ ...outline, isCertain: true });
  for (const [file, problem] of unknownClasses(facts, scopers)) report(file, problem);

  const keyframes = new Keyframes(facts, infers ? ask : undefined);
  let items = flatMap(parts, ({ names, scoper, styles }) => {
    const linked = styles.map((item) => (isRule(item) ? link(item, matcher) : item));
    // A rule that came by `@import` may be there for another component's sake.
    const own = linked
      .filter(isRule)
      .filter(({ origin }) => origin.file === unit.stylesheet || origin.file === unit.template);
    const problems = new UnusedRules(facts, outline, scoper, asWritten).in(own);
    if (infers) problems.push(...outOfScope(own, facts, outline, asWritten, scoper));
    for (const [file, problem] of problems) report(file, problem);
    return keyframes.rename(linked, names, scoper.section);
  });

  const hide =
    infers &&
    hideMarkers(new Set(flatMap(scopers, ({ markers }) => [...markers])), unit, sites, ask);
  if (hide) items = items.map((item) => (isRule(item) ? mapSelectors(item, hide) : item));

  const writtenNames = new Map<string, string>();
  for (const { locals } of scopers) locals.forEach((local, name) => writtenNames.set(local, name));
  const renamed = [...writtenNames.values()].filter((name) => !classes.kept.has(name));
  return {
    sheet: { units: [unit], items, outline, keyframes: keyframes.free, writtenNames },
    edits: [...edits, ...keyframes.edits()],
    renamedClasses: new Set(renamed),
    renamedKeyframes: keyframes.renamed,
  };
}

function writtenIn({ template }: UnitFacts, sites: readonly Site[], classes: ClassKinds): Written {
  return {
    // A browser sets `open` by itself.
    hasAttribute: (name) =>
      !!template?.facts.attributeNames.has(name) ||
      (name === 'open' && sites.some(({ tag }) => /^(details|dialog)$/.test(tag?.name ?? ''))),
    hasClass: (name) =>
      sites.some(({ list }) => list.words.some((word) => word.name === name)) ||
      classes.isDynamic(name),
    hasTag: (name) =>
      /^(html|body)$/.test(name) ||
      sites.some(({ tag, element }) => tag?.name === name || element === name || element === null),
    hasContent: sites.some(({ kind, tag }) => /yield|outlet/.test(kind) || tag?.rawHtml),
    hasOtherRoots: sites.some((site) => site.kind !== 'element' && isRoot(site)),
  };
}

function putClassesOn(site: Site, scopers: readonly SelectorScoper[], { kept }: ClassKinds): void {
  const own = scopers.filter(({ section }) => isInSection(site, section));
  // `scopedClass` gives just the local name, and a wrapper has room for just the written one.
  const stays = (word: string): boolean => site.kind === 'wrapper' && kept.has(word);
  fillSlots(site, (word) =>
    stays(word) ? [] : flatMap(own, ({ locals }) => locals.get(word) ?? []),
  );
  if (!site.call && site.slots.length > 0) site.keptWords = kept;
  for (const scoper of own) for (const name of scoper.addedTo(site)) addClass(site, name);
}

function link(rule: SourceRule, matcher: Matcher): SourceRule & ScopedRule {
  const canMatch = rule.selectors.map(
    (selector) => rule.isDynamic || isPossible(matcher.selector(selector)),
  );
  const live = rule.selectors.filter((_, i) => canMatch[i] && rule.declarations.length > 0);
  for (const selector of [...live, ...boundsOf(rule.conditions)]) placeMarkers(selector, matcher);
  return { canMatch, ...rule };
}

function scopeRule(
  rule: SourceRule,
  scope: (selector: Selector, isInScope: boolean) => Selector[],
): SourceRule {
  const isInScope = rule.conditions.some(({ bounds }) => bounds);
  const scoped = rule.selectors.map((selector) => scope(selector, isInScope));
  const scopeBounds = ({ from, to }: NonNullable<Condition['bounds']>): Condition['bounds'] => ({
    from: from?.flatMap((selector) => scope(selector, false)),
    to: to?.flatMap((selector) => scope(selector, true)),
  });
  return {
    ...rule,
    selectors: trimmed(scoped.flat()),
    written: trimmed(flatMap(scoped, (selectors, i) => selectors.map(() => rule.written[i]!))),
    conditions: rule.conditions.map(({ bounds, ...condition }) =>
      bounds ? { ...condition, bounds: scopeBounds(bounds) } : condition,
    ),
  };
}

/** One marker serves all dynamic classes, so a shared element that has it may match by any of them. */
function holdersOf(
  named: readonly string[],
  dynamic: ClassKinds,
  sites: readonly Site[],
): Outline['mayHold'] {
  const holders = new Set(
    sites.filter((site) => named.some((name) => dynamic.mayHold(site, name))),
  );
  return (site, name) =>
    name === undefined
      ? holders.has(site)
      : (holders.has(site) && (isShared(site) || site.isReachedByCode)) ||
        dynamic.mayHold(site, name);
}

function outlineOf(
  { template, scripts }: UnitFacts,
  sites: Site[],
  mayHold: Outline['mayHold'],
  standing: SheetInput['standing'],
): Outline {
  const strings = new PatternSet(flatMap(scripts, ({ facts }) => facts.strings));
  return {
    sites,
    ...standing,
    content: template?.facts.outline ?? [],
    handedOut: new Set(
      flatMap(sites.filter(handsOut), ({ slots }) => flatMap(slots, (slot) => slot.classes)),
    ),
    mayHold,
    scriptsMention: (text) => strings.has(text),
  };
}
