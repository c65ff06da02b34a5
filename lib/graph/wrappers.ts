import type { App, Parsed } from '../parse/app';
import type { ClassList } from '../parse/class-list';
import type { ScriptFacts } from '../parse/script/facts';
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
  const baseOf = ({ facts, source }: Parsed<ScriptFacts>): Parsed<ScriptFacts>[] => {
    const request = facts.component?.base;
    const base = request && modules.find(request, source.path)?.script;
    return base ? [base] : [];
  };

  return (unit) => {
    if ((unit.role?.type ?? unit.kind) !== 'component') return undefined;
    const own = app.units.get(unit)!.scripts;
    if (own.length === 0)
      return app.project.app.templateOnlyWrapper ? impliedWrapper(unit) : undefined;

    const script = own.find(({ facts }) => facts.component);
    if (!script) return undefined;
    const lineage = [...closure([script], baseOf)].flatMap(({ facts }) => facts.component ?? []);
    const origin = lineage.at(-1)!.base ?? '';
    const isClassic =
      CLASSIC_BASES.test(origin) ||
      (!origin.startsWith('@glimmer/') && lineage.some(({ looksClassic }) => looksClassic));
    const isTagless = lineage.find(({ tagName }) => tagName !== undefined)?.tagName === '';
    if (!isClassic || isTagless) return undefined;
    return { file: script.source.path, classes: script.facts.component!.classes };
  };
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
