import type * as t from '@babel/types';
import type { ScriptFacts } from './facts';
import { importedNameOf } from './requests';
import { stringOf } from './strings';

const COMPILERS = /^(hbs|precompileTemplate|compileTemplate)$/;
const COMPILER_PACKAGES = /htmlbars|^@ember\/template-compil/;

/** The text in ``hbs`…` ``, `precompileTemplate('…')` or Ember's `template('…')`. */
export function inlineTemplateIn(
  node: t.Node,
  bindings: ScriptFacts['bindings'],
): string | undefined {
  const [callee, text] =
    node.type === 'TaggedTemplateExpression'
      ? [node.tag, node.quasi]
      : node.type === 'CallExpression'
        ? [node.callee, node.arguments[0]]
        : [];
  if (!callee || !text) return undefined;
  const link = callee.type === 'Identifier' ? bindings.get(callee.name) : undefined;
  const isCompiler =
    COMPILERS.test(importedNameOf(callee, bindings) ?? '') ||
    (typeof link === 'object' && COMPILER_PACKAGES.test(link.request));
  return isCompiler ? stringOf(text)?.join('') : undefined;
}
