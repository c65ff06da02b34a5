import type { Site } from '../../compile/program';
import { extraSite } from '../../compile/sites';
import type { UnitFacts } from '../../parse/app';
import { CLASS_ARGUMENTS } from '../../parse/template/expression-reader';
import { listsOf, type Argument } from '../../parse/template/facts';
import type { Unit } from '../../project/layout';
import { unique } from '../../shared/collections';
import type { ClassKinds } from './class-kinds';
import type { Ask, Surroundings } from './surroundings';

/**
 * Lets `@dynamic` classes work through arguments. Where the callee uses an argument only as a class,
 * the marker travels in it. Where it may also compare or print it, the class is left unscoped.
 *
 *     <Drop @panelClass="menu" />   →   <Drop @panelClass="menu card--dynamic" />
 */
export function argumentSites(
  unit: Unit,
  { template }: UnitFacts,
  classes: ClassKinds,
  ask: Ask,
): Site[] {
  if (!template || classes.tagged.size === 0) return [];
  // `@class` is a site already, and Ember's own components get the marker on their element.
  const given = template.facts.arguments.filter(
    ({ name, tag }) => !CLASS_ARGUMENTS.has(name) && tag?.element === undefined,
  );

  return given.flatMap((argument) => {
    const { inputs, insertion } = argument;
    const use = ask((around) => useOf(argument, unit, around));
    if (use === 'as a class only' && insertion) {
      const built = inputs.flatMap((input) => (input.kind === 'text' ? [input.text] : []));
      return extraSite('argument', unit, {
        words: [],
        built,
        isOpen: built.length < inputs.length,
        insertion,
      });
    }
    if (use === 'not as a class') return [];
    for (const name of ask(({ flow }) =>
      [...classes.tagged].filter((one) => flow.isIn(argument, unit, one)),
    ))
      classes.unscoped.add(name);
    return [];
  });
}

export function useOf(
  { callee: calleeName, name }: Argument,
  unit: Unit,
  { app, graph }: Pick<Surroundings, 'app' | 'graph'>,
): 'as a class only' | 'perhaps as a class' | 'not as a class' {
  const byName = /class/i.test(name) ? 'perhaps as a class' : 'not as a class';
  const callee = calleeName === undefined ? undefined : graph.modules.calleeOf(calleeName, unit);
  const { template, scripts } = (callee && app.units.get(callee)) ?? {};
  if (!template) return byName;

  const asClass = listsOf(template.facts).filter(({ inputs }) =>
    inputs?.some((input) => 'name' in input && input.kind !== 'name' && input.name === name),
  );
  if (asClass.length === 0) return byName;
  const { text } = template.source;
  const mentions = unique([template, ...scripts!].map(({ source }) => source))
    .flatMap((source) => source.text.match(/[\w$-]+/g) ?? [])
    .filter((word) => word === name);
  const isPlain =
    mentions.length === asClass.length && text.split(`{{@${name}}}`).length - 1 === asClass.length;
  return isPlain ? 'as a class only' : 'perhaps as a class';
}
