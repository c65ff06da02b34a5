import type { Modules } from '../graph/modules';
import { resolveCallee } from '../graph/names';
import type { App, Parsed } from '../parse/app';
import type { ScriptFacts } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { closure, groupBy, unique, upsert } from '../shared/collections';
import { tellingNames, type PatternSet } from '../shared/pattern';
import { wordsOfScript } from './class-index';

type Script = Parsed<ScriptFacts>;

const MODIFIER = /(?:^|\/)modifiers\/(.+?)(?:\/index|\/modifier)?\.\w+$|\/([^/]+)\/modifier\.\w+$/;

/** Finds the scripts whose code may run for a template, and the words in them that may become classes. */
export class ScriptWords {
  readonly #ofUnit = new Map<Unit, Script[]>();
  readonly #used = new Map<Script, Script[]>();
  #modifiers?: ReadonlyMap<string, Script[]>;

  constructor(
    private readonly app: App,
    private readonly modules: Modules,
  ) {}

  /** A unit's own scripts, with what they import or extend. */
  scriptsOf(unit: Unit): Script[] {
    return upsert(this.#ofUnit, unit, () => this.#withImports(this.app.units.get(unit)!.scripts));
  }

  /** The same for a helper, a modifier or a constant that a unit's template names. */
  scriptsBehind(name: string, unit: Unit): Script[] {
    const around = this.app.units
      .get(unit)!
      .scripts.find(({ source }) => source.path === unit.template);
    if (around) return this.#withImports(this.#behind(name, around));

    this.#modifiers ??= groupBy(
      this.app.scripts,
      ({ source }) => MODIFIER.exec(source.path)?.slice(1).join('') ?? '',
    );
    const named = resolveCallee(this.app.project.layout, name, unit);
    return [
      ...(named ? this.scriptsOf(named) : []),
      ...this.#withImports(this.#modifiers.get(name) ?? []),
    ];
  }

  /** The words of a script's strings, keys and literal types. */
  wordsIn({ facts }: Script): PatternSet {
    return this.app.project.memo.recall('script words', facts, [], () =>
      tellingNames(wordsOfScript(facts)),
    );
  }

  /** The names that a script gives to `classList` and the like. */
  domNamesIn({ facts }: Script): PatternSet {
    return this.app.project.memo.recall('DOM names', facts, [], () => tellingNames(facts.domNames));
  }

  #withImports(own: readonly Script[]): Script[] {
    const used = closure(own, (script) =>
      upsert(this.#used, script, () =>
        unique(script.facts.uses).flatMap((name) => this.#behind(name, script)),
      ),
    );
    // A type, or a service, may be imported and never used as a value.
    for (const { facts, source } of own) {
      for (const { request, isOnlyTypes } of facts.imports) {
        const module = this.modules.find(request, source.path);
        if (module?.script && (isOnlyTypes || !module.owner?.template)) used.add(module.script);
      }
    }
    return [...used];
  }

  #behind(name: string, script: Script): Script[] {
    const link = script.facts.bindings.get(name);
    return typeof link === 'object'
      ? this.modules.behind(link, script).flatMap((module) => module.script ?? [])
      : [script];
  }
}
