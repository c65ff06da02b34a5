// Narrows the graph's edges to those that a first render can take. Global CSS is large enough for
// that to pay.

import { codeFilesOf, type App, type Parsed } from '../parse/app';
import type { ScriptFacts } from '../parse/script/facts';
import type { Tag } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { groupBy, NONE, upsert } from '../shared/collections';
import { perObject } from '../shared/lazy';
import { dasherize } from '../shared/names';
import type { Edge } from './edge';
import type { Graph } from './graph';

/** The components that a unit picks from by the end of their name, as in `modal-${this.kind}`. */
interface Choice {
  /** By that end. */
  units: Map<string, Unit>;
  /** The words that follow its start in the source: `this`, `kind`. */
  variables: Set<string>;
}

export class Rendered {
  /** The edges that the graph counts for every entry, by the file that they come from. */
  readonly #loose: ReadonlyMap<string, Edge[]>;
  readonly #scripts: ReadonlyMap<string, Parsed<ScriptFacts>>;
  readonly #choices = new Map<Unit, Choice>();

  constructor(
    private readonly app: App,
    private readonly graph: Graph,
  ) {
    this.#loose = groupBy(graph.edges.from.get(undefined)!, ({ file }) => file);
    this.#scripts = new Map(app.scripts.map((script) => [script.source.path, script]));
  }

  /** A service in a .gjs file is a unit, which Ember may look up on any page. */
  isLookedUp(unit: Unit): boolean {
    return !!this.#loose.get(unit.template ?? '')?.some(({ to }) => to === unit);
  }

  /** What a helper, or a script of no unit, may have rendered. */
  byFile(file: string): Unit[] {
    return this.#taken(this.#loose.get(file) ?? NONE).flatMap(({ to }) => this.withChoices(to));
  }

  /** What a unit may render, apart from that which its callers choose. */
  byUnit(unit: Unit): Unit[] {
    const chosen = new Set(this.#choiceOf(unit).units.values());
    return this.#taken(this.graph.edges.from.get(unit)!).flatMap(({ to, kind }) => {
      if (kind === 'string' && chosen.has(to)) return [];
      return kind === 'call' ? [to, ...this.#chosenBy(unit, to)] : this.withChoices(to);
    });
  }

  /** A unit, and all that a caller may choose for it to render. */
  withChoices(unit: Unit): Unit[] {
    const found = new Set([unit]);
    for (const one of found)
      for (const other of this.#choiceOf(one).units.values()) found.add(other);
    return [...found];
  }

  #taken(edges: readonly Edge[]): Edge[] {
    return edges.filter(({ to, kind, file, isWeak }) => {
      const script = kind === 'import' && this.#scripts.get(file);
      const isOf = (request: string): boolean =>
        this.graph.modules.find(request, file)?.owner === to;
      if (script && [...onlyForConstants(script.facts)].some(isOf)) return false;
      return !isWeak;
    });
  }

  /** `<Modal @kind="share">` → `modal-share`. A call that doesn't spell it out may get any. */
  #chosenBy(caller: Unit, callee: Unit): Unit[] {
    const { units, variables } = this.#choiceOf(callee);
    if (units.size === 0) return [];
    const { tags = NONE, arguments: given = NONE } =
      this.app.units.get(caller)!.template?.facts ?? {};
    const chosenAt = (tag: Tag): Unit[] => {
      const chosen = given
        .filter((one) => one.tag === tag && variables.has(one.name))
        .flatMap(({ inputs }) => inputs)
        .map((input) => input.kind === 'text' && units.get(dasherize(input.text.join('*'))));
      return chosen.length > 0 && chosen.every((one) => !!one) ? chosen : [...units.values()];
    };
    return tags
      .filter((tag) => tag.callee && this.graph.modules.calleeOf(tag.callee, caller) === callee)
      .flatMap(chosenAt)
      .flatMap((unit) => this.withChoices(unit));
  }

  #choiceOf(unit: Unit): Choice {
    return upsert(this.#choices, unit, () => {
      const choice: Choice = { units: new Map(), variables: new Set() };
      const files = unit.kind === 'component' ? codeFilesOf(this.app.units.get(unit)!) : NONE;
      const strings = files.flatMap(({ facts }) => facts.strings);
      const starts = new Set(
        strings.flatMap(([start, ...rest]) => (rest.length === 1 && !rest[0] ? start! : [])),
      );
      const words = new Set(strings.map((text) => text.join('*')));
      for (const { to, kind, isWeak } of this.graph.edges.from.get(unit)!) {
        const start =
          kind === 'string' && !isWeak && [...starts].find((one) => one && to.name.startsWith(one));
        // The unit itself may mention one, as a default.
        if (!start || words.has(to.name) || words.has(to.name.slice(start.length))) continue;
        choice.units.set(to.name.slice(start.length), to);
        for (const { source } of files)
          for (const after of source.text.split(start).slice(1))
            for (const word of /^(?:\$\{|\{\{|["'`]\s*\+?)(.{0,40})/
              .exec(after)?.[1]!
              .match(/\w+/g) ?? NONE)
              choice.variables.add(word);
      }
      return choice;
    });
  }
}

/** The requests from which a script takes only names such as `MAX_SIZE`, and so no component. */
export const onlyForConstants = perObject(({ bindings, imports }: ScriptFacts): Set<string> => {
  const links = [...bindings.values()].filter((link) => typeof link === 'object');
  const requests = new Set(links.map(({ request }) => request));
  for (const { request, name } of links)
    if (!/^[A-Z\d]+(_[A-Z\d]+)+$/.test(name)) requests.delete(request);
  for (const { request, isByName } of imports) if (!isByName) requests.delete(request);
  return requests;
});
