import type * as t from '@babel/types';
import type { ScriptFacts } from '../../../parse/script/facts';
import type { ScriptTree } from '../../../parse/script/read-script';
import { emptyTemplate, type TemplateFacts } from '../../../parse/template/facts';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../../shared/diagnostics/source-file';
import { isBlockName } from '../detect';
import { followBlockImports } from './block-imports';
import type { JsxFacts } from './facts';
import { plainClassesIn } from './plain-classes';
import { readUses } from './uses';

/** What only this dialect reads in a module. */
interface ModuleFacts {
  plainClasses: string[];
  /** Only a module that imports a block has these. */
  styled?: { template: TemplateFacts; jsx: JsxFacts };
}

export const moduleFacts = new WeakMap<ScriptFacts, ModuleFacts>();

/** Reads how a module names styles, and adds its mistakes to the `script`'s. */
export function readModule(parsed: ScriptTree, script: ScriptFacts, source: SourceFile): void {
  const facts: ModuleFacts = { plainClasses: plainClassesIn(parsed.program) };
  moduleFacts.set(script, facts);
  const blocks = script.imports.filter(
    ({ request, isOnlyTypes }) => !isOnlyTypes && isBlockName(request),
  );
  if (blocks.length === 0) return;

  const mistake = redeclarationIn(parsed);
  if (mistake) return void (script.problems = [mistake]);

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
  facts.styled = { template, jsx: { imports: followed.imports, uses } };
}

/** The parser goes on past these, but names can't be followed through them. */
function redeclarationIn({ errors }: ScriptTree): Problem | undefined {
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
