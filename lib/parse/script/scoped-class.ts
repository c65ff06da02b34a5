import type * as t from '@babel/types';
import type { Dialect } from '../../dialect';
import { splitClasses } from '../class-list';
import type { ScriptFacts } from './facts';
import { importedName } from './module-links';
import { literalText, spanOf } from './syntax';

/** The name under which a module exports `scopedClass`, if it does. */
export function scopedClassExportOf(
  request: string,
  dialects: readonly Dialect[],
): string | undefined {
  if (request === 'ember-stylegraph') return 'scopedClass';
  return dialects.map(({ replaces }) => replaces?.scopedClassExportOf?.(request)).find(Boolean);
}

/** Notes the imports of `scopedClass`, and gives its local names. */
export function readBuildTimeImports(
  program: t.Program,
  facts: ScriptFacts,
  dialects: readonly Dialect[],
): Set<string> {
  const names = new Set<string>();
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration' || statement.importKind === 'type') continue;
    const exported = scopedClassExportOf(statement.source.value, dialects);
    if (exported === undefined) continue;
    facts.buildTimeImports.push(spanOf(statement));
    for (const specifier of statement.specifiers) {
      if (importedName(specifier) === exported) {
        names.add(specifier.local.name);
      } else {
        facts.problems.push({
          code: 'invalid-scoped-class',
          message: 'App code can import only `scopedClass` from ember-stylegraph.',
          fix: `Write \`import { scopedClass } from 'ember-stylegraph'\`.`,
          offset: specifier.start!,
        });
      }
    }
  }
  return names;
}

/** Reads `node` if it is a use of `scopedClass`, and says whether it was. */
export function readScopedClass(node: t.Node, names: Set<string>, facts: ScriptFacts): boolean {
  const callee = node.type === 'CallExpression' ? node.callee : node;
  if (callee.type !== 'Identifier' || !names.has(callee.name)) return false;

  const texts = node.type === 'CallExpression' ? node.arguments.map(literalText) : [];
  if (texts.length > 0 && texts.every((text) => text !== undefined)) {
    facts.scopedClasses.push({ ...spanOf(node), names: texts.flatMap(splitClasses) });
  } else {
    facts.problems.push({
      code: 'invalid-scoped-class',
      message:
        '`scopedClass` is replaced at build time, so it must be called with literal strings.',
      fix: `Move the condition outside: \`on ? scopedClass('a') : scopedClass('b')\`.`,
      offset: node.start!,
    });
  }
  return true;
}
