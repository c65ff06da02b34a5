import type * as t from '@babel/types';
import type { ScriptFacts } from '../../../parse/script/facts';
import {
  parseScript,
  readParsedScript,
  type ParsedScript,
} from '../../../parse/script/read-script';
import { emptyTemplate, type TemplateFacts } from '../../../parse/template/facts';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { isBlockName } from '../detect';
import { followBlockImports } from './block-imports';
import type { JsxFacts } from './facts';
import { readImports } from './imports';
import { plainClassesIn } from './plain-classes';
import { readUses } from './uses';

export interface ModuleFacts {
  script: ScriptFacts;
  /** Only a module that imports a block has these. */
  styled?: { template: TemplateFacts; jsx: JsxFacts };
}

/** Parses a module of a JSX app, once, into plain facts. */
export function readModule(source: SourceFile): ModuleFacts {
  const parsed = parseScript(source);
  const script = readParsedScript(parsed, source);
  if (parsed instanceof Error || !script.isRead) return unread(script);

  const imports = readImports(parsed.program, script);
  script.imports = imports;
  script.plainClasses = plainClassesIn(parsed.program);
  const blocks = imports.filter(({ request }) => isBlockName(request));
  if (blocks.length === 0) return { script };
  const mistake = redeclarationIn(parsed);
  if (mistake) return { script: { ...script, problems: [mistake] } };

  const followed = followBlockImports(parsed as t.File);
  const { uses, tags } = readUses(parsed.program, source.text, followed.trails);
  script.buildTimeImports.push(...followed.spent);
  for (const { node, message, fix } of followed.trails.escapes)
    script.problems.push({ code: 'invalid-style', message, fix, offset: node.start! });
  for (const { start } of blocks.filter(
    ({ start }) => !followed.spent.some((one) => one.start === start),
  )) {
    script.problems.push({
      code: 'invalid-style',
      message: "A block is gone at run time, so it can't be required, loaded later or passed on.",
      fix: "Write `import tabs from './tabs.block.css'` in each module that uses it.",
      offset: start,
    });
  }
  const template = { ...emptyTemplate(), tags };
  return { script, styled: { template, jsx: { imports: followed.imports, uses } } };
}

/** Guessing will do for any module but one whose styles have to be rewritten. */
function unread(script: ScriptFacts): ModuleFacts {
  const hasBlocks = script.imports.some(({ request }) => isBlockName(request));
  const problems = script.problems.map((problem): Problem =>
    hasBlocks ? { ...problem, code: 'template-syntax', fix: 'Mend the syntax.' } : problem,
  );
  return { script: { ...script, problems } };
}

/** The parser goes on past these, but names can't be followed through them. */
function redeclarationIn({ errors }: Exclude<ParsedScript, Error>): Problem | undefined {
  const error = errors?.find(({ reasonCode }) => reasonCode === 'VarRedeclaration');
  if (!error) return undefined;
  const message = error.message.replace(/ \(\d+:\d+\)$/, '').replaceAll("'", '`');
  return {
    code: 'invalid-style',
    message,
    fix: 'Give one of them another name.',
    offset: error.pos,
  };
}
