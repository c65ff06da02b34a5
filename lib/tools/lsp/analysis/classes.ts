// Follows one class through the app: to its rules, and to all the places that mention it.

import { slotsOf } from '../../../compile/program';
import type { Unit } from '../../../project/layout';
import { unique } from '../../../shared/collections';
import { allCompounds } from '../../../shared/css/selector';
import type { Analysis } from './analysis';
import { matcherOf, mayReach } from './elements';
import { mentionsIn, referencesByFile, type Mention } from './mentions';
import { classesIn, classesOf } from './rules';
import { selectorsOf, type CompiledSelector } from './selectors';

/**
 * A `local` class is renamed. A `dynamic` one keeps its name, since it may arrive at run time, and a
 * `scoped` one, since its dialect renames none. All others are `global`.
 */
export type ClassKind = 'local' | 'dynamic' | 'scoped' | 'global';

export function kindOf(mention: Mention, analysis: Analysis): ClassKind {
  const { name, locals, source, selector } = mention;
  if (selector?.classes.some((one) => one.start === mention.start && one.isEscaped))
    return 'global';
  const own = analysis.unitsOf(source.path).flatMap((unit) => analysis.rulesOfUnit(unit));
  const rules = analysis.rulesWith(name).filter((one) => one.sheet && own.includes(one));
  const isDynamic = rules.some(
    (one) =>
      one.sheet!.writtenNames &&
      classesOf(one).some((part) => part.isDynamic && part.name === name),
  );
  if (isDynamic) return 'dynamic';
  if (locals.length > 0) return 'local';
  return rules.some(({ sheet }) => !sheet!.writtenNames) ? 'scoped' : 'global';
}

/** The selectors that may apply to an element because it has this class. */
export function selectorsFor(mention: Mention, analysis: Analysis): CompiledSelector[] {
  const having = (name: string): CompiledSelector[] =>
    analysis
      .rulesWith(name)
      .flatMap(selectorsOf)
      .filter(({ selector }) => classesIn(selector).some((part) => part.name === name));
  if (kindOf(mention, analysis) === 'local') return mention.locals.flatMap(having);

  const units = analysis.unitsOf(mention.source.path);
  const { calls } = analysis.program.graph;
  const receivers = units.flatMap((unit) =>
    mention.tag ? [...calls.receiversOf(unit, mention.tag).tags.values()] : [unit],
  );
  // A global stylesheet belongs to no unit, and so has to do with every rule for that name.
  const applies = (one: CompiledSelector): boolean =>
    units.length === 0
      ? isOpenFor(mention.name, one)
      : mayApply(one, mention.name, receivers, analysis);
  return [...mention.locals.flatMap(having), ...having(mention.name).filter(applies)];
}

/** Every place that mentions the same class. */
export function sameClass(mention: Mention, analysis: Analysis): Mention[] {
  if (kindOf(mention, analysis) === 'local') return sameLocalClass(mention, analysis);
  const { name } = mention;
  const selectors = selectorsFor(mention, analysis);
  const ruled = selectors.map(({ rule }) => rule.origin.file);
  const own = analysis.unitsOf(mention.source.path);
  const isEverywhere = selectors.length === 0 || selectors.some(({ sheet }) => !sheet);
  const { templates, scripts } = analysis.program.app;
  const written = [...templates, ...scripts]
    .filter(({ source }) => source.text.includes(name))
    .flatMap(({ source, owner }) =>
      mentionsIn(source.path, analysis).filter((one) => {
        if (one.name !== name || one.selector) return false;
        if (own.includes(owner!)) return true;
        if (one.locals.length > 0) return false;
        return (
          isEverywhere ||
          selectorsFor(one, analysis).some(({ selector }) =>
            selectors.some((other) => other.selector === selector),
          )
        );
      }),
    );
  const inSelectors = unique(ruled)
    .flatMap((file) => mentionsIn(file, analysis))
    .filter((one) => one.selector && one.name === name && kindOf(one, analysis) !== 'local');
  return [...inSelectors, ...written];
}

/** A stylesheet that two components import gives each a class, and one name stands for both. */
function sameLocalClass({ name, locals: own }: Mention, analysis: Analysis): Mention[] {
  const isSame = (local: string): boolean => analysis.writtenNameOf(local) === name;
  const locals = new Set(own.filter(isSame));
  const found = new Set<Mention>();
  for (const local of locals) {
    for (const one of filesWith(local, analysis).flatMap((file) => mentionsIn(file, analysis))) {
      if (one.name !== name || !one.locals.includes(local)) continue;
      found.add(one);
      for (const other of one.locals.filter(isSame)) locals.add(other);
    }
  }
  return [...found];
}

function filesWith(local: string, analysis: Analysis): string[] {
  const rules = analysis.rulesWith(local);
  const sheets = unique(rules.map(({ sheet }) => sheet!));
  const referring = [...referencesByFile(analysis)].filter(([, references]) =>
    references.some(({ classes }) => classes.includes(local)),
  );
  return unique([
    ...rules.map(({ rule }) => rule.origin.file),
    ...sheets.flatMap(slotsOf).map(({ site }) => site.file),
    ...referring.map(([file]) => file),
  ]);
}

function mayApply(
  one: CompiledSelector,
  name: string,
  units: readonly Unit[],
  analysis: Analysis,
): boolean {
  const own = units.flatMap((unit) => analysis.rulesOfUnit(unit));
  if (own.some(({ rule }) => rule === one.rule)) return true;
  return isOpenFor(name, one) && units.some((unit) => mayReach(one, unit, analysis));
}

/** Whether a selector asks for that class on the elements of other templates, as `:deep(.row)` does. */
function isOpenFor(name: string, { selector, sheet }: CompiledSelector): boolean {
  return allCompounds(selector).some(
    (compound) =>
      compound.parts.some((part) => part.kind === 'class' && part.name === name) &&
      (!sheet || matcherOf(sheet).compound(compound).isElsewhere),
  );
}
