import { slotsOf, type ClassReference, type Sheet } from '../../../compile/program';
import type { ClassWord, ScopedClassCall } from '../../../parse/class-list';
import { listsOf, type Tag } from '../../../parse/template/facts';
import { groupBy, unique } from '../../../shared/collections';
import { textOf, type Analysis, type Place } from './analysis';
import { classesOf, writtenName, type CompiledRule } from './rules';
import { rulesWithin } from './selectors';
import { outlineOf, type ClassPlace, type SelectorPlace } from './written-rules';

/** A class's name where it is written: in a selector, a template or a script. */
export interface Mention extends Place {
  name: string;
  /** The local classes that it stands for. With none, it is on the page under this very name. */
  locals: readonly string[];
  selector?: SelectorPlace;
  /** The element or call that it is written on. */
  tag?: Tag;
}

export function mentionsIn(file: string, analysis: Analysis): Mention[] {
  return analysis.remember(`mentions in ${file}`, () => {
    const source = analysis.sourceOf(file);
    const referred = (referencesByFile(analysis).get(file) ?? [])
      .filter(({ classes }) => classes.length > 0)
      .map(({ start, end, name, classes }) => ({ source, start, end, name, locals: classes }));
    const words = inClassValues(file, analysis).filter(
      ({ start, end }) => !referred.some((one) => start <= one.start && one.end <= end),
    );
    return [...inSelectors(file, analysis), ...referred, ...words];
  });
}

/** For a word that was typed after the last good check: the class of that name in the file's own styles. */
export function mentionByName(place: Place, analysis: Analysis): Mention {
  const name = textOf(place);
  const rules = analysis.unitsOf(place.source.path).flatMap((unit) => analysis.rulesOfUnit(unit));
  return { ...place, name, locals: localsCalled(name, rules) };
}

export function referencesByFile(analysis: Analysis): ReadonlyMap<string, ClassReference[]> {
  return analysis.remember('references', () =>
    groupBy(analysis.program.references, ({ file }) => file),
  );
}

function inSelectors(file: string, analysis: Analysis): Mention[] {
  // A global stylesheet can be large, and has no local class to look for.
  const scoped = analysis.rulesIn(file).filter(({ sheet }) => sheet?.writtenNames);
  return outlineOf(file, analysis).flatMap((rule) => {
    const near = scoped.length > 0 ? rulesWithin(rule, analysis) : [];
    const localsOf = ({ name, isEscaped }: ClassPlace): string[] => {
      const hasIt = (one: CompiledRule): boolean =>
        classesOf(one).some((part) => writtenName(part, one.sheet) === name);
      // What `@extend` names is in another rule.
      return isEscaped ? [] : localsCalled(name, near.some(hasIt) ? near : scoped);
    };
    return rule.selectors.flatMap((selector) =>
      selector.classes.map((one) => ({ ...one, selector, locals: localsOf(one) })),
    );
  });
}

function localsCalled(name: string, rules: readonly CompiledRule[]): string[] {
  return unique(
    rules.flatMap((one) =>
      classesOf(one).flatMap((part) =>
        part.isLocal && writtenName(part, one.sheet) === name ? part.name : [],
      ),
    ),
  );
}

function inClassValues(file: string, analysis: Analysis): Mention[] {
  const source = analysis.sourceOf(file);
  const [template, script] = [analysis.templateAt(file), analysis.scriptAt(file)];
  const localsAt = localsByStart(file, analysis.sheetsOf((template ?? script)?.owner));
  const tags = new Map(template?.facts.tags.map((tag) => [tag.classes, tag]));
  const mention = ({ start, end, name }: Omit<ClassWord, 'branch'>, key = start): Mention => ({
    source,
    start,
    end,
    name,
    locals: localsAt.get(`${key} ${name}`) ?? [],
  });

  const lists = [...(template ? listsOf(template.facts) : []), script?.facts.component?.classes];
  const calls = [template, script].flatMap((parsed) => parsed?.facts.scopedClasses ?? []);
  return [
    ...lists.flatMap(
      (list) => list?.words.map((word) => ({ ...mention(word), tag: tags.get(list) })) ?? [],
    ),
    ...calls.flatMap((call) => wordsOf(call, source.text).map((word) => mention(word, call.start))),
  ];
}

/** The local classes of each renamed word, by its start and its name. */
function localsByStart(file: string, sheets: readonly Sheet[]): Map<string, string[]> {
  const found = new Map<string, string[]>();
  for (const sheet of sheets) {
    for (const { words, classes } of slotsOf(sheet).filter(({ site }) => site.file === file)) {
      for (const { start, name } of words) {
        const locals = classes.filter((local) => sheet.writtenNames?.get(local) === name);
        found.set(`${start} ${name}`, unique(locals));
      }
    }
  }
  return found;
}

/** `scopedClass('a b')` → `a`, `b` */
function wordsOf(
  { start, end, names }: ScopedClassCall,
  text: string,
): Omit<ClassWord, 'branch'>[] {
  const code = text.slice(start, end);
  const quote = code.search(/["'`]/);
  return Array.from(code.matchAll(/[^\s"'`]+/g))
    .filter(({ 0: name, index }) => index > quote && names.includes(name))
    .map(({ 0: name, index }) => ({
      name,
      start: start + index,
      end: start + index + name.length,
    }));
}
