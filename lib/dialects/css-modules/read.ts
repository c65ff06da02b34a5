import type { DialectFacts } from '../../dialect';
import type { Parsed } from '../../parse/app';
import { filesOf, parseCode, scriptFactsOf } from '../../parse/parse-code';
import type { Parser } from '../../parse/parser';
import type { SourceItem } from '../../parse/stylesheet/facts';
import type { TemplateFacts } from '../../parse/template/facts';
import { hasTemplateTags, isScript, isStylesheet } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { upsert } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { Refusal } from '../../shared/diagnostics/refusal';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import { scriptUses } from './script/uses';
import { ModuleLoader } from './stylesheet/loader';
import { readBundledModule, readJoinedModules } from './stylesheet/rules';
import { readLocalClassUses, type LocalClassUse } from './template/uses';

export interface ModuleFacts extends DialectFacts {
  /** Every module that is built here. */
  modules: CssModule[];
  /** The rules of those that are joined, in their order, and those of each that is bundled. */
  joined: SourceItem[];
  bundled: Map<CssModule, SourceItem[]>;
  ofUnits: Map<Unit, CssModule>;
  /** By template, its uses of `local-class`, each with the module that it reads. */
  templateUses: Map<Unit, [LocalClassUse, CssModule | undefined][]>;
  /** By the path of a script, the modules that it imports, each by where the import starts. */
  imported: Map<string, Map<number, CssModule>>;
}

/** Finds the modules that the units' templates and the app's scripts name, and reads them. */
export function readModules(
  own: readonly Unit[],
  parser: Parser,
  diagnostics: Diagnostic[],
): ModuleFacts {
  const { project } = parser;
  const files = moduleFilesOf(project);
  const loader = new ModuleLoader(parser, diagnostics);
  for (const file of files.all) loader.at(file);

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
      templateUses.set(unit, usesIn(template, ofUnits.get(unit), loader, parser, diagnostics));
  }

  const loose = project.layout.looseFiles
    .filter(isScript)
    .filter((file) => !hasTemplateTags(file))
    .map((file) => {
      const source = project.files.read(file, []);
      return { source, facts: scriptFactsOf(source, project) };
    });
  const imported: ModuleFacts['imported'] = new Map();
  for (const { source, facts } of [
    ...[...units.values()].flatMap(({ scripts }) => scripts),
    ...loose,
  ]) {
    for (const { request, start } of scriptUses.get(facts.imports)?.imports ?? []) {
      // A script of that name is what the bundler would take.
      if (!isStylesheet(request) && project.resolver.resolve(request, source.path)) continue;
      const file = files.resolve(request, source.path);
      const isModule =
        file !== undefined &&
        (loader.modules.has(file) ||
          (files.isChosen &&
            (files.isBundled(file) || (!files.isOwn(file) && /\/addon\//.test(file)))));
      if (isModule) upsert(imported, source.path, () => new Map()).set(start, loader.at(file));
    }
  }

  const joined = readJoinedModules(loader, parser, diagnostics);
  const built = [...loader.modules].filter(([file]) => files.isOwn(file) || files.isBundled(file));
  const bundled = new Map(
    built
      .filter(([file]) => files.isBundled(file))
      .map(([, module]) => [module, readBundledModule(module, parser, diagnostics)]),
  );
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

function usesIn(
  { source, facts }: Parsed<TemplateFacts>,
  own: CssModule | undefined,
  loader: ModuleLoader,
  parser: Parser,
  diagnostics: Diagnostic[],
): [LocalClassUse, CssModule | undefined][] {
  const uses = parser.remember(`${source.path}:local-class`, source, () =>
    readLocalClassUses(source, facts.sections),
  );
  const refuse = (offset: number, { message, fix }: Refusal): [] => {
    diagnostics.push(diagnose(source, { code: 'invalid-module', message, fix, offset }));
    return [];
  };
  for (const { start } of facts.inlineStyles)
    refuse(
      start,
      new Refusal(
        "A template can't have both `<style scoped>` and `local-class`.",
        'Move these rules to its module.',
      ),
    );

  return uses.flatMap((use, i): [LocalClassUse, CssModule | undefined][] => {
    if (uses.slice(0, i).some(({ start, end }) => start <= use.start && use.end <= end))
      return refuse(
        use.offset,
        new Refusal(
          'This `local-class` is inside the value of another.',
          'Write its names there directly.',
        ),
      );
    const from = use.kind === 'helper' ? use.from : undefined;
    if (!from) return [[use, own]];
    try {
      if (from.type === 'StringLiteral') return [[use, loader.named(from.value, source.path)]];
      throw new Refusal(
        '`from=` must be a literal path.',
        "Write `{{get this.styles 'name'}}` for a table that a script has imported.",
      );
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return refuse(from.start, error);
    }
  });
}
