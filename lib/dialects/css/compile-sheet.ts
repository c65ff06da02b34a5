import { isPossible, Matcher } from '../../compile/matcher';
import type { Outline, ScopedRule, Sheet, Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { addClass, fillSlots, handsOut, isInSection, isRoot, isShared } from '../../compile/sites';
import type { App, UnitFacts } from '../../parse/app';
import type { SourceRule } from '../../parse/stylesheet/facts';
import type { Unit } from '../../project/layout';
import { groupBy, trimmed } from '../../shared/collections';
import { keyframesName, renameAnimations } from '../../shared/css/animation-names';
import { boundsOf, isKeyframes, isRule } from '../../shared/css/items';
import { allCompounds, type Selector } from '../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { PatternSet } from '../../shared/pattern';
import { DynamicClasses } from './dynamic-classes';
import type { SelectorScoper } from './scope-selector';
import { UnusedRules } from './unused-rules';

type Standing = Pick<Outline, 'isSingle' | 'isCertain'>;

/**
 * Scopes a unit's styles, matches them against its template, and puts their classes on the sites.
 *
 *     .title, p { … }               →   .card__title, p:where(.card--elements) { … }
 *     <b class="title"></b><p></p>  →   <b class="card__title"></b><p class="card--elements"></p>
 */
export function compileSheet(
  app: App,
  unit: Unit,
  sites: Site[],
  standing: Standing,
  newNames: () => SheetNames,
  Scoper: typeof SelectorScoper,
  diagnostics: Diagnostic[],
): Sheet {
  const facts = app.units.get(unit)!;
  const dynamic = new DynamicClasses(facts, sites);
  // The styles inside one template of a file that has several are scoped to that one.
  const parts = Array.from(
    groupBy(facts.styles, ({ section }) => section),
    ([section, styles]) => {
      const names = newNames();
      const scoper = new Scoper(names, (name) => dynamic.has(name), section);
      return {
        names,
        scoper,
        styles: styles.map((item) => (isRule(item) ? scopeRule(item, scoper) : item)),
      };
    },
  );

  const scopers = parts.map(({ scoper }) => scoper);
  for (const site of sites) {
    const own = scopers.filter(({ section }) => isInSection(site, section));
    fillSlots(site, (word) => own.flatMap(({ locals }) => locals.get(word) ?? []));
    for (const { root } of own) if (root && isRoot(site)) addClass(site, root);
  }
  const named = scopers.flatMap(({ dynamics }) => [...dynamics]);
  const outline = outlineOf(facts, sites, holdersOf(named, dynamic, sites), standing);
  const matcher = new Matcher(outline);
  // A rule is kept if unseen code could make it match. It is still a likely mistake, and so reported.
  const asWritten = outline.isCertain ? matcher : new Matcher({ ...outline, isCertain: true });
  diagnostics.push(...unknownClasses(facts, scopers));

  const keyframes = new Map<string, string>();
  const given: string[] = [];
  const items = parts.flatMap(({ names, scoper, styles }) => {
    const linked = styles.map((item) => (isRule(item) ? link(item, matcher) : item));
    // A rule that came by `@import` may be there for another component's sake.
    const own = linked
      .filter(isRule)
      .filter(({ origin }) => origin.file === unit.stylesheet || origin.file === unit.template);
    for (const [file, problem] of new UnusedRules(facts, outline, scoper, asWritten).in(own)) {
      diagnostics.push(diagnose(app.stylesheets.get(file)!, problem));
    }

    const visible = scoper.section === undefined ? keyframes : new Map(keyframes);
    for (const { params } of styles.filter((item) => !item.isDynamic).filter(isKeyframes)) {
      visible.set(keyframesName(params), names.keyframes(keyframesName(params)));
    }
    given.push(...visible.values());
    return visible.size > 0 ? renameAnimations(linked, (name) => visible.get(name)) : linked;
  });
  return { units: [unit], items, outline, keyframes: new Set(given) };
}

function link(rule: SourceRule, matcher: Matcher): SourceRule & ScopedRule {
  const canMatch = rule.selectors.map(
    (selector) => rule.isDynamic || isPossible(matcher.selector(selector)),
  );
  const live = rule.selectors.filter((_, i) => canMatch[i] && rule.declarations.length > 0);
  for (const selector of [...live, ...boundsOf(rule.conditions)]) placeMarkers(selector, matcher);
  return { canMatch, ...rule };
}

function scopeRule(rule: SourceRule, scoper: SelectorScoper): SourceRule {
  const scoped = rule.selectors.map((selector) => scoper.scope(selector));
  const scopeAll = (list?: Selector[]): Selector[] | undefined =>
    list?.flatMap((s) => scoper.scope(s));
  return {
    ...rule,
    selectors: trimmed(scoped.flat()),
    written: trimmed(scoped.flatMap((selectors, i) => selectors.map(() => rule.written[i]!))),
    conditions: rule.conditions.map(({ bounds, ...condition }) =>
      bounds
        ? { ...condition, bounds: { from: scopeAll(bounds.from), to: scopeAll(bounds.to) } }
        : condition,
    ),
  };
}

/** One marker serves all dynamic classes, so a shared element that has it may match by any of them. */
function holdersOf(
  named: readonly string[],
  dynamic: DynamicClasses,
  sites: readonly Site[],
): Outline['mayHold'] {
  const holders = new Set(
    sites.filter((site) => named.some((name) => dynamic.mayHold(site, name))),
  );
  return (site, name) =>
    name === undefined
      ? holders.has(site)
      : (holders.has(site) && isShared(site)) || dynamic.mayHold(site, name);
}

function outlineOf(
  { template, scripts }: UnitFacts,
  sites: Site[],
  mayHold: Outline['mayHold'],
  standing: Standing,
): Outline {
  const strings = new PatternSet(scripts.flatMap(({ facts }) => facts.strings));
  return {
    sites,
    ...standing,
    content: template?.facts.outline ?? [],
    handedOut: new Set(
      sites.filter(handsOut).flatMap(({ slots }) => slots.flatMap((slot) => slot.classes)),
    ),
    mayHold,
    scriptsMention: (text) => strings.has(text),
  };
}

/**
 * Puts each marker on the elements that its compound can match. On any other, it would only cost
 * bytes.
 */
function placeMarkers(selector: Selector, matcher: Matcher): void {
  for (const compound of allCompounds(selector)) {
    const marker = compound.parts.find((part) => part.kind === 'marker');
    if (!marker) continue;
    const { sites: placed, isElsewhere } = matcher.compound(compound);
    const given = isElsewhere ? matcher.argumentsFor(compound.parts) : [];
    for (const site of [...placed, ...given]) addClass(site, marker.name);
  }
}

function unknownClasses(
  { template, scripts }: UnitFacts,
  scopers: readonly SelectorScoper[],
): Diagnostic[] {
  return [...(template ? [template] : []), ...scripts].flatMap(({ source, facts }) =>
    facts.scopedClasses.flatMap(({ names, start }) =>
      names
        .filter(
          (name) => !scopers.some(({ locals, dynamics }) => locals.has(name) || dynamics.has(name)),
        )
        .map((name) =>
          diagnose(source, {
            code: 'unknown-class',
            message: `The stylesheet beside this file has no class \`${name}\`, so it is left as it is.`,
            fix: `Add a rule for \`.${name}\`, or write it as a plain string.`,
            offset: start,
          }),
        ),
    ),
  );
}
