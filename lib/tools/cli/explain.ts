import { allSlotsOf, type Program, type Styling } from '../../compile/program';
import { isRule, printCondition, type Origin } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import { allParts, type Selector } from '../../shared/css/selector';
import { UsageError } from './command';

/** Says what a class of the output does, which source rules that came from, and what carries it. */
export function explain(given: string, program: Program, styling: Styling): string {
  const name = given.replace(/^\./, '');
  const { stylesheets, templates, scripts } = program.app;
  const sources = new Map([
    ...stylesheets,
    ...[...templates, ...scripts].map(({ source }) => [source.path, source] as const),
  ]);
  const placeOf = ({ file, offset }: Origin): string => {
    const position = sources.get(file)?.positionAt(offset);
    return position ? `${file}:${position.line}:${position.column}` : file;
  };
  const selectorAt = ({ file, offset }: Origin): string =>
    sources.get(file)!.text.slice(offset).split('{', 1)[0]!.replace(/\s+/g, ' ').trim();
  const mentions = (selector: Selector): boolean =>
    allParts(selector).some(
      (part) => (part.kind === 'class' || part.kind === 'marker') && part.name === name,
    );

  const rules = styling.whole.parts
    .flat()
    .filter(isRule)
    .filter(({ selectors, declarations }) => declarations.length > 0 && selectors.some(mentions))
    .map(({ conditions, selectors, declarations, origin, sources: origins = [origin] }) => {
      const body = declarations.map(({ property, value }) => `${property}: ${value}`).join('; ');
      const rule = [
        ...conditions.map(printCondition),
        printSelectors(selectors),
        `{ ${body} }`,
      ].join(' ');
      return [
        rule,
        ...new Set(origins.map((from) => `  from ${placeOf(from)}  ${selectorAt(from)}`)),
      ].join('\n');
    });
  const carriers = allSlotsOf(program)
    .filter((slot) => styling.classesOf(slot).includes(name))
    .map(
      ({ site, words }) =>
        `  ${placeOf({ file: site.file, offset: words[0]?.start ?? site.list.insertion!.at })}`,
    );

  if (rules.length + carriers.length === 0)
    throw new UsageError(`This build has no class \`${name}\`.`);
  return [...rules, [`.${name} is on:`, ...carriers].join('\n')].join('\n\n');
}
