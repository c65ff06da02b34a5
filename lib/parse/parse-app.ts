import { type Diagnostic, diagnose, type Problem } from '../diagnostics/diagnostic';
import type { SourceFile } from '../diagnostics/source-file';
import type { App, Parsed, UnitFacts } from '../facts/app';
import { isScript, isTemplate } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import type { Project } from '../project/project';
import { readScript } from '../script/read-script';
import { readTemplate } from '../template/read-template';
import { readGlobalCss } from './global-css';
import { loadStylesheet } from './load-stylesheet';
import { type ParseCache, Parser } from './parser';

/** Parses every file of the project. A broken one is reported, and the rest are still read. */
export function parseApp(project: Project, cache: ParseCache, diagnostics: Diagnostic[]): App {
  const parser = new Parser(project.files, cache);
  const templates: App['templates'] = [];
  const scripts: App['scripts'] = [];
  const stylesheets = new Map<string, SourceFile>();

  const parsingInto =
    <Facts extends { problems: Problem[] }>(all: Parsed<Facts>[], read: (s: SourceFile) => Facts) =>
    (file: string, owner?: Unit): Parsed<Facts> => {
      const parsed = { ...parser.parse(file, read, diagnostics), owner };
      diagnostics.push(...parsed.facts.problems.map((problem) => diagnose(parsed.source, problem)));
      all.push(parsed);
      return parsed;
    };
  const template = parsingInto(templates, readTemplate);
  const script = parsingInto(scripts, readScript);

  const units = new Map<Unit, UnitFacts>();
  for (const unit of project.layout.units) {
    units.set(unit, {
      template: unit.template === undefined ? undefined : template(unit.template, unit),
      scripts: unit.scripts.map((file) => script(file, unit)),
      styles: unit.stylesheet
        ? loadStylesheet(unit.stylesheet, parser, stylesheets, diagnostics)
        : [],
    });
  }
  for (const file of project.layout.looseFiles) {
    if (isTemplate(file)) template(file);
    else if (isScript(file)) script(file);
  }

  const globalCss = readGlobalCss(project, scripts, parser);
  return { project, units, templates, scripts, stylesheets, globalCss };
}
