// What an editor needs to know of where templates and scripts name a module's classes.

import type { ClassReference } from '../../compile/program';
import type { App } from '../../parse/app';
import { splitClasses } from '../../parse/class-list';
import { splitWords } from '../../parse/template/split-words';
import type { Unit } from '../../project/layout';
import type { Span } from '../../shared/diagnostics/source-file';
import type { ModuleClasses } from './classes';
import type { ModuleFacts } from './read';
import { readsInTemplates, scriptUses } from './script/uses';

/** The `title` of `local-class="title"`, `styles.title` and `composes: title`. */
export function referencesOf(
  { modules, templateUses, imported }: ModuleFacts,
  classes: ModuleClasses,
  app: App,
): ClassReference[] {
  const referring =
    (file: string, table?: ReadonlyMap<string, string>) =>
    ({ name, start, end }: Span & { name: string }): ClassReference => {
      const own = splitClasses(table?.get(name) ?? '').filter((one) => classes.ownerOf(one));
      return { file, start, end, name, classes: own };
    };

  const inTemplates = [...templateUses].flatMap(([unit, uses]) =>
    uses.flatMap(({ use, module }) =>
      splitWords(use.value).whole.map(referring(unit.template!, module?.table)),
    ),
  );
  const inScripts = app.scripts.flatMap(({ source, facts, owner }) =>
    (scriptUses.get(facts.imports)?.imports ?? []).flatMap(({ start, names, mentioned = [] }) => {
      const module = imported.get(source.path)?.get(start);
      if (!module) return [];
      const template = owner?.template === source.path && app.units.get(owner)!.template;
      const inTags = names.flatMap(({ local, key }) =>
        template && !key ? readsInTemplates(local, template).filter(({ name }) => name) : [],
      );
      return [...mentioned, ...inTags].map(referring(source.path, module.forScripts));
    }),
  );
  return [...inTemplates, ...inScripts, ...modules.flatMap(({ composed }) => composed)];
}

export function classesFor(name: string, unit: Unit, facts: ModuleFacts): string[] | undefined {
  if (name !== 'local-class') return undefined;
  return [...(facts.ofUnits.get(unit)?.classes.values() ?? [])];
}
