import { type Diagnostic, diagnose, type Problem } from '../diagnostics/diagnostic';
import { hasTemplateTags, isScript } from '../project/file-kinds';
import type { Unit } from '../project/layout';
import { readScript } from '../script/read-script';
import { unique } from '../support/collections';
import { readTemplate } from '../template/read-template';
import type { Parsed, UnitFacts } from './app';
import type { Parser } from './parser';
import { readTemplateTags } from './template-tags';

export type Code = Pick<UnitFacts, 'template' | 'scripts'>;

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
): Code {
  const code: Code = { template: undefined, scripts: [] };
  const reported = <Facts extends { problems: Problem[] }>({
    source,
    facts,
  }: Parsed<Facts>): Parsed<Facts> => {
    for (const problem of facts.problems) diagnostics.push(diagnose(source, problem));
    return parser.own(source, facts, owner);
  };
  for (const file of files) {
    if (hasTemplateTags(file)) {
      const { source, facts } = parser.parse(file, readTemplateTags, diagnostics);
      code.template ??= reported({ source, facts: facts.template });
      code.scripts.push(reported({ source, facts: facts.script }));
    } else if (isScript(file)) {
      code.scripts.push(reported(parser.parse(file, readScript, diagnostics)));
    } else {
      code.template = reported(parser.parse(file, read, diagnostics));
    }
  }
  return code;
}
