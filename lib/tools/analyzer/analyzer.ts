import { Pipeline } from '../../build';
import { findEdges, type Edges } from '../../graph/edges';
import { Modules } from '../../graph/modules';
import { resolveCallee } from '../../graph/names';
import type { App } from '../../parse/app';
import { parseApp } from '../../parse/parse-app';
import { Files } from '../../project/files';
import type { Unit } from '../../project/layout';
import { closure, unique } from '../../shared/collections';
import { isError, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { inOrder } from '../../shared/diagnostics/format';
import { BuildError } from '../../shared/diagnostics/report';
import { didYouMean } from '../../shared/diagnostics/suggest';

export interface TemplateDependencies {
  /** `/my-app/components/post-card` */
  path: string;
  /** Whether it has a `{{component}}` whose name is not written there. */
  hasComponentHelper: boolean;
  components: string[];
  helpers: string[];
}

/** Files by specifier. */
export type ResolutionMap = Record<string, string>;

/**
 * What templates call, in the shapes that glimmer-analyzer gives. A template is named as a
 * component (`post-card`), as a route (`route:posts.show`), or by its path (`/my-app/routes/posts`).
 */
export class Analyzer {
  readonly #app: App;
  readonly #edges: Edges;

  constructor(projectDir: string) {
    const diagnostics: Diagnostic[] = [];
    const project = new Pipeline('development').project(new Files(projectDir), diagnostics);
    this.#app = parseApp(project, diagnostics);
    this.#edges = findEdges(this.#app, new Modules(this.#app), diagnostics);
    if (diagnostics.some(isError)) throw new BuildError(inOrder(diagnostics.filter(isError)));
  }

  dependenciesForTemplate(name: string): TemplateDependencies {
    const unit = this.#find(name);
    return this.#describe(unit, this.#calledBy(unit), [unit]);
  }

  recursiveDependenciesForTemplate(name: string): TemplateDependencies {
    const all = this.#reachedFrom(name);
    return this.#describe(all[0]!, all.slice(1), all);
  }

  /** The part of `map`, or of the app's own map, that rendering the template needs. */
  resolutionMapForEntryPoint(name: string, map?: ResolutionMap): ResolutionMap {
    const units = this.#reachedFrom(name);
    const addresses = new Set(units.map((unit) => unit.address));
    const modules = map
      ? Object.entries(map)
      : units.flatMap((unit) => Object.entries(unit.modules));
    return Object.fromEntries(
      modules.filter(([specifier]) => {
        const [, type, address = ''] = /^(.*?):(.*)$/.exec(specifier) ?? [];
        return type !== 'stylesheet' && addresses.has(address);
      }),
    );
  }

  #calledBy(unit: Unit): Unit[] {
    return unique(this.#edges.from.get(unit)!.map((edge) => edge.to));
  }

  #reachedFrom(name: string): Unit[] {
    return [...closure([this.#find(name)], (unit) => this.#calledBy(unit))];
  }

  #describe(unit: Unit, called: readonly Unit[], callers: readonly Unit[]): TemplateDependencies {
    const addresses = (test: (kind: Unit['kind']) => boolean): string[] =>
      called.filter(({ kind }) => test(kind)).map(({ address }) => address);
    return {
      path: unit.address,
      hasComponentHelper: callers.some(
        (caller) => this.#app.units.get(caller)!.template?.facts.dynamicCalls.length,
      ),
      components: addresses((kind) => kind !== 'helper'),
      helpers: addresses((kind) => kind === 'helper'),
    };
  }

  #find(name: string): Unit {
    const { layout } = this.#app.project;
    const route = name.replace(/^route:/, '').replaceAll('.', '/');
    const unit =
      layout.units.find(({ address }) => address === name) ??
      resolveCallee(layout, name) ??
      layout.units.find((other) => other.kind === 'route' && other.name === route);
    if (unit) return unit;
    const known = layout.units.map((other) => other.name);
    throw new Error(
      `The app has no template called \`${name}\`. ${didYouMean(name, known, '')}`.trim(),
    );
  }
}
