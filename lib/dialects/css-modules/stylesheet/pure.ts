// In pure mode, a module may style only what one of its local classes or ids is part of.

import type { AtRule, ChildNode, Container, Rule } from 'postcss';
import { Refusal } from '../../../shared/diagnostics/diagnostic';

const [IGNORE, NO_CHECK] = ['cssmodules-pure-ignore', 'cssmodules-pure-no-check'];

/** Throws a `Refusal` for a rule, `@scope` or `@keyframes` that has no local name, unless it is let off. */
export function refuseImpure(node: Rule | AtRule): void {
  if (node.type === 'rule' && node.nodes.length > 0 && !hasDeclarations(node)) return;
  const comments = [
    [NO_CHECK, node.root().first, 'next'],
    [IGNORE, node.prev(), 'prev'],
  ] as const;
  for (const [marker, start, way] of comments)
    for (let one: ChildNode | undefined = start; one?.type === 'comment'; one = one[way]())
      if (one.text.startsWith(marker)) return;

  const written = node.type === 'rule' ? node.selector : `@${node.name} ${node.params}`;
  throw new Refusal(
    `\`${written.replace(/\s+/g, ' ')}\` is not pure: in pure mode, each selector and \`@keyframes\` needs a local name.`,
    `Add one, move this to a global stylesheet, or put \`/* ${IGNORE} */\` before it.`,
  );
}

/** A nested rule answers for its own. */
function hasDeclarations({ nodes }: Container): boolean {
  return (
    !nodes ||
    nodes.some((one) => one.type === 'decl' || (one.type === 'atrule' && hasDeclarations(one)))
  );
}
