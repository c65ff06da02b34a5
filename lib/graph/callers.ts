import type { App } from '../parse/app';
import type { Argument, Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { append } from '../shared/collections';
import type { Graph } from './graph';

/** Finds who calls a unit, and with what. A call of a value counts for every unit that is passed around. */
export class Callers {
  readonly #calls = new Map<Unit | undefined, [caller: Unit, call: Tag][]>();
  readonly #arguments = new Map<Unit | undefined, [caller: Unit, argument: Argument][]>();
  readonly #passable: ReadonlySet<Unit>;

  constructor(app: App, { calls, modules }: Graph) {
    this.#passable = calls.passable;
    for (const [unit, { template }] of app.units) {
      const note = <T>(
        table: Map<Unit | undefined, [Unit, T][]>,
        name: string | undefined,
        one: T,
      ): void => {
        const callee = name === undefined ? undefined : modules.calleeOf(name, unit);
        // A name that leads to no unit is an addon's.
        if (callee || name === undefined) append(table, callee, [unit, one]);
      };
      for (const tag of calls.tagsOf(unit))
        if (tag.kind === 'call' && tag.classes) note(this.#calls, tag.callee, tag);
      for (const argument of template?.facts.arguments ?? [])
        note(this.#arguments, argument.callee, argument);
    }
  }

  /** Its calls in angle brackets. */
  callsOf(unit: Unit): [caller: Unit, call: Tag][] {
    return this.#for(unit, this.#calls);
  }

  argumentsOf(unit: Unit): [caller: Unit, argument: Argument][] {
    return this.#for(unit, this.#arguments);
  }

  #for<T>(unit: Unit, table: ReadonlyMap<Unit | undefined, T[]>): T[] {
    return (table.get(unit) ?? []).concat((this.#passable.has(unit) && table.get(undefined)) || []);
  }
}
