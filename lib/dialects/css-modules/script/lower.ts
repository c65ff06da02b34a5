import type { Generated, GeneratedEdit, Site } from '../../../compile/program';
import { extraSite, NO_CLASSES } from '../../../compile/sites';
import type { CompileContext } from '../../../dialect';
import type { App, Parsed } from '../../../parse/app';
import { splitClasses } from '../../../parse/class-list';
import type { ScriptFacts } from '../../../parse/script/facts';
import { unique } from '../../../shared/collections';
import type { ModuleClasses } from '../classes';
import { moduleFilesOf } from '../files';
import { unlessRefused } from '../module';
import type { ModuleFacts } from '../read';
import { standInFor } from '../runtime';
import { keysInTemplates, scriptUses, type ModuleImport } from './uses';
import { wrapperEdits } from './wrapper-classes';

/** Gives the code for one entry of a table, and the site a slot for it. */
type Put = (entry: string) => Generated;

/** A script's sites: one for each import of a module, and for each setting of a classic wrapper's classes. */
export function lowerScript(
  script: Parsed<ScriptFacts>,
  { imported, ofUnits, units }: ModuleFacts,
  classes: ModuleClasses,
  { app, diagnostics }: CompileContext,
): Site[] {
  const { source, facts, owner } = script;
  const { project } = app;
  const { imports = [], wrapper = [] } = scriptUses.get(facts.imports) ?? {};
  classes.startUnit(owner);

  // What a script has may end up on any element.
  const lower = (at: number, editsOf: (put: Put) => GeneratedEdit[]): Site | [] => {
    const list = { ...NO_CLASSES, insertion: { at, before: '', after: '' } };
    const site = extraSite('name', owner ?? project.layout.units[0]!, list, source.path);
    const put: Put = (entry) => classes.put([entry], site, `${site.slots.length}.`);
    site.generated = unlessRefused(source, at, diagnostics, () => editsOf(put));
    return site.generated?.length ? site : [];
  };

  const importEdits = (one: ModuleImport, put: Put): GeneratedEdit[] => {
    const module = imported.get(source.path)?.get(one.start);
    if (!module) return moduleFilesOf(project).isChosen ? standInFor(one) : [];
    const literalOf = (entry: string): Generated => {
      const code = put(entry);
      const hasSlot = code.some((part) => typeof part !== 'string');
      return hasSlot ? ['"', ...code, '"'] : [JSON.stringify(entry)];
    };
    return [tableEdit(one, keysRead(one, script, app), module.forScripts, literalOf)];
  };

  const classesOf = (word: string): string[] =>
    splitClasses(ofUnits.get(owner!)?.table.get(word) ?? '');
  return [
    ...imports.flatMap((one) => lower(one.start, (put) => importEdits(one, put))),
    ...(!owner || units.has(owner) ? wrapper : []).flatMap((use) =>
      lower(use.start, (put) => wrapperEdits(use, script, classesOf, put)),
    ),
  ];
}

/** The keys that a script and its template tags read of a table. Nothing, if they may read any. */
function keysRead(
  { names, keys }: ModuleImport,
  { source }: Parsed<ScriptFacts>,
  { templates }: App,
): string[] | undefined {
  const template = templates.find((one) => one.source.path === source.path);
  const lists = [
    keys,
    ...names.map(({ local, key }) => (template && !key ? keysInTemplates(local, template) : [])),
  ];
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/**
 * Writes what a script takes from a module in the place of the import, on the same line.
 *
 *     import styles from './styles';   styles.open   →   const styles = { "open": "_open_1f" };
 */
function tableEdit(
  { start, end, names, isPassedOn }: ModuleImport,
  keys: readonly string[] | undefined,
  table: ReadonlyMap<string, string>,
  entry: (value: string) => Generated,
): GeneratedEdit {
  const valueOf = (key: string): Generated =>
    table.has(key) ? entry(table.get(key)!) : ['undefined'];
  const object = (): Generated => [
    '{',
    ...unique(keys ?? table.keys())
      .filter((key) => table.has(key))
      .flatMap((key) => [` ${JSON.stringify(key)}: `, ...valueOf(key), ',']),
    ' }',
  ];
  const code = isPassedOn
    ? ['export default ', ...object(), ';']
    : names.flatMap(({ local, key }) => [
        `const ${local} = `,
        ...(key ? valueOf(key) : object()),
        ';',
      ]);
  return { start, end, code, keepsLines: true };
}
