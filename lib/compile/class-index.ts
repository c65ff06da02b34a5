import type { Entry } from '../graph/entries';
import type { Parsed } from '../parse/app';
import { splitClasses, type ClassList } from '../parse/class-list';
import type { ScriptFacts } from '../parse/script/facts';
import { listsOf, type Tag, type TemplateFacts } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { append, flatMap, NONE, upsert, wordSet } from '../shared/collections';
import { once, perObject } from '../shared/lazy';
import { dasherize } from '../shared/names';
import { fits, isTelling, namesIn, PatternSet, type Pattern } from '../shared/pattern';
import type { Program } from './program';

type CodeFacts = TemplateFacts | ScriptFacts;

/** The classes that Ember's own components put on their element, by its tag name. */
export const EMBERS_CLASSES: Record<string, ReadonlySet<string>> = {
  a: wordSet('ember-view active loading disabled ember-transitioning-in ember-transitioning-out'),
  input: wordSet('ember-view ember-text-field ember-checkbox'),
  textarea: wordSet('ember-view ember-text-area'),
};

/** What one template or script has that may be a class, the surest first. */
export interface ClassNames {
  /** Its class values, or its `classNames` and `classNameBindings`. */
  lists: readonly ClassList[];
  /** The names that are written out in those. */
  written: ReadonlySet<string>;
  /** The names that are put together in those, such as `tone-…`. */
  built: readonly Pattern[];
  /** The words of its strings. */
  mentioned(): readonly Pattern[];
}

export const classNamesIn = perObject((facts: CodeFacts): ClassNames => {
  const lists = 'tags' in facts ? listsOf(facts) : [facts.component?.classes ?? []].flat();
  const written = new Set<string>();
  for (const { words } of lists) for (const { name } of words) written.add(name);
  const built = flatMap(lists, (list) => list.built);
  return { lists, written, built, mentioned: once(() => flatMap(facts.strings, namesIn)) };
});

/** The words of a script's strings, keys and literal types. */
export function wordsOfScript(facts: ScriptFacts): Pattern[] {
  return [...classNamesIn(facts).mentioned(), ...flatMap(facts.keys, namesIn)];
}

/**
 * Says which class can be where in the whole app, under the name that its author gave it. It errs
 * towards too many places. `ClassFlow` answers the same for one element.
 *
 *     card.hbs    <p class="tip tone-{{@tone}}">       tip, tone-red   →   card
 *     a service   body.classList.add('dark')           dark            →   anywhere
 */
export class ClassIndex {
  readonly #givers = new Map<string, ReadonlySet<Unit> | 'anywhere'>();

  /** `elsewhere` has the names that code outside the app may give, such as that of addons. */
  constructor(
    private readonly program: Program,
    private readonly elsewhere: Iterable<Pattern> = NONE,
  ) {}

  /** The units that can give a class to an element. None, if nothing can. */
  giversOf(name: string): ReadonlySet<Unit> | 'anywhere' {
    return upsert(this.#givers, name, () => {
      if (this.#anywhere().has(name)) return 'anywhere';
      const files = [...(this.#writers().get(name) ?? []), ...this.#othersWith(name)];
      const owners = files.flatMap(({ owner }) => owner ?? []);
      return owners.length < files.length ? 'anywhere' : new Set(owners);
    });
  }

  /** The entries on whose pages some element may get a class. */
  entriesWith(name: string): readonly Entry[] | 'anywhere' {
    const givers = this.giversOf(name);
    if (givers === 'anywhere') return givers;
    const units = [...givers];
    return this.program.graph.entries.filter(({ reaches }) =>
      units.some((unit) => reaches.has(unit)),
    );
  }

  /** The template that has a class written in a class value, if nothing else can give it. */
  onlyWriterOf(name: string): Parsed<TemplateFacts> | undefined {
    const [template, another] = this.#writers().get(name) ?? [];
    const hasOthers = another || this.#anywhere().has(name) || this.#othersWith(name).length > 0;
    return hasOthers ? undefined : template;
  }

  /** Whether the app or its global CSS uses a name in any case of letters, as quirks mode ignores that. */
  isTaken(name: string): boolean {
    return this.#taken().has(name.toLowerCase());
  }

  /** Whether a tag's elements may get any class that is passed as a string, or set by code. */
  takesClassAsText(unit: Unit, call: Tag): boolean {
    const { calls, unseen } = this.program.graph;
    const { receivers, isAnyLost } = this.#givenText();
    const { tags, isLost } = calls.receiversOf(unit, call);
    if (isLost && call.classes) return true;
    for (const [tag, owner] of tags) {
      const callee = calls.calleeOf(owner, tag);
      // Built-in and classic components put arguments such as `@activeClass` on their element.
      const isOfEmber = tag.kind === 'call' && (!callee || this.#mayBeClassic(callee));
      if (tag.classes?.isOpen || receivers.has(tag) || (tag.forwards && isAnyLost)) return true;
      if (tag.hasModifiers || isOfEmber || unseen.isReachedByCode(owner)) return true;
    }
    return false;
  }

  readonly #writers = once(() => {
    const templates = new Map<string, Parsed<TemplateFacts>[]>();
    for (const template of this.program.app.templates)
      for (const name of classNamesIn(template.facts).written) append(templates, name, template);
    return templates;
  });

  readonly #others = once(() => {
    const { templates, scripts, outside } = this.program.app;
    const files = new Map<string, Parsed<CodeFacts>[]>();
    for (const file of [...templates, ...scripts, ...outside])
      for (const name of otherNamesIn(file.facts).filter(isTelling))
        append(files, name.join('\0'), file);
    const partial = [...files.keys()]
      .map((key) => key.split('\0'))
      .filter(({ length }) => length > 1);
    return { files, partial };
  });

  #othersWith(name: string): Parsed<CodeFacts>[] {
    const { files, partial } = this.#others();
    const fitting = partial.filter((pattern) => fits(pattern, name));
    return [[name], ...fitting].flatMap((pattern) => files.get(pattern.join('\0')) ?? []);
  }

  readonly #anywhere = once(() => new PatternSet(namesOfNoUnit(this.program, this.elsewhere)));

  readonly #taken = once(() => {
    const { globalCss, templates, scripts } = this.program.app;
    const patterns: Pattern[] = Array.from(globalCss.names, (name) => [name]);
    for (const { facts } of [...templates, ...scripts]) {
      const { written, built, mentioned } = classNamesIn(facts);
      for (const name of written) patterns.push([name]);
      for (const name of mentioned()) if (name.length === 1) patterns.push(name);
      for (const name of 'domNames' in facts ? built.concat(facts.domNames) : built)
        patterns.push(name);
    }
    return new PatternSet(patterns.map((pattern) => pattern.map((piece) => piece.toLowerCase())));
  });

  /** Where the class values go that we can't read, such as that of `<Card class={{@kind}}>`. */
  readonly #givenText = once(() => {
    const { app, graph } = this.program;
    const given = { receivers: new Set<Tag>(), isAnyLost: false };
    for (const unit of app.units.keys()) {
      for (const tag of graph.calls.tagsOf(unit)) {
        if (tag.kind !== 'call' || !tag.classes?.isOpen) continue;
        const { tags, isLost } = graph.calls.receiversOf(unit, tag);
        for (const receiver of tags.keys()) given.receivers.add(receiver);
        given.isAnyLost ||= isLost;
      }
    }
    return given;
  });

  #mayBeClassic(unit: Unit): boolean {
    const { project, units } = this.program.app;
    const isClassic = ({ facts: { component } }: Parsed<ScriptFacts>): boolean =>
      !!component && !component.base?.startsWith('@glimmer/');
    return project.app.templateOnlyWrapper || units.get(unit)!.scripts.some(isClassic);
  }
}

/** All that a file may give, but for the names written in a template's class values. */
function otherNamesIn(facts: CodeFacts): Pattern[] {
  const { lists, written, built, mentioned } = classNamesIn(facts);
  if ('tags' in facts) {
    const inputs = flatMap(lists, (list) => list.inputs ?? NONE);
    return [
      ...built,
      ...mentioned(),
      ...inputs.filter((input) => input.kind === 'text').map(({ text }) => text),
      ...facts.scopedClasses.flatMap(({ names }) => names.map((name) => [name])),
    ];
  }
  const words = wordsOfScript(facts);
  // In `classNameBindings`, also of a mixin, `isOpen` gives `is-open`.
  const bound = words.map((word) => word.map(dasherize));
  return [...words, ...bound, ...facts.domNames, ...built, ...Array.from(written, (one) => [one])];
}

function* namesOfNoUnit(
  { app, sites, edits }: Program,
  elsewhere: Iterable<Pattern>,
): Iterable<Pattern> {
  yield ['ember-', ''];
  const names = Object.values(EMBERS_CLASSES).flatMap((some) => [...some]);
  // A dialect may put classes on the page too, as `composes: row from global` does.
  const fixed = [...app.dialects.values()].flatMap(({ fixedClasses = [] }) => fixedClasses);
  const generated = [...sites.flat().flatMap(({ generated = [] }) => generated), ...edits]
    .flatMap(({ code }) => code)
    .flatMap((code) => (typeof code === 'string' ? splitClasses(code.replace(/["']/g, ' ')) : []));
  for (const name of [...names, ...fixed, ...generated]) yield [name];
  yield* elsewhere;
}
