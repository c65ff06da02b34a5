import type { Program } from '../../compile/program';
import { isTelling } from '../../compile/script-words';
import type { Parsed } from '../../parse/app';
import { splitClasses, type ClassList } from '../../parse/class-list';
import type { ScriptFacts } from '../../parse/script/facts';
import { listsOf, type TemplateFacts } from '../../parse/template/facts';
import { upsert } from '../../shared/collections';
import { dasherize } from '../../shared/names';
import { namesIn, PatternSet, type Pattern } from '../../shared/pattern';
import { otherTexts } from './other-texts';
import { namesInText } from './text-names';

const EMBERS_OWN: Pattern[] = [['ember-', ''], ['active'], ['loading'], ['disabled']];

/** Every class name that the app, its addons or its libraries may put on an element. */
export class Spellings {
  readonly notInstalled: string[] = [];
  /** The templates that have each name as a word of a class value. */
  readonly #templates = new Map<string, Set<Parsed<TemplateFacts>>>();
  /** All other names: built ones, and the words of any string. */
  readonly #others: PatternSet;
  readonly #answers = new Map<string, boolean>();

  constructor(program: Program) {
    const { app } = program;
    for (const template of app.templates) {
      for (const { name } of listsOf(template.facts).flatMap(({ words }) => words))
        upsert(this.#templates, name, () => new Set()).add(template);
    }
    this.#others = new PatternSet(this.#otherNames(program));
  }

  has(name: string): boolean {
    return this.#templates.has(name) || this.#isOther(name);
  }

  /** The template that has a class in a class value, if nothing else can spell it. */
  onlyTemplateWith(name: string): Parsed<TemplateFacts> | undefined {
    const [template, another] = this.#templates.get(name) ?? [];
    return another || this.#isOther(name) ? undefined : template;
  }

  #isOther(name: string): boolean {
    return upsert(this.#answers, name, () => this.#others.has(name));
  }

  *#otherNames({ app, sheets }: Program): Iterable<Pattern> {
    yield* EMBERS_OWN;
    // A dialect may put classes there too, as `composes: row from global` does.
    for (const { fixedClasses = [] } of app.dialects.values())
      yield* fixedClasses.map((name) => [name]);
    for (const { generated = [] } of sheets.flatMap(({ outline }) => outline.sites))
      for (const code of generated.flatMap((edit) => edit.code))
        if (typeof code === 'string')
          yield* splitClasses(code.replace(/["']/g, ' ')).map((name) => [name]);
    for (const { facts } of app.templates) yield* inTemplate(facts).filter(isTelling);
    for (const { facts } of [...app.scripts, ...app.outside])
      yield* inScript(facts).filter(isTelling);
    for (const text of otherTexts(app, this.notInstalled))
      yield* namesInText(text).filter(isTelling);
  }
}

function inTemplate(facts: TemplateFacts): Pattern[] {
  return [
    ...listsOf(facts).flatMap(builtIn),
    ...facts.strings.flatMap(namesIn),
    ...facts.scopedClasses.flatMap(({ names }) => names.map((name) => [name])),
  ];
}

function inScript({ strings, keys, component, domNames }: ScriptFacts): Pattern[] {
  const names = [...strings, ...keys.map((key) => [key])].flatMap(namesIn);
  const { words = [], built = [] } = component?.classes ?? {};
  // In `classNameBindings`, also of a mixin, `isOpen` gives `is-open`.
  return [
    ...names,
    ...names.map((name) => name.map(dasherize)),
    ...domNames,
    ...built,
    ...words.map(({ name }) => [name]),
  ];
}

function builtIn({ built, inputs = [] }: ClassList): Pattern[] {
  return [...built, ...inputs.flatMap((input) => (input.kind === 'text' ? [input.text] : []))];
}
