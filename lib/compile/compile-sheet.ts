import { keyframesName, renameAnimations } from '../css/animation-names';
import { boundsOf, isKeyframes, isRule } from '../css/items';
import { allCompounds, type Selector } from '../css/selector';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import type { App, UnitFacts } from '../facts/app';
import type { SourceRule } from '../facts/stylesheet';
import type { Unit } from '../project/layout';
import { groupBy } from '../support/collections';
import { PatternSet } from '../support/pattern';
import { DynamicClasses } from './dynamic-classes';
import { isPossible, Matcher } from './matcher';
import type { Outline, ScopedRule, Sheet, Site } from './program';
import type { SheetNames } from './readable-names';
import { SelectorScoper } from './scope-selector';
import { addClass, fillSlots, handsOut, isRoot } from './sites';
import { UnusedRules } from './unused-rules';

/** Scopes one stylesheet, matches it against its template, and puts its classes on the sites. */
export function compileSheet(
  app: App,
  unit: Unit,
  sites: Site[],
  names: SheetNames,
  diagnostics: Diagnostic[],
): Sheet {
  const facts = app.units.get(unit)!;
  const dynamic = new DynamicClasses(facts, sites);
  const scoper = new SelectorScoper(names, (name) => dynamic.has(name));
  const scoped = new Map(
    facts.styles.filter(isRule).map((rule) => [rule, scopeRule(rule, scoper)]),
  );

  for (const site of sites) fillSlots(site, scoper.locals);
  if (scoper.root) for (const site of sites.filter(isRoot)) addClass(site, scoper.root);
  const outline = outlineOf(facts, sites, dynamic);
  const matcher = new Matcher(outline);
  const unused = new UnusedRules(facts, outline, scoper, matcher);

  const warned = new Set<SourceRule['written'][number]>();
  const link = (source: SourceRule): ScopedRule => {
    const rule = scoped.get(source)!;
    const canMatch = rule.selectors.map((s) => source.isDynamic || isPossible(matcher.selector(s)));
    const live = rule.selectors.filter((_, i) => canMatch[i] && rule.declarations.length > 0);
    for (const selector of [...live, ...boundsOf(rule.conditions)])
      placeMarkers(selector, matcher, outline);

    // A rule that came by `@import` may be there for another component's sake.
    const isOwn = source.origin.file === unit.stylesheet;
    for (const [written, indices] of groupBy(rule.written.keys(), (i) => rule.written[i]!)) {
      if (!isOwn || warned.has(written) || indices.some((i) => canMatch[i])) continue;
      warned.add(written);
      const problem = unused.explain(written, rule.selectors[indices[0]!]!);
      diagnostics.push(diagnose(app.stylesheets.get(source.origin.file)!, problem));
    }
    return { ...rule, canMatch };
  };
  const items = facts.styles.map((item) => (isRule(item) ? link(item) : item));
  diagnostics.push(...unknownClasses(facts, scoper));

  const written = facts.styles.filter((item) => !item.isDynamic).filter(isKeyframes);
  const keyframes = new Map(
    written.map(({ params }) => [keyframesName(params), names.keyframes(keyframesName(params))]),
  );
  return {
    unit,
    items: renameAnimations(items, (name) => keyframes.get(name)),
    outline,
    keyframes: new Set(keyframes.values()),
  };
}

function scopeRule(rule: SourceRule, scoper: SelectorScoper): SourceRule {
  const scoped = rule.selectors.map((selector) => scoper.scope(selector));
  const scopeAll = (list?: Selector[]): Selector[] | undefined =>
    list?.flatMap((s) => scoper.scope(s));
  return {
    ...rule,
    selectors: scoped.flat(),
    written: scoped.flatMap((selectors, i) => selectors.map(() => rule.written[i]!)),
    conditions: rule.conditions.map(({ bounds, ...condition }) =>
      bounds
        ? { ...condition, bounds: { from: scopeAll(bounds.from), to: scopeAll(bounds.to) } }
        : condition,
    ),
  };
}

function outlineOf(
  { template, scripts }: UnitFacts,
  sites: Site[],
  dynamic: DynamicClasses,
): Outline {
  const strings = new PatternSet(scripts.flatMap(({ facts }) => facts.strings));
  return {
    sites,
    content: template?.facts.outline ?? [],
    roaming: new Set(
      sites.filter(handsOut).flatMap(({ slots }) => slots.flatMap((slot) => slot.classes)),
    ),
    mayHold: (site, name) => dynamic.mayHold(site, name),
    scriptsMention: (text) => strings.has(text),
  };
}

/** A marker goes only where its compound could match, which is as good as everywhere. */
function placeMarkers(selector: Selector, matcher: Matcher, { sites, mayHold }: Outline): void {
  for (const compound of allCompounds(selector)) {
    const marker = compound.parts.find((part) => part.kind === 'marker');
    if (!marker) continue;
    const { sites: placed, isElsewhere } = matcher.compound(compound);
    const mayGetIt = (site: Site): boolean =>
      compound.parts.every(
        (part) => part.kind !== 'class' || !part.isDynamic || mayHold(site, part.name),
      );
    const given = isElsewhere
      ? sites.filter((site) => site.kind === 'argument' && mayGetIt(site))
      : [];
    for (const site of [...placed, ...given]) addClass(site, marker.name);
  }
}

function unknownClasses({ template, scripts }: UnitFacts, scoper: SelectorScoper): Diagnostic[] {
  return [...(template ? [template] : []), ...scripts].flatMap(({ source, facts }) =>
    facts.scopedClasses.flatMap(({ names, start }) =>
      names
        .filter((name) => !scoper.locals.has(name) && !scoper.dynamics.has(name))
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
