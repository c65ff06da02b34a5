import { loadProject, settingsFor, type Project, type Settings } from '../project/project';
import { groupBy } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import type { App } from './app';
import { findModules } from './find-modules';
import { readGlobalCss } from './global-css';
import { readOutsideModules } from './outside-modules';
import { parseCode } from './parse-code';
import { Parser } from './parser';
import { Preprocessing } from './preprocess/preprocessing';
import { unscopedStyles } from './unscoped-styles';

/** How many preprocessors run at once. */
const CONCURRENCY = 4;

/**
 * Finds and parses the app's files. Parsing never waits: it notes what it needs from a preprocessor
 * or the bundler, and runs again when the answers are there, until it needs nothing new.
 */
export async function readApp(settings: Settings, diagnostics: Diagnostic[]): Promise<App> {
  const preprocessing = new Preprocessing();
  await settings.resolver.askAgain();
  await preprocessing.followHost(settings, diagnostics);
  const { jsx } = settings.host;
  const layout = jsx && (await findModules(jsx, settings, diagnostics));
  const atOnce = settings.options.maxConcurrentCompiles ?? CONCURRENCY;

  try {
    for (;;) {
      const found: Diagnostic[] = [];
      const app = parseApp(loadProject(settings, found, layout), found, preprocessing);
      const hasAsked = await settings.resolver.settle();
      if ((await preprocessing.settle(atOnce)) || hasAsked) continue;

      for (const one of found.concat(preprocessing.skippedFor(app.stylesheets.values())))
        diagnostics.push(one);
      return app;
    }
  } finally {
    await preprocessing.stopTools();
  }
}

/** Parses every file of the project. A broken one is reported, and the rest are still read. */
export function parseApp(
  project: Project,
  diagnostics: Diagnostic[],
  preprocessing = new Preprocessing(),
): App {
  const { layout } = project;
  const parser = new Parser(project, preprocessing);
  const views = new Map(layout.packages?.map((one) => [one.root, settingsFor(one, project)]));
  const owned = groupBy(layout.units, (unit) =>
    project.dialects.find((one) => one.owns(unit, views.get(unit.package?.root ?? '') ?? project)),
  );
  const dialects = new Map(
    project.dialects
      .filter((dialect) => owned.has(dialect) || dialect.name === project.options.dialect)
      .map((dialect) => [dialect, dialect.read(owned.get(dialect) ?? [], parser, diagnostics)]),
  );
  const read = new Map([...dialects.values()].flatMap((facts) => [...facts.units]));
  const units = new Map(layout.units.map((unit) => [unit, read.get(unit)!]));

  const all = [
    ...units.values(),
    ...layout.looseFiles.map((file) => parseCode([file], undefined, parser, diagnostics)),
  ];
  const app = {
    project,
    units,
    dialects,
    templates: all.flatMap(({ template }) => template ?? []),
    scripts: all.flatMap(({ scripts }) => scripts),
    stylesheets: parser.stylesheets,
  };
  const globalCss = readGlobalCss(app, parser, diagnostics);
  const outside = readOutsideModules(app.scripts, parser);
  diagnostics.push(...unscopedStyles({ ...app, outside }));
  return { ...app, globalCss, outside };
}
