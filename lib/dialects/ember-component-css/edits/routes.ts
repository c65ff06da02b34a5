import type { Edit } from '../../../compile/program';
import type { App, Parsed } from '../../../parse/app';
import type { TemplateFacts } from '../../../parse/template/facts';
import { parseTemplate } from '../../../parse/template/syntax/parse';
import { partsOf, type Expression, type Statement } from '../../../parse/template/syntax/tree';
import { browserCode } from '../../../shared/browser-code';
import { inserting, replacing } from './edit';

/** `{{this.styleNamespace}}` → `{{"N"}}` */
export function routeTemplateEdits(
  { source, facts }: Parsed<TemplateFacts>,
  namespace: string,
): Edit[] {
  if (!source.text.includes('styleNamespace')) return [];
  const editsIn = (node: Statement | Expression): Edit[] =>
    node.type === 'PathExpression' &&
    /^((this|@controller)\.)?styleNamespace$/.test(source.text.slice(node.start, node.end))
      ? [replacing(source, node, JSON.stringify(namespace))]
      : partsOf(node).flatMap(editsIn);
  return facts.sections.flatMap((section) => {
    const parsed = parseTemplate(source, section);
    return 'code' in parsed ? [] : parsed.flatMap(editsIn);
  });
}

/** Only the running app knows which routes are active, so its own script gets the code for that. */
export function followRoutes(table: Record<string, string>, { templates, scripts }: App): Edit[] {
  const isRead =
    [...templates, ...scripts].some(({ source }) =>
      source.text.includes('routeStyleNamespaceClassSet'),
    ) ||
    scripts.some(
      ({ source, owner }) => owner?.kind !== 'component' && source.text.includes('styleNamespace'),
    );
  const main = scripts.find(({ source }) => /^[^/]+\/(app|main)\.[jt]s$/.test(source.path))?.source;
  if (!isRead || !main) return [];

  // Its names must not clash with those of the script.
  const code = browserCode('component-css/route-classes')
    .replace(/\b(getOwner|Router|followRouteClasses)\b/g, (name) => `stylegraph$${name}`)
    .replace('import { ', 'import { getOwner as ');
  const call = `stylegraph$followRouteClasses(${JSON.stringify(table)});`;
  return [inserting(main, main.text.length, `\n${code}\n${call}\n`)];
}
