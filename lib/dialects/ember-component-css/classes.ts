import type { GeneratedEdit } from '../../compile/program';
import type { CompileContext } from '../../dialect';
import { baseScriptsOf, isClassic } from '../../graph/wrappers';
import type { App, UnitFacts } from '../../parse/app';
import { parseTemplate } from '../../parse/template/syntax/parse';
import { partsOf, type Expression, type Statement } from '../../parse/template/syntax/tree';
import type { Unit } from '../../project/layout';
import { browserCode } from '../../shared/browser-code';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { componentCssOptionsOf } from './options';

const PROPERTY = /^(styleNamespace|componentCssClassName)$/;
export const POD_NAMES = 'ember-component-css/pod-names';

/** The edits that give components and routes their classes, and `styleNamespace` its value. */
export function namespaceEdits(
  namespaceOf: (unit: Unit) => string | undefined,
  table: Record<string, string>,
  { app, graph, addedFiles }: CompileContext,
): [SourceFile, GeneratedEdit][] {
  const patchesComponents = componentCssOptionsOf(app.project).patchClassicComponent ?? true;
  const edits: [SourceFile, GeneratedEdit][] = [];

  for (const [unit, { template, scripts }] of app.units) {
    const namespace = namespaceOf(unit);
    if (unit.kind === 'route') {
      if (namespace) edits.push(...inRoute(namespace, template, scripts));
      continue;
    }
    if (unit.kind !== 'component' || !patchesComponents) continue;

    const script = scripts.find(({ facts }) => facts.component?.baseEnd);
    const lineage = script ? baseScriptsOf(script, graph.modules) : [];
    // A subclass doesn't inherit the class of its base.
    const needsOwn = namespace || lineage.slice(1).some(({ owner }) => owner && namespaceOf(owner));
    if (script && needsOwn && isClassic(lineage.flatMap(({ facts }) => facts.component ?? []))) {
      const at = script.facts.component!.baseEnd!;
      edits.push([script.source, { start: at, end: at, code: [extension(namespace ?? '')] }]);
    }
    // ember-component-css makes a classic component of a template that Ember looks up by itself.
    if (
      namespace &&
      scripts.length === 0 &&
      /\/templates\/|\/template\.hbs$/.test(unit.template ?? '')
    )
      addedFiles.set(
        unit.newScript!,
        `import Component from '@ember/component';\n\nexport default Component${extension(namespace)};\n`,
      );
  }

  for (const { source, facts } of app.scripts) {
    for (const { request, start, end } of facts.imports) {
      const [local] =
        [...facts.bindings].find(
          ([, link]) => typeof link === 'object' && link.request === request,
        ) ?? [];
      if (request === POD_NAMES && local)
        edits.push([
          source,
          { start, end, code: [`const ${local} = ${JSON.stringify(table)};`], keepsLines: true },
        ]);
    }
  }
  return [...edits, ...inApplication(table, app)];
}

/** `Component` → `Component.extend({ styleNamespace: 'N', … })`, which adds the class to its element. */
function extension(namespace: string): string {
  const add = `if (this.styleNamespace && this.tagName !== '' && this.classNames.indexOf(this.styleNamespace) < 0) this.classNames = this.classNames.concat(this.styleNamespace);`;
  const name = JSON.stringify(namespace);
  return `.extend({ styleNamespace: ${name}, componentCssClassName: ${name}, init() { this._super(...arguments); ${add} } })`;
}

/** `{{this.styleNamespace}}` → `{{"N"}}`, and the same in the controller. */
function inRoute(
  namespace: string,
  template: UnitFacts['template'],
  scripts: UnitFacts['scripts'],
): [SourceFile, GeneratedEdit][] {
  const edits: [SourceFile, GeneratedEdit][] = [];
  const replace = (source: SourceFile, start: number, end: number): unknown =>
    edits.push([source, { start, end, code: [JSON.stringify(namespace)] }]);
  const visit = (node: Statement | Expression): void => {
    const names =
      node.type === 'PathExpression'
        ? [node.head, ...node.tail].filter((name) => name !== 'this' && name !== '@controller')
        : [];
    if (names.length === 1 && PROPERTY.test(names[0]!) && 'end' in node)
      replace(template!.source, node.start, node.end);
    partsOf(node).forEach(visit);
  };
  for (const section of template?.source.text.includes('styleNamespace')
    ? template.facts.sections
    : []) {
    const parsed = parseTemplate(template!.source, section);
    if (!('code' in parsed)) parsed.forEach(visit);
  }
  for (const { source } of scripts.filter(
    (one) => /controller/.test(one.source.path) && one.source.path !== template?.source.path,
  ))
    for (const { 0: text, index } of source.text.matchAll(
      /\bthis\.(styleNamespace\b(?!\s*=[^=])|get\(['"]styleNamespace['"]\))/g,
    ))
      replace(source, index, index + text.length);
  return edits;
}

/** Only the running app knows which routes are active, so its own script gets the code for that. */
function inApplication(
  table: Record<string, string>,
  { templates, scripts }: App,
): [SourceFile, GeneratedEdit][] {
  const isRead = [...templates, ...scripts].some(({ source }) =>
    source.text.includes('routeStyleNamespaceClassSet'),
  );
  const source = scripts.find((one) => /^[^/]+\/(app|main)\.[jt]s$/.test(one.source.path))?.source;
  if (!isRead || !source) return [];
  const code = browserCode('component-css/route-classes')
    .replace(/\b(getOwner|Router|followRouteClasses)\b/g, 'stylegraph$$$1')
    .replace('{ stylegraph$getOwner }', '{ getOwner as stylegraph$$getOwner }');
  const end = source.text.length;
  return [
    [
      source,
      {
        start: end,
        end,
        code: [`\n${code}\nstylegraph$followRouteClasses(${JSON.stringify(table)});\n`],
      },
    ],
  ];
}
