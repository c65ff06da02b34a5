import type { App, Parsed } from '../parse/app';
import type { ScriptFacts } from '../parse/script/facts';
import type { DynamicCall } from '../parse/template/facts';
import type { Unit } from '../project/layout';
import { packageNameOf } from '../project/resolver/resolver';
import { closure, groupBy, NONE } from '../shared/collections';
import { perObject } from '../shared/lazy';
import { Choices } from './choices';
import type { Edge } from './edge';
import type { Entry } from './entries';
import type { Graph } from './graph';

/** Narrows the graph's edges to those that a first render can take. Global CSS is large enough for that to pay. */
export class Rendered {
  readonly choices: Choices;
  /** The edges that the graph counts for every entry, by the file that they come from. */
  readonly #loose: ReadonlyMap<string, Edge[]>;
  readonly #scripts: ReadonlyMap<string, Parsed<ScriptFacts>>;

  constructor(
    private readonly app: App,
    private readonly graph: Graph,
  ) {
    this.choices = new Choices(app, graph);
    this.#loose = groupBy(graph.edges.from.get(undefined)!, ({ file }) => file);
    this.#scripts = new Map(app.scripts.map((script) => [script.source.path, script]));
  }

  /** A service in a .gjs file is a unit, which Ember may look up on any page. */
  isLookedUp(unit: Unit): boolean {
    return !!this.#loose.get(unit.template ?? '')?.some(({ to }) => to === unit);
  }

  /** An entry's own units, and those that the graph expects an open `{{component x}}` to show there. */
  startsOf({ route, roots, reaches, guessesFor = NONE }: Entry): Unit[] {
    // With `loadRest: false`, nothing would come to put a miss right.
    if (!route || this.app.project.options.loadRest === false) return this.choices.withAny(reaches);
    const { from } = this.graph.edges;
    const following = (test: (edge: Edge) => boolean): Set<Unit | undefined> =>
      closure([undefined, ...roots], (unit) =>
        from.get(unit)!.flatMap((edge) => (test(edge) ? edge.to : [])),
      );
    const named = following(({ isWeak }) => !isWeak);
    const guessed = guessesFor.every((unit) => this.#namesItsOwn(unit))
      ? following(({ to, isWeak, mentions }) => !isWeak || (!!mentions && reaches.has(to)))
      : reaches;
    return this.choices.withAny([
      ...roots,
      ...[...guessed].flatMap((unit) => (unit && !named.has(unit) ? unit : [])),
    ]);
  }

  /** What a script may have rendered, apart from the edges of its unit. */
  byFile(file: string): Unit[] {
    const targets = this.#taken(this.#loose.get(file) ?? NONE).map(({ to }) => to);
    return [...this.choices.withAny(targets), ...this.choices.pickedByScript(file)];
  }

  /** What a unit may render, apart from that which others pick for it. */
  byUnit(unit: Unit): Unit[] {
    const { choices } = this;
    return this.#taken(this.graph.edges.from.get(unit)!).flatMap(({ to, kind }) => {
      if (kind === 'string' && choices.offers(unit, to)) return [];
      return kind === 'call' ? [to, ...choices.pickedByCalls(unit, to)] : choices.withAny([to]);
    });
  }

  /** Whether a unit's own strings say what its open calls render, or it only passes a yielded one on. */
  #namesItsOwn(unit: Unit | undefined): boolean {
    const template = unit && this.app.units.get(unit)!.template;
    if (!template?.facts.dynamicCalls[0]) return false;
    const { text } = template.source;
    // `<Form as |f|>{{yield (component f.input size="s")}}</Form>`
    const passesOn = ({ offset }: DynamicCall): boolean => {
      const head = /^\(component\s+(\w+)\./.exec(text.slice(offset))?.[1];
      return !!head && new RegExp(`\\bas\\s+\\|[^|]*\\b${head}\\b[^|]*\\|\\s*>`).test(text);
    };
    const isNaming = ({ kind, isWeak }: Edge): boolean => kind === 'string' && !isWeak;
    return (
      template.facts.dynamicCalls.every(passesOn) ||
      this.graph.edges.from.get(unit!)!.some(isNaming)
    );
  }

  #taken(edges: readonly Edge[]): Edge[] {
    return edges.filter(({ to, kind, file, isWeak }) => {
      const script = kind === 'import' && this.#scripts.get(file);
      return !isWeak && !(script && this.#notRenderedBy(script).has(to));
    });
  }

  /** The units that a script takes only constants from, or that a package was mistaken for. */
  readonly #notRenderedBy = perObject((script: Parsed<ScriptFacts>): Set<Unit | undefined> => {
    const { facts, source } = script;
    const { modules } = this.graph;
    const isPackage = (request: string): boolean =>
      !modules.find(request, source.path) &&
      this.app.project.files.inPackage(`${packageNameOf(request)}/package.json`) !== undefined;
    const [idle, used] = [new Set<Unit | undefined>(), new Set<Unit | undefined>()];
    for (const { request } of facts.imports) {
      const isIdle = onlyForConstants(facts).has(request) || isPackage(request);
      for (const { owner } of modules.behind({ request, name: '*' }, script))
        (isIdle ? idle : used).add(owner);
    }
    return new Set([...idle].filter((unit) => !used.has(unit)));
  });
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
