// Finds the elements that a selector may match, in any template, and the other way round.

import { Matcher } from '../../../compile/matcher';
import { allSlotsOf, slotsOf, type Outline, type Sheet, type Site } from '../../../compile/program';
import type { Tag } from '../../../parse/template/facts';
import type { Unit } from '../../../project/layout';
import { append } from '../../../shared/collections';
import { isLocalClass, keyOf, type ClassPart } from '../../../shared/css/selector';
import { perObject } from '../../../shared/lazy';
import { fits } from '../../../shared/pattern';
import type { Analysis, Place } from './analysis';
import { classesIn, rulesOf } from './rules';
import { selectorsOf, type CompiledSelector } from './selectors';

/** An element or a call, with the unit whose template has it. */
export type TagIn = [Tag, Unit];

const matcherFor = perObject((outline: Outline) => new Matcher(outline));
export const matcherOf = ({ outline }: Sheet): Matcher => matcherFor(outline);

/** A call is followed to the elements that `...attributes` gives its classes to. */
export function elementsOf(one: CompiledSelector, analysis: Analysis): TagIn[] {
  if (!one.canMatch) return [];
  const { calls } = analysis.program.graph;
  const { sites = [], isElsewhere = true } = one.sheet
    ? matcherOf(one.sheet).selector(one.selector)
    : {};
  const own = likeliest(sites, one).flatMap(({ tag, unit }): TagIn[] => (tag ? [[tag, unit]] : []));
  const others = isElsewhere ? byClasses(one, analysis) : [];
  const tags = [...own, ...others].flatMap(([tag, unit]) => [...calls.receiversOf(unit, tag).tags]);
  return [...new Map(tags)];
}

/** Whether it may also match elements that `elementsOf` can't list: wrappers, or those of other templates. */
export function mayMatchMore(one: CompiledSelector): boolean {
  const { sheet, selector, canMatch } = one;
  if (!sheet || !canMatch) return canMatch;
  const { sites, isElsewhere } = matcherOf(sheet).selector(selector);
  const isNamed = keyOf(selector).parts.some(isLocalClass);
  return (
    (isElsewhere && !isNamed) ||
    likeliest(sites, one).filter(({ tag }) => tag).length < sites.length
  );
}

/** The scoped selectors that may match an element: those of its own template, and of its callers. */
export function selectorsMatching([tag, unit]: TagIn, analysis: Analysis): CompiledSelector[] {
  return analysis.program.sheets
    .filter(({ units }) => analysis.renderedBy(units).has(unit))
    .flatMap((sheet) => rulesOf(sheet).rules.flatMap(selectorsOf))
    .filter((one) => elementsOf(one, analysis).some(([other]) => other === tag));
}

/** A selector with a part that is tied to a template reaches only what that template renders. */
export function mayReach(
  { sheet, rule, selector }: CompiledSelector,
  unit: Unit,
  analysis: Analysis,
): boolean {
  if (!sheet) return true;
  const isTied =
    classesIn(selector).some(
      (part) => part.isLocal || part.isMarker || analysis.isFixed(part.name),
    ) || selector.some((compound) => !matcherOf(sheet).compound(compound).isElsewhere);
  const owners = sheet.units.length > 0 ? sheet.units : analysis.unitsOf(rule.origin.file);
  // What is rendered into an outlet is no callee of the route around it.
  const hasOutlet = owners.some((owner) =>
    analysis.program.graph.calls.tagsOf(owner).some(({ kind }) => kind === 'outlet'),
  );
  return !isTied || owners.length === 0 || hasOutlet || analysis.renderedBy(owners).has(unit);
}

/** A tag's name, or for a curly call, its first class. */
export function placeOfTag([{ nameEnd, classes }, unit]: TagIn, analysis: Analysis): Place[] {
  const source = analysis.sourceOf(unit.template!);
  if (nameEnd === undefined)
    return classes?.words.slice(0, 1).map((word) => ({ ...word, source })) ?? [];
  return [{ source, start: source.text.lastIndexOf('<', nameEnd - 1) + 1, end: nameEnd }];
}

/** To the build, a class that keeps its name may be on almost any site. Only those that mention it count here. */
function likeliest(sites: readonly Site[], { selector }: CompiledSelector): readonly Site[] {
  const { parts } = keyOf(selector);
  const kept = parts.filter((part) => part.kind === 'class').filter(({ isLocal }) => !isLocal);
  const mentioning = sites.filter(({ list }) =>
    kept.every(
      ({ name }) =>
        list.words.some((word) => word.name === name) || list.built.some((one) => fits(one, name)),
    ),
  );
  const isTied = parts.some(isLocalClass) || kept.some(({ isDynamic }) => isDynamic);
  return mentioning.length === 0 && isTied ? sites : mentioning;
}

/** The tags of the whole app that are written with every class of a selector's last compound. */
function byClasses(one: CompiledSelector, analysis: Analysis): TagIn[] {
  const { parts } = keyOf(one.selector);
  const name = parts.find((part) => part.kind === 'tag')?.name;
  const [first, ...others] = parts
    .filter((part) => part.kind === 'class')
    .map((part) => tagsWith(part, analysis));
  const isLocal = parts.some(isLocalClass);
  return (first ?? []).filter(
    ([tag, unit]) =>
      (name === undefined || tag.kind !== 'element' || tag.name === name) &&
      others.every((some) => tag.classes?.isOpen || some.some(([other]) => other === tag)) &&
      (isLocal || mayReach(one, unit, analysis)),
  );
}

function tagsWith({ name, isLocal }: ClassPart, analysis: Analysis): TagIn[] {
  if (isLocal) return tagsByLocalClass(analysis).get(name) ?? [];
  return analysis.remember(`tags with ${name}`, () =>
    analysis.program.app.templates.flatMap(({ source, facts, owner }) => {
      if (!owner || !source.text.includes(name)) return [];
      const renamed = analysis
        .sheetsOf(owner)
        .flatMap(slotsOf)
        .flatMap(({ words, site }) => (site.keptWords?.has(name) ? [] : words));
      return facts.tags
        .filter(({ classes }) =>
          classes?.words.some((word) => word.name === name && !renamed.includes(word)),
        )
        .map((tag): TagIn => [tag, owner]);
    }),
  );
}

function tagsByLocalClass(analysis: Analysis): ReadonlyMap<string, TagIn[]> {
  return analysis.remember('tags by local class', () => {
    const found = new Map<string, TagIn[]>();
    for (const { site, classes } of allSlotsOf(analysis.program))
      for (const name of site.tag ? classes : []) append(found, name, [site.tag!, site.unit]);
    return found;
  });
}
