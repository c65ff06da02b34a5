import type * as t from '@babel/types';
import { splitClasses } from '../facts/class-list';
import type { ScriptFacts } from '../facts/script';
import { literalText, nameOf, spanOf } from './syntax';

/** Notes the imports from our package, and gives the local names of `scopedClass`. */
export function readBuildTimeImports(program: t.Program, facts: ScriptFacts): Set<string> {
  const names = new Set<string>();
  for (const statement of program.body) {
    if (statement.type !== 'ImportDeclaration') continue;
    if (!/^ember-(stylegraph|scoped-css)$/.test(statement.source.value)) continue;
    facts.buildTimeImports.push(spanOf(statement));
    for (const specifier of statement.specifiers) {
      if (specifier.type === 'ImportSpecifier' && nameOf(specifier.imported) === 'scopedClass') {
        names.add(specifier.local.name);
      } else {
        facts.problems.push({
          code: 'invalid-scoped-class',
          message: 'ember-stylegraph gives app code only `scopedClass`.',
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
