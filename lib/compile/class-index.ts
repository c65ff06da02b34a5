import type { Entry } from '../graph/entries';
import { pageCodeOf } from '../graph/page-code';
import type { Parsed } from '../parse/app';
import { splitClasses, type ClassList } from '../parse/class-list';
import type { ScriptFacts } from '../parse/script/facts';
import { listsOf, type Tag, type TemplateFacts } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { flatMap, upsert, wordSet } from '../shared/collections';
import { once, perObject } from '../shared/lazy';
import { fits, isTelling, namesIn, PatternMap, PatternSet, type Pattern } from '../shared/pattern';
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
 *     card.hbs    <p class="tip tone-{{@tone}}">       tip, tone-red   →   the routes that show card
 *     app.js      body.classList.add('dark')           dark            →   anywhere
 */
export class ClassIndex {
  constructor(private readonly program: Program) {}

  /** The files, or routes, that can give a class to an element. None, if nothing can. */
  giversOf(name: string): ReadonlySet<string> | 'anywhere' {
    const files = this.#givers().get(name);
    const { everywhere } = this.#code();
    const isAnywhere = this.isDynamic(name) || this.#ofNoFile().has(name);
    return isAnywhere || files.some((file) => everywhere.has(file)) ? 'anywhere' : new Set(files);
  }

  /** The entries on whose first render some element may get a class, or an animation. */
  entriesWith(name: string): readonly Entry[] | 'anywhere' {
    return upsert(this.#entries, name, () => {
      const givers = this.giversOf(name);
      if (givers === 'anywhere') return givers;
      let bits = 0n;
      for (const file of givers) bits |= this.#entryBits().get(file) ?? 0n;
      return this.program.graph.entries.filter((_, i) => (bits >> BigInt(i)) & 1n);
    });
  }

  /** Whether the option `dynamicClasses`, or `@dynamic` in global CSS, says that data may give it. */
  isDynamic(name: string): boolean {
    const { project, globalCss } = this.program.app;
    // `search` starts at the beginning, also for a RegExp with the flag `g`.
    const isListed = (one: string | RegExp): boolean =>
      typeof one === 'string' ? fits(one.split('*'), name) : name.search(one) >= 0;
    return (
      !!project.options.dynamicClasses?.some(isListed) ||
      globalCss.dynamic.some((one) => fits(one, name))
    );
  }

  /** The template that has a class written in a class value, if nothing else can give it. */
  onlyWriterOf(name: string): Parsed<TemplateFacts> | undefined {
    const [file, another] = this.#givers().get(name);
    if (!file || another || this.isDynamic(name) || this.#ofNoFile().has(name)) return undefined;
    const template = this.#templates().get(file);
    return template && classNamesIn(template.facts).written.has(name) ? template : undefined;
  }

  /** The app's dependencies that may give classes, and could not be read. */
  get notInstalled(): string[] {
    return [...this.#code().packages.notInstalled];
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

  readonly #entries = new Map<string, readonly Entry[] | 'anywhere'>();

  /** Packages are read only if a question needs them. */
  readonly #code = () => pageCodeOf(this.program);

  readonly #templates = once(
    () => new Map(this.program.app.templates.map((one) => [one.source.path, one])),
  );

  readonly #givers = once(() => {
    const code = this.#code();
    const givers = new PatternMap<string>();
    for (const file of code.files) {
      for (const name of code.cluesOf(file).written) givers.add([name], file);
      for (const name of code.namesOf(file)) if (mayBeClass(name)) givers.add(name, file);
    }
    // Addons such as ember-body-class make a class of each part of the route's name.
    for (const { name, route } of this.program.graph.entries)
      for (const one of classesOfRoute(route?.name ?? '')) givers.add([one], name);
    return givers;
  });

  /** By file, a bit for each entry that has it. */
  readonly #entryBits = once(() => {
    const bits = new Map<string, bigint>();
    for (const [i, entry] of this.program.graph.entries.entries()) {
      const bit = 1n << BigInt(i);
      for (const file of [entry.name, ...this.#code().filesOf(entry)])
        bits.set(file, (bits.get(file) ?? 0n) | bit);
    }
    return bits;
  });

  readonly #ofNoFile = once(() => new PatternSet(namesOfNoFile(this.program)));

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

/** One index for all who ask about packages, which take seconds to read. */
export const classIndexOf = perObject((program: Program) => new ClassIndex(program));

/** `posts.show` → `posts`, `posts-show`, `show` */
function classesOfRoute(name: string): string[] {
  const parts = name.split('.');
  return parts.flatMap((part, i) => [part, parts.slice(0, i + 1).join('-')]);
}

/** `p-${size}` and `${block}-item-${state}` say enough of a name too. */
function mayBeClass(name: Pattern): boolean {
  return (
    isTelling(name) || /^-?[a-z][-_\d]/i.test(name[0]!) || /[-_][a-z]{2,}[-_]/i.test(name.join('*'))
  );
}

function* namesOfNoFile({ app, sites, edits }: Program): Iterable<Pattern> {
  yield ['ember-application'];
  const names = Object.values(EMBERS_CLASSES).flatMap((some) => [...some]);
  // A dialect may put classes on the page too, as `composes: row from global` does.
  const fixed = [...app.dialects.values()].flatMap(({ fixedClasses = [] }) => fixedClasses);
  const generated = [...sites.flat().flatMap(({ generated = [] }) => generated), ...edits]
    .flatMap(({ code }) => code)
    .flatMap((code) => (typeof code === 'string' ? splitClasses(code.replace(/["']/g, ' ')) : []));
  for (const name of [...names, ...fixed, ...generated]) yield [name];
}
