import traverse, { type Binding, type NodePath, type Scope } from '@babel/traverse';
import type * as t from '@babel/types';
import type { ScriptFacts } from '../../../parse/script/facts';
import { importedName } from '../../../parse/script/module-links';
import type { ScriptTree } from '../../../parse/script/read-script';
import { isOnlyTypes } from '../../../parse/script/requests';
import { spanOf } from '../../../parse/script/syntax';
import { emptyTemplate, type TemplateFacts } from '../../../parse/template/facts';
import type { Problem } from '../../../shared/diagnostics/diagnostic';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';
import { isBlockName } from '../detect';
import type { BlockImport, JsxFacts } from './facts';
import { plainClassesIn } from './plain-classes';
import { Escape, Trails } from './trails';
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
      message:
        "A block exists only at build time, so you can't use it with `require()`, `import()` or a re-export.",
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

export interface FollowedImports {
  imports: BlockImport[];
  trails: Trails;
  /** The imports that nothing needs once the styles are classes. */
  spent: Span[];
}

/** Finds a module's blocks, and follows every mention of them. */
function followBlockImports(file: t.File): FollowedImports {
  const declarations = file.program.body
    .filter((node) => node.type === 'ImportDeclaration')
    .filter((node) => !isOnlyTypes(node));
  const ofBlocks = declarations.filter(({ source }) => isBlockName(source.value));
  const imports = ofBlocks.map(({ source, specifiers }): BlockImport => ({
    request: source.value,
    offset: source.start!,
    names: specifiers
      .filter((one) => !isOnlyTypes(one))
      .map((one) => [one.local.name, importedName(one).replace('*', 'default')]),
  }));

  const [top, ...inner] = scopesOf(file) as [Scope, ...Scope[]];
  const ofObjStr = declarations.filter(({ source }) => source.value === 'obj-str');
  const bindingsOf = ({ specifiers }: t.ImportDeclaration): Binding[] =>
    specifiers.flatMap(({ local }) => top.getBinding(local.name) ?? []);
  const objStrCalls = (node: t.ImportDeclaration): t.Node[] =>
    bindingsOf(node).flatMap(({ referencePaths }) => referencePaths.map(callOf));
  const calls = new Set(ofObjStr.flatMap(objStrCalls));
  const trails = new Trails(({ node }) => node.type === 'CallExpression' && calls.has(node));

  for (const [name] of imports.flatMap(({ names }) => names)) {
    const binding = top.getBinding(name)!;
    const others = [top, ...inner]
      .map((scope) => scope.getOwnBinding(name)?.path)
      .filter((path) => path && !/^Import/.test(path.type));
    for (const { node } of others as NodePath[]) {
      const message = `\`${name}\` is already the name of a block in this module.`;
      trails.escapes.push(new Escape(node, message, 'Give one of them another name.'));
    }
    trails.fromBlock(binding);
  }
  const unneeded = ofObjStr.filter((node) =>
    objStrCalls(node).every((call) => trails.styled.has(call)),
  );
  return { imports, trails, spent: [...ofBlocks, ...unneeded].map(spanOf) };
}

function callOf({ key, parent, node }: NodePath): t.Node {
  return key === 'callee' ? parent : node;
}

/** The module's own comes first. */
function scopesOf(file: t.File): Scope[] {
  const scopes = new Set<Scope>();
  traverse(file, { Scopable: ({ scope }) => void scopes.add(scope) });
  return [...scopes];
}
