import traverse, { type Binding, type NodePath, type Scope } from '@babel/traverse';
import type * as t from '@babel/types';
import { importedName } from '../../../parse/script/module-links';
import { isOnlyTypes } from '../../../parse/script/requests';
import { spanOf } from '../../../parse/script/syntax';
import type { Span } from '../../../shared/diagnostics/source-file';
import { isBlockName } from '../detect';
import type { BlockImport } from './facts';
import { Escape, Trails } from './trails';

export interface FollowedImports {
  imports: BlockImport[];
  trails: Trails;
  /** The imports that nothing needs once the styles are classes. */
  spent: Span[];
}

/** Finds a module's blocks, and follows every mention of them. */
export function followBlockImports(file: t.File): FollowedImports {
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
      const message = `\`${name}\` is the name of a block in this module.`;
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
