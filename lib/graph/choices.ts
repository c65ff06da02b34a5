import { codeFilesOf, type App } from '../parse/app';
import type { Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { append, closure, NONE } from '../shared/collections';
import { dasherize } from '../shared/names';
import type { Graph } from './graph';

/** The components that a unit picks from by the end of their name, as in `modal-${this.kind}`. */
interface Choice {
  start: string;
  /** By that end. */
  units: Map<string, Unit>;
  /** The code that gives the end, for each time that the start is written. */
  holes: string[];
  /** Whether scripts make the choice, and not the unit's callers. */
  isSet?: boolean;
}

/**
 * Says who picks the component that a shared one renders. To the graph, each route that shows
 * `<Modal>` may show every `modal-…`.
 *
 *     <Modal @kind="share" />           that caller gets modal-share
 *     this.layout.panel = 'help'        that script gets panels/help, for `panels/${this.layout.panel}`
 */
export class Choices {
  readonly #byUnit = new Map<Unit, Choice>();
  readonly #byScript = new Map<string, Unit[]>();

  constructor(
    private readonly app: App,
    private readonly graph: Graph,
  ) {
    for (const unit of app.units.keys()) {
      const choice = unit.kind === 'component' && this.#choiceOf(unit);
      if (choice) this.#byUnit.set(unit, { ...choice, isSet: this.#findSetters(choice) });
    }
  }

  /** Whether a unit renders another only if someone picks it. */
  offers(unit: Unit, other: Unit): boolean {
    const choice = this.#byUnit.get(unit);
    return !!choice && choice.units.get(other.name.slice(choice.start.length)) === other;
  }

  /** The start of the names that a unit picks from. */
  startOf(unit: Unit): string | undefined {
    return this.#byUnit.get(unit)?.start;
  }

  /** Some units, and all that a caller whom we can't see may pick for them. */
  withAny(units: Iterable<Unit>): Unit[] {
    return [...closure(units, (unit) => this.#forCallers(unit)?.units.values() ?? NONE)];
  }

  pickedByScript(file: string): Unit[] {
    return this.withAny(this.#byScript.get(file) ?? NONE);
  }

  /** A call that doesn't spell the end out may get any. */
  pickedByCalls(caller: Unit, callee: Unit): Unit[] {
    const choice = this.#forCallers(callee);
    const facts = this.app.units.get(caller)!.template?.facts;
    if (!choice || !facts) return [];
    const variables = new Set(choice.holes.join().match(/\w+/g));
    const pickedAt = (tag: Tag): Unit[] => {
      const picked = facts.arguments
        .filter((one) => one.tag === tag && variables.has(one.name))
        .flatMap(({ inputs }) => inputs)
        .map((input) => input.kind === 'text' && choice.units.get(dasherize(input.text.join('*'))));
      return picked.length > 0 && picked.every((one) => !!one)
        ? picked
        : [...choice.units.values()];
    };
    const { modules } = this.graph;
    const calls = facts.tags.filter(
      (tag) => tag.callee && modules.calleeOf(tag.callee, caller) === callee,
    );
    return this.withAny(calls.flatMap(pickedAt));
  }

  #forCallers(unit: Unit): Choice | undefined {
    const choice = this.#byUnit.get(unit);
    return choice?.isSet ? undefined : choice;
  }

  #choiceOf(unit: Unit): Choice | undefined {
    const files = codeFilesOf(this.app.units.get(unit)!);
    const strings = files.flatMap(({ facts }) => facts.strings);
    const named = this.graph.edges.from
      .get(unit)!
      .filter(({ kind, isWeak }) => kind === 'string' && !isWeak);
    const [start] =
      strings.find(
        ([first, ...rest]) =>
          first &&
          rest.length === 1 &&
          !rest[0] &&
          named.some(({ to }) => to.name.startsWith(first)),
      ) ?? [];
    if (start === undefined) return undefined;

    // The unit itself may mention one, as a default.
    const words = new Set(strings.map((text) => text.join('*')));
    const offered = named
      .map(({ to }): [string, Unit] => [to.name.slice(start.length), to])
      .filter(([end, { name }]) => name.startsWith(start) && !words.has(end) && !words.has(name));
    const holes = files
      .flatMap(({ source }) => source.text.split(start).slice(1))
      .flatMap((after) => /^(?:\$\{|\{\{|["'`][\s+]+)\s*([^\s});]+)/.exec(after)?.[1] ?? []);
    return { start, units: new Map(offered), holes };
  }

  /** It holds only for a property of a service, to which nothing but literals is assigned. */
  #findSetters({ units, holes }: Choice): boolean {
    const { scripts, templates } = this.app;
    const [, service, property] = /^this\.(\w+)\.(\w+)$/.exec(holes.join()) ?? [];
    const isService = (file: string): boolean => file.includes(`/services/${dasherize(service!)}.`);
    const owner = service && scripts.find(({ source }) => isService(source.path));
    // A field, and no getter.
    if (!owner || !new RegExp(`\\b${property}\\s*[=:]`).test(owner.source.text)) return false;
    const binding = new RegExp(`(?:\\b(?:mut|set)\\s[^}]*|=[{\\w.]*)\\b${property}\\b`);
    if (templates.some(({ source }) => binding.test(source.text))) return false;

    const assignment = new RegExp(
      `\\b${property}(?:['"]\\s*,|\\s*:|\\s*[|?]*=(?!=)|(?=\\s*[,}]))\\s*([^;,)}\\n]*)`,
      'g',
    );
    const values = scripts.flatMap(({ source }) =>
      Array.from(source.text.matchAll(assignment), ([, value]) => ({
        file: source.path,
        value: value!.trim(),
      })),
    );
    if (!values.every(({ value }) => /^(null|undefined|(['"])[\w/-]*\2)$/.test(value)))
      return false;
    for (const { file, value } of values) {
      const unit = units.get(dasherize(value.slice(1, -1)));
      if (unit) append(this.#byScript, file, unit);
    }
    return true;
  }
}
