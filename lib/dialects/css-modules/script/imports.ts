import { filesOf, peekAtScript } from '../../../parse/parse-code';
import type { Parser } from '../../../parse/parser';
import { isScript, isStylesheet, hasTemplateTags } from '../../../project/file-kinds';
import type { Project } from '../../../project/project';
import { upsert } from '../../../shared/collections';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { moduleFilesOf } from '../files';
import type { CssModule } from '../module';
import type { ModuleLoader } from '../stylesheet/loader';
import { scriptUses } from './uses';

/** By the path of each script in the app, the modules that it imports, each by where the import starts. */
export function importedModules(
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
