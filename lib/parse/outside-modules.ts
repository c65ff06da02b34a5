import { hasTemplateTags } from '../project/file-kinds';
import { sourceFoldersOf } from '../project/layout';
import { isInstalled } from '../project/disk';
import type { Settings } from '../project/project';
import { filesFitting } from '../project/resolver/patterns';
import { unique } from '../shared/collections';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Parsed } from './app';
import type { Parser } from './parser';
import { emptyScript, type ScriptFacts } from './script/facts';
import { withInlineTemplates } from './script/inline-templates';
import { readScript } from './script/read-script';
import { readTemplateTags } from './template-tags';

/** An addon may be given a component's name here, so its strings count from every route. */
export const APP_CONFIG = 'config/environment.js';

/**
 * The modules that the app's scripts lead to but that the build doesn't rewrite: JSON, the app's
 * config, and the project's scripts outside the source folder. They can name components too.
 */
export function readOutsideModules(
  scripts: readonly Parsed<ScriptFacts>[],
  parser: Parser,
): Parsed<ScriptFacts>[] {
  const { files, layout, resolver, memo, host } = parser.project;
  if (host.jsx) return [];
  const sources = memo.recall(
    'sources',
    undefined,
    [layout.units, ...layout.looseFiles],
    () =>
      new Set([...sourceFoldersOf(layout).flatMap((one) => files.list(one)), ...layout.looseFiles]),
  );
  const exists = (file: string): boolean =>
    file.startsWith(`${layout.folder}/`) ? sources.has(file) : files.isFile(file);
  const isOutside = (file: string): boolean =>
    !isInstalled(file) &&
    (file.endsWith('.json') ||
      (/\.[mcg]?[jt]s$/.test(file) && !file.startsWith('../') && !sources.has(file)));

  // Most imports are of sources or packages, and need not be looked at in every build.
  const isSettled = (request: string, importer: string): boolean =>
    memo.recall(
      'is settled',
      resolver.keyOf(request, importer),
      [sources, resolver.revision],
      () => {
        const file = resolver.resolve(request, importer, (one) => sources.has(one));
        return file === undefined ? resolver.isPackage(request) : !isOutside(file);
      },
    );
  const importsOf = (script: Parsed<ScriptFacts>): string[] => {
    const { facts, source } = script;
    const open = memo.recall('open imports', script, [sources, resolver.revision], () =>
      facts.imports.filter(
        ({ request, isOnlyTypes }) => !isOnlyTypes && !isSettled(request, source.path),
      ),
    );
    return [
      ...open.flatMap(({ request }) => resolver.resolve(request, source.path, exists) ?? []),
      ...facts.patterns.flatMap((pattern) => filesFitting(pattern, source.path, resolver)),
    ].filter(isOutside);
  };

  const pending = new Set([...[APP_CONFIG].filter(exists), ...scripts.flatMap(importsOf)]);
  const modules: Parsed<ScriptFacts>[] = [];
  for (const file of pending) {
    // Its mistakes are not ours to report.
    const { source, facts } = parser.parse(file, (one) => readOutside(one, parser.project), []);
    modules.push(parser.own(source, facts, undefined));
    for (const next of importsOf(modules.at(-1)!)) pending.add(next);
  }
  return modules;
}

function readOutside(source: SourceFile, settings: Settings): ScriptFacts {
  if (source.path.endsWith('.json')) return { ...emptyScript(), strings: namesInJson(source.text) };
  const script = hasTemplateTags(source.path)
    ? readTemplateTags(source, settings).script
    : readScript(source, settings);
  return withInlineTemplates(script, source);
}

/** Its keys and strings, less those that can't be a component's name or path. */
function namesInJson(text: string): string[][] {
  const strings = text.replace(/\\./g, (escape) => (escape === '\\/' ? '/' : ' ')).split('"');
  return unique(strings.filter((one, i) => i % 2 === 1 && /^[\w@.:/-]+$/.test(one))).map((one) => [
    one,
  ]);
}
