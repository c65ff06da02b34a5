import { hasTemplateTags, isModule, isScript } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import type { Settings } from '../project/project';
import { unique } from '../shared/collections';
import { diagnose, type Diagnostic, type Problem } from '../shared/diagnostics/diagnostic';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Parsed, UnitFacts } from './app';
import type { Parser } from './parser';
import type { ScriptFacts } from './script/facts';
import { readInline, withInlineTemplates } from './script/inline-templates';
import { guessFromText, readScript } from './script/read-script';
import { readTemplateTags, type TemplateTagFacts } from './template-tags';
import type { TemplateFacts } from './template/facts';
import { readTemplate } from './template/read-template';
import { guessTemplate, harmlessError } from './template/unread-template';

export type ParsedCode = Pick<UnitFacts, 'template' | 'scripts'>;

export function filesOf({ template, scripts }: Unit): readonly string[] {
  return template ? unique([template, ...scripts]) : scripts;
}

/** Parses templates and scripts, and reports their mistakes. */
export function parseCode(
  files: readonly string[],
  owner: Unit | undefined,
  parser: Parser,
  diagnostics: Diagnostic[],
  read = readTemplate,
): ParsedCode {
  const { project } = parser;
  if (owner) parser.countUnit();
  const code: ParsedCode = { template: undefined, scripts: [] };
  const reported = <Facts extends { problems: Problem[] }>({
    source,
    facts,
  }: Parsed<Facts>): Parsed<Facts> => {
    for (const problem of facts.problems) diagnostics.push(diagnose(source, problem));
    return parser.own(source, facts, owner);
  };
  const orGuessed = ({ source, facts }: Parsed<TemplateFacts>): Parsed<TemplateFacts> => {
    const error = harmlessError(facts, source, owner);
    if (!error) return { source, facts };
    const guess = (): TemplateFacts => guessTemplate(source, error);
    return { source, facts: project.memo.recall('guess', facts, [], guess) };
  };
  for (const file of files) {
    if (hasTemplateTags(file)) {
      const { source, facts } = parser.parse(
        file,
        (one) => readWholeTemplateTags(one, project),
        diagnostics,
      );
      // A file with no `<template>` may still have a syntax error to report.
      const template = reported(orGuessed({ source, facts: facts.template }));
      if (!owner || file === owner.template) code.template = template;
      code.scripts.push(reported({ source, facts: facts.script }));
    } else if (isScript(file) || isModule(file)) {
      const source = project.files.read(file, diagnostics);
      const facts = scriptFactsOf(source, project);
      code.scripts.push(reported({ source, facts }));
      // A test may have its templates in strings.
      if (file === owner?.template && !project.host.jsx)
        code.template = reported(parser.parse(file, (one) => readInline(one, facts), diagnostics));
    } else {
      code.template = reported(orGuessed(parser.parse(file, read, diagnostics)));
    }
  }
  return code;
}

/** A script, or the script of a template tag's file, for a dialect that doesn't own it. Nothing is reported. */
export function peekAtScript(file: string, parser: Parser): Parsed<ScriptFacts> {
  const { project } = parser;
  if (hasTemplateTags(file)) {
    const { source, facts } = parser.parse(file, (one) => readWholeTemplateTags(one, project), []);
    return { source, facts: facts.script };
  }
  const source = project.files.read(file, []);
  return { source, facts: scriptFactsOf(source, project) };
}

/** A script's facts, which are read once for as long as its text stays the same. */
export function scriptFactsOf(source: SourceFile, settings: Settings): ScriptFacts {
  return settings.files.memo.recall('script', source.path, [source.text], () =>
    withInlineTemplates(readScript(source, settings), source),
  );
}

function readWholeTemplateTags(source: SourceFile, settings: Settings): TemplateTagFacts {
  const { script, template } = readTemplateTags(source, settings);
  // With no sections, the file as a whole didn't parse, and the template's problem says so.
  const isBroken = template.sections.length === 0 && template.problems.length > 0;
  return {
    template,
    script: isBroken
      ? { ...guessFromText(source, new Error()), problems: [] }
      : withInlineTemplates(script, source),
  };
}
