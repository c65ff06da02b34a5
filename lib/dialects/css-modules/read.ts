import type { DialectFacts } from '../../dialect';
import { filesOf, parseCode } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { directiveWarnings } from '../../parse/stylesheet/directives';
import type { SourceItem } from '../../parse/stylesheet/facts';
import type { Unit } from '../../project/layout';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import { importedModules } from './script/imports';
import { ModuleLoader } from './stylesheet/loader';
import { readBundledModule, readJoinedModules } from './stylesheet/rules';
import { resolveUses, type ResolvedUse } from './template/resolve';

export interface ModuleFacts extends DialectFacts {
  /** Every module that is built here. */
  modules: CssModule[];
  /** The rules of those that are joined, in their order, and those of each that is bundled. */
  joined: SourceItem[];
  bundled: Map<CssModule, SourceItem[]>;
  ofUnits: Map<Unit, CssModule>;
  templateUses: Map<Unit, ResolvedUse[]>;
  /** By the path of a script, the modules that it imports, each by where the import starts. */
  imported: Map<string, Map<number, CssModule>>;
}

/** Finds the modules that the units' templates and the app's scripts name, and reads them. */
export function readModules(
  own: readonly Unit[],
  parser: Parser,
  diagnostics: Diagnostic[],
): ModuleFacts {
  const files = moduleFilesOf(parser.project);
  const loader = new ModuleLoader(parser, diagnostics);
  for (const file of parser.project.layout.stylesheets)
    if (files.alwaysShips(file)) loader.at(file);

  const units = new Map(
    own.map((unit) => [
      unit,
      { ...parseCode(filesOf(unit), unit, parser, diagnostics), styles: [] },
    ]),
  );
  const ofUnits: ModuleFacts['ofUnits'] = new Map();
  const templateUses: ModuleFacts['templateUses'] = new Map();
  for (const [unit, { template }] of units) {
    const file = files.ofUnit(unit);
    if (file !== undefined) ofUnits.set(unit, loader.at(file));
    if (template && files.usesLocalClass(unit))
      templateUses.set(unit, resolveUses(template, ofUnits.get(unit), loader, parser, diagnostics));
  }
  const imported = importedModules(loader, parser, diagnostics);

  const joined = readJoinedModules(loader, parser, diagnostics);
  const built = [...loader.modules].filter(([file]) => files.isOwn(file) || files.isBundled(file));
  const bundled = new Map(
    built
      .filter(([file]) => files.isBundled(file))
      .map(([, module]) => [module, readBundledModule(module, parser, diagnostics)]),
  );
  for (const items of [joined, ...bundled.values()])
    for (const warning of directiveWarnings(items, parser.stylesheets)) diagnostics.push(warning);
  return {
    units,
    stylesheets: built.map(([file]) => file),
    modules: built.map(([, module]) => module),
    joined,
    bundled,
    ofUnits,
    templateUses,
    imported,
  };
}
