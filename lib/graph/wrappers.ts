import type { App, Parsed } from '../parse/app';
import type { ClassList } from '../parse/class-list';
import type { ComponentClass, ScriptFacts } from '../parse/script/facts';
import type { Unit } from '../project/layout';
import { closure } from '../shared/collections';
import type { Modules } from './modules';

/** The element that a classic component renders around its template. */
export interface Wrapper {
  file: string;
  classes: ClassList;
  /** The script to write, for a component that has none to put a class in. */
  newScript?: string;
}

const CLASSIC_BASES =
  /^(ember|@ember\/component|@ember\/routing\/link-component)(\/(checkbox|text-\w+))?$/;

const EMPTY_COMPONENT = `import Component from '@ember/component';

export default Component.extend();
`;

/** Gives the wrapper of a unit, if it has one. */
export function wrapperFinder(app: App, modules: Modules): (unit: Unit) => Wrapper | undefined {
  return (unit) => {
    if ((unit.role?.type ?? unit.kind) !== 'component') return undefined;
    const own = app.units.get(unit)!.scripts;
    if (own.length === 0)
      return app.project.app.templateOnlyWrapper ? impliedWrapper(unit) : undefined;

    const script = own.find(({ facts }) => facts.component);
    if (!script) return undefined;
    const lineage = baseScriptsOf(script, modules).flatMap(({ facts }) => facts.component ?? []);
    if (!isClassic(lineage) || tagNameOf(script, modules) === '') return undefined;
    return { file: script.source.path, classes: script.facts.component!.classes };
  };
}

/** A component's script, and those of the app that it extends, nearest first. */
export function baseScriptsOf(
  script: Parsed<ScriptFacts>,
  modules: Modules,
): Parsed<ScriptFacts>[] {
  const baseOf = ({ facts, source }: Parsed<ScriptFacts>): Parsed<ScriptFacts>[] => {
    const request = facts.component?.base;
    const base = request && modules.find(request, source.path)?.script;
    return base ? [base] : [];
  };

  return [...closure([script], baseOf)];
}

/** A class's own `tagName`, or else that of the last of its mixins and base classes that has one. */
function tagNameOf(start: Parsed<ScriptFacts>, modules: Modules): ComponentClass['tagName'] {
  const seen = new Set<object>();
  for (let pending = [start], script; (script = pending.pop());) {
    const { component, bases, bindings } = script.facts;
    if (component?.tagName !== undefined) return component.tagName;
    if (seen.has(script)) continue;
    seen.add(script);
    for (const link of bases.map((name) => bindings.get(name))) {
      const base =
        typeof link === 'object' && modules.find(link.request, script.source.path)?.script;
      if (base) pending.push(base);
    }
  }
  return undefined;
}

export function isClassic(lineage: readonly ComponentClass[]): boolean {
  const origin = lineage.at(-1)?.base ?? '';
  return (
    CLASSIC_BASES.test(origin) ||
    (!origin.startsWith('@glimmer/') && lineage.some(({ looksClassic }) => looksClassic))
  );
}

function impliedWrapper(unit: Unit): Wrapper {
  const at = EMPTY_COMPONENT.lastIndexOf(')');
  const insertion = { at, before: `{ classNames: ['`, after: `'] }` };
  return {
    file: unit.newScript!,
    classes: { words: [], built: [], isOpen: false, insertion },
    newScript: EMPTY_COMPONENT,
  };
}
