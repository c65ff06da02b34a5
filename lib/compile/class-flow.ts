import { Callers } from '../graph/callers';
import type { Graph } from '../graph/graph';
import type { App, Parsed } from '../parse/app';
import type { ClassList, Input } from '../parse/class-list';
import type { ScriptFacts } from '../parse/script/facts';
import type { Argument, Modifier, Tag } from '../parse/template/facts';
import { patternsOf } from '../parse/template/split-words';
import type { Unit } from '../project/layout';
import { closure, unique, upsert, wordSet } from '../shared/collections';
import { dasherize } from '../shared/names';
import { namesIn, tellingNames } from '../shared/pattern';
import { classNamesIn, EMBERS_CLASSES } from './class-index';
import type { Site } from './program';
import { ScriptWords } from './script-words';

/** Something that may give class names: by itself, or by passing on those of others. */
interface Source {
  has?(name: string): boolean;
  from?: () => readonly Source[];
}

/** Modifiers that only call a function of the component. */
const RUNS_OWN_CODE = /^(did|will)-?(insert|update|destroy)$/i;

/**
 * Finds the class names that can reach an element at run time, though its class value doesn't have
 * them written. It follows values back through arguments, `...attributes`, scripts, helpers and modifiers.
 *
 *     <Pill @kind="primary" />   and, in Pill,   <p class="pill {{@kind}}">   →   `primary` reaches the <p>
 */
export class ClassFlow {
  readonly scripts: ScriptWords;
  readonly #sources = new Map<object, Map<string, Source>>();
  readonly #givers = new Map<Source, Source[]>();

  /** `renames` tells whether a unit makes a class of its template local, so that its name goes no further. */
  constructor(
    private readonly app: App,
    private readonly graph: Graph,
    private readonly renames: (unit: Unit, name: string) => boolean,
  ) {
    this.scripts = new ScriptWords(app, graph.modules);
  }

  reaches(site: Site, name: string): boolean {
    return this.#gives(this.#ofSite(site), name);
  }

  /** Whether a site may get classes that we can't list: from data, or from an addon's component or modifier. */
  isOpen({ unit, kind, tag, list }: Site): boolean {
    if (kind === 'wrapper' && this.#inheritsUnknown(unit)) return true;
    if (list.inputs?.some(({ kind }) => kind !== 'text') ?? list.isOpen) return true;
    if (!tag) return false;
    const isUnread = ({ name }: Modifier): boolean =>
      name === undefined ||
      (!RUNS_OWN_CODE.test(name) && this.scripts.scriptsBehind(name, unit).length === 0);
    return (
      // A library's callers are in apps that we never see.
      (tag.forwards && !!(unit.package ?? this.app.project.host.library)) ||
      (tag.element === undefined && this.graph.calls.receiversOf(unit, tag).isLost) ||
      !!tag.modifiers?.some(isUnread)
    );
  }

  /** Whether a callee has that class written on the element that it forwards a site's classes to. */
  isWrittenByCallee({ unit, tag }: Site, name: string): boolean {
    return this.#receiversOf(unit, tag).some(([inner, owner]) =>
      this.#hasWritten(owner, inner, name),
    );
  }

  /** Whether a mixin or base class has that class written for a unit's wrapper. */
  inherits(unit: Unit, name: string): boolean {
    return this.#wrapperListsOf(unit).some(({ words }) => words.some((word) => word.name === name));
  }

  /** Whether the value of one of a unit's arguments may hold that name. */
  isIn(argument: Argument, unit: Unit, name: string): boolean {
    return this.#gives(this.#ofArgument(unit, argument), name);
  }

  #gives(source: Source, name: string): boolean {
    const all = (): Source[] =>
      [...closure([source], (one) => one.from?.() ?? [])].filter((one) => one.has);
    return upsert(this.#givers, source, all).some((one) => one.has!(name));
  }

  /** One source for each question, so that a circle of calls comes to an end. */
  #once(owner: object, key: string, from: () => Source[]): Source {
    let known: Source[] | undefined;
    const sources = upsert(this.#sources, owner, () => new Map());
    return upsert(sources, key, () => ({ from: () => (known ??= from()) }));
  }

  #ofSite(site: Site): Source {
    const { unit, kind, tag, list } = site;
    return this.#once(site, '', () => {
      const inputs = list.inputs ?? (list.isOpen ? [{ kind: 'property', name: '' } as const] : []);
      const sources = this.#ofInputs(unit, inputs);
      if (kind === 'argument') return sources;

      if (tag) sources.push(...this.#addedTo(unit, tag));
      for (const [inner, owner] of this.#receiversOf(unit, tag))
        sources.push(this.#computed(owner, inner));
      if (tag?.forwards || kind === 'wrapper') sources.push(this.#ofCallers(unit));
      if (kind === 'wrapper')
        sources.push(wordSet('ember-view'), this.#passedAs(unit, 'class'), this.#inherited(unit));
      // A modifier or a script can get at all that is inside its element.
      for (let above = site.parent; above; above = above.parent)
        if (above.tag?.modifiers) sources.push(this.#ofModifiers(unit, above.tag));
      if (kind !== 'call')
        sources.push(
          this.#once(unit, 'DOM', () =>
            this.scripts
              .scriptsOf(unit)
              .filter(({ facts }) => facts.domNames.length > 0)
              .map((one) => this.scripts.domNamesIn(one)),
          ),
        );
      return sources;
    });
  }

  /** The classes that a wrapper gets from its component's base classes and mixins, and from its callers' bindings. */
  #inherited(unit: Unit): Source {
    return this.#once(unit, 'inherited', () => {
      const lists = this.#wrapperListsOf(unit);
      const bindings = this.#callers()
        .argumentsOf(unit)
        .flatMap(([, { name, inputs }]) =>
          /^class(NameBindings|Binding)$/.test(name) ? inputs : [],
        )
        .flatMap((input) => (input.kind === 'text' ? namesIn(input.text) : []));
      return [
        tellingNames(lists.flatMap(({ words, built }) => patternsOf({ whole: words, built }))),
        tellingNames(bindings.flatMap((name) => [name, name.map(dasherize)])),
        ...this.#ofInputs(unit, lists.some(({ isOpen }) => isOpen) ? [{ kind: 'unknown' }] : []),
      ];
    });
  }

  /** Whether those include a bound value, or an addon gives one of the mixins. */
  #inheritsUnknown(unit: Unit): boolean {
    const isOfAddon = (script: Parsed<ScriptFacts>): boolean =>
      script.facts.bases.some((name) => {
        const link = script.facts.bindings.get(name);
        const isOther = typeof link === 'object' && !/^(ember$|@ember[/-])/.test(link.request);
        return isOther && !this.graph.modules.find(link.request, script.source.path);
      });
    return (
      this.#wrapperListsOf(unit).some(({ isOpen }) => isOpen) ||
      this.scripts.scriptsOf(unit).some(isOfAddon)
    );
  }

  #wrapperListsOf(unit: Unit): ClassList[] {
    return this.scripts.scriptsOf(unit).flatMap(({ facts }) => facts.wrapperClasses);
  }

  #receiversOf(unit: Unit, tag: Tag | undefined): [Tag, Unit][] {
    return tag?.kind === 'call' ? [...this.graph.calls.receiversOf(unit, tag).tags].slice(1) : [];
  }

  #hasWritten(unit: Unit, { classes }: Tag, name: string): boolean {
    return !!classes?.words.some((word) => word.name === name) && !this.renames(unit, name);
  }

  /** What a tag gets at run time in its own template. */
  #computed(unit: Unit, tag: Tag): Source {
    return this.#once(tag, 'computed', () => {
      const { built = [], inputs = [] } = tag.classes ?? {};
      return [tellingNames(built), ...this.#ofInputs(unit, inputs), ...this.#addedTo(unit, tag)];
    });
  }

  /** What Ember, or a modifier, adds to a tag's classes. */
  #addedTo(unit: Unit, tag: Tag): Source[] {
    const sources = (tag.modifiers ?? []).flatMap(({ inputs }) => this.#ofInputs(unit, inputs));
    if (tag.modifiers) sources.push(this.#ofModifiers(unit, tag));
    if (tag.callee === undefined || tag.element === undefined) return sources;

    const named = this.app.units
      .get(unit)!
      .template!.facts.arguments.filter((one) => one.tag === tag && one.name.endsWith('Class'));
    return [
      ...sources,
      EMBERS_CLASSES[tag.element ?? 'a']!,
      ...named.map((one) => this.#ofArgument(unit, one)),
    ];
  }

  /** `{{css-transition "fade"}}` may give `fade-enter-active`. */
  #ofModifiers(unit: Unit, tag: Tag): Source {
    return this.#once(tag, 'modifiers', () =>
      tag.modifiers!.flatMap(({ name, inputs }) => [
        tellingNames(
          inputs.flatMap((input) => (input.kind === 'text' ? [[...input.text, '']] : [])),
        ),
        ...(name === undefined ? [] : [this.#ofName(unit, name)]),
      ]),
    );
  }

  #ofInputs(unit: Unit, inputs: readonly Input[]): Source[] {
    return inputs.flatMap((input): Source | Source[] => {
      if (input.kind === 'text') return tellingNames([input.text]);
      const own = this.#once(unit, 'scripts', () =>
        this.scripts.scriptsOf(unit).map((one) => this.scripts.wordsIn(one)),
      );
      if (input.kind === 'unknown') return own;
      if (input.kind === 'name') return [own, this.#ofName(unit, input.name)];
      const sources = [own, this.#passedAs(unit, input.name)];
      return input.kind === 'property' ? [...sources, this.#readByScript(unit)] : sources;
    });
  }

  /** The words in a helper, a modifier or a constant, or those that a component may yield. */
  #ofName(unit: Unit, name: string): Source {
    return this.#once(unit, `name ${name}`, () => {
      const callee = this.graph.modules.calleeOf(name, unit);
      const template = callee && this.app.units.get(callee)!.template;
      const words = this.scripts.scriptsBehind(name, unit).map((one) => this.scripts.wordsIn(one));
      return [tellingNames(template ? classNamesIn(template.facts).mentioned() : []), ...words];
    });
  }

  #ofArgument(unit: Unit, argument: Argument): Source {
    return this.#once(argument, '', () => this.#ofInputs(unit, argument.inputs));
  }

  #passedAs(unit: Unit, name: string): Source {
    return this.#once(unit, `@${name}`, () =>
      this.#callers()
        .argumentsOf(unit)
        .flatMap(([caller, one]) => (one.name === name ? this.#ofArgument(caller, one) : [])),
    );
  }

  /** A getter may give any argument that its script names. */
  #readByScript(unit: Unit): Source {
    return this.#once(unit, 'read by script', () => {
      const named = new Set(
        this.app.units
          .get(unit)!
          .scripts.flatMap(({ source }) => source.text.match(/[\w$]+/g) ?? []),
      );
      const passed = unique(
        this.#callers()
          .argumentsOf(unit)
          .map(([, { name }]) => name),
      );
      return passed.filter((name) => named.has(name)).map((name) => this.#passedAs(unit, name));
    });
  }

  /** The classes that callers put on a unit, as in `<Knob class="wide">`. */
  #ofCallers(unit: Unit): Source {
    return this.#once(unit, 'callers', () =>
      this.#callers()
        .callsOf(unit)
        .flatMap(([caller, tag]) => [
          { has: (name: string) => this.#hasWritten(caller, tag, name) },
          this.#computed(caller, tag),
          ...(tag.forwards ? [this.#ofCallers(caller)] : []),
        ]),
    );
  }

  #callers(): Callers {
    return this.app.project.memo.recall(
      'callers',
      this.graph,
      [],
      () => new Callers(this.app, this.graph),
    );
  }
}
