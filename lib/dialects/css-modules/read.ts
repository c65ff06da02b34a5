import type { DialectFacts } from '../../dialect';
import { filesOf, parseCode, peekAtScript } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import { directiveWarnings } from '../../parse/stylesheet/directives';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { hasTemplateTags, isScript, isStylesheet } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import type { Project } from '../../project/project';
import { upsert } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import { scriptUses } from './script/uses';
import { readBundledModule } from './stylesheet/bundled';
import { ModuleLoader } from './stylesheet/loader';
import { readJoinedModules } from './stylesheet/rules';
import { resolveUses, type ResolvedUse } from './template/uses';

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
  const modules = [...loader.modules.values()].filter(
    ({ source, isBundled }) => isBundled || files.isOwn(source.path),
  );
  const bundled = new Map(
    modules
      .filter(({ isBundled }) => isBundled)
      .map((module) => [module, readBundledModule(module, parser, diagnostics)]),
  );
  for (const items of [joined, ...bundled.values()])
    for (const warning of directiveWarnings(items, parser.stylesheets)) diagnostics.push(warning);
  return {
    units,
    stylesheets: modules.map(({ source }) => source.path),
    modules,
    joined,
    bundled,
    ofUnits,
    templateUses,
    imported,
  };
}

/** By the path of each script in the app, the modules that it imports, each by where the import starts. */
function importedModules(
  loader: ModuleLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): Map<string, Map<number, CssModule>> {
  const { project } = parser;
  const { units, looseFiles } = project.layout;
  const paths = [...units.flatMap(filesOf), ...looseFiles].filter(
    (file) => isScript(file) || hasTemplateTags(file),
  );
  const imported = new Map<string, Map<number, CssModule>>();

  for (const { source, facts } of paths.map((file) => peekAtScript(file, parser))) {
    for (const { request, start, isOnlyTypes } of facts.imports) {
      const module = isOnlyTypes ? undefined : moduleAt(request, source.path, loader, project);
      if (!module) continue;
      if (scriptUses.get(facts.imports)?.imports.some((one) => one.start === start)) {
        upsert(imported, source.path, () => new Map()).set(start, module);
        continue;
      }
      diagnostics.push(
        diagnose(source, {
          code: 'invalid-module',
          message: `\`${request}\` is a module, which can't be imported in this way.`,
          fix: `Write \`import styles from '${request}';\` at the top of the file.`,
          offset: start,
        }),
      );
    }
  }
  return imported;
}

function moduleAt(
  request: string,
  importer: string,
  loader: ModuleLoader,
  project: Project,
): CssModule | undefined {
  // A script of that name is what the bundler would take.
  if (!isStylesheet(request) && project.resolver.resolve(request, importer)) return undefined;
  const files = moduleFilesOf(project);
  const file = files.resolve(request, importer);
  // A package that still has ember-css-modules gives its own tables.
  if (file === undefined || files.isPackaged(file) || files.foreignPackageOf(file))
    return undefined;
  const isOfAddon = !files.isOwn(file) && file.includes('/addon/');
  const isModule =
    loader.modules.has(file) || (files.isChosen && (files.isBundled(file) || isOfAddon));
  return isModule ? loader.at(file) : undefined;
}
