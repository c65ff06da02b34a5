import type { Edit } from '../../compile/program';
import type { CompileContext } from '../../dialect';
import { baseScriptsOf, isClassic } from '../../graph/wrappers';
import type { App, Parsed } from '../../parse/app';
import type { ScriptFacts } from '../../parse/script/facts';
import type { TemplateFacts } from '../../parse/template/facts';
import { parseTemplate } from '../../parse/template/syntax/parse';
import { partsOf, type Expression, type Statement } from '../../parse/template/syntax/tree';
import type { Files } from '../../project/files';
import type { Unit } from '../../project/layout';
import { Package } from '../../project/packages';
import { browserCode } from '../../shared/browser-code';
import type { SourceFile, Span } from '../../shared/diagnostics/source-file';

/** Gives a component's or route's class, if it has a stylesheet. */
export type NamespaceOf = (unit: Unit) => string | undefined;

const PASSES_DEFAULT_ON = /^export\s*\{\s*default\s*\}\s*from\b/;

function replacing(source: SourceFile, { start, end }: Span, text: string): Edit {
  return { file: source.path, start, end, code: [text], keepsLines: true };
}

export function inserting(source: SourceFile, at: number, text: string): Edit {
  return { file: source.path, start: at, end: at, code: [text] };
}

/** Gives a classic component `styleNamespace`, and its element that class. */
export function componentEdits(
  unit: Unit,
  namespaceOf: NamespaceOf,
  context: CompileContext,
): Edit[] {
  const { app, graph, addedFiles } = context;
  const namespace = namespaceOf(unit);
  const { scripts } = app.units.get(unit)!;
  if (namespace && scripts.length === 0 && isMadeClassic(unit, app.project.files)) {
    const code = `export default Component${extension(namespace)};`;
    addedFiles.set(unit.newScript!, `import Component from '@ember/component';\n\n${code}\n`);
  }

  // A subclass doesn't inherit the class of its base, so it is given an empty one.
  const needsOwn = (bases: Parsed<ScriptFacts>[]): boolean =>
    !!namespace || bases.some(({ owner }) => owner && namespaceOf(owner));
  const added = extension(namespace ?? '');
  const ifClassic = `((Base) => (Base.extend ? Base${added} : Base))`;

  return scripts.flatMap((script): Edit | Edit[] => {
    const { source, facts } = script;
    const span = facts.component?.baseSpan;
    if (span) {
      const lineage = baseScriptsOf(script, graph.modules);
      const classes = lineage.flatMap((one) => one.facts.component ?? []);
      if (!needsOwn(lineage) || classes.at(-1)!.base?.startsWith('@glimmer/')) return [];
      if (isClassic(classes)) return inserting(source, span.end, added);
      // Only the running app knows what kind an addon's component is.
      return [inserting(source, span.start, `${ifClassic}(`), inserting(source, span.end, ')')];
    }

    const passedOn = facts.imports.find(({ start, end }) =>
      PASSES_DEFAULT_ON.test(source.text.slice(start, end)),
    );
    const base = passedOn && graph.modules.find(passedOn.request, source.path)?.script;
    if (!passedOn || !needsOwn(base ? baseScriptsOf(base, graph.modules) : [])) return [];
    const request = JSON.stringify(passedOn.request);
    const code = `import stylegraph$Base from ${request}; export default ${ifClassic}(stylegraph$Base);`;
    return replacing(source, passedOn, code);
  });
}

/** `Component` → `Component.extend({ styleNamespace: 'N', … })`, which adds the class to its element. */
function extension(namespace: string): string {
  const name = JSON.stringify(namespace);
  const isWanted = `this.styleNamespace && this.tagName !== '' && this.classNames.indexOf(this.styleNamespace) < 0`;
  const add = `if (${isWanted}) this.classNames = this.classNames.concat(this.styleNamespace);`;
  return `.extend({ styleNamespace: ${name}, componentCssClassName: ${name}, init() { this._super(...arguments); ${add} } })`;
}

/** Before Ember 3.13, ember-component-css made a classic component of a template that had no script. */
function isMadeClassic({ template = '' }: Unit, files: Files): boolean {
  const app = new Package(files);
  const version = app.dependency('ember-source')?.manifest.version ?? app.ranges['ember-source'];
  return (
    /\/templates\/|\/template\.hbs$/.test(template) &&
    /^\D*(2|3\.(\d|1[0-2]))\./.test(version ?? '')
  );
}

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

export const POD_NAMES = 'ember-component-css/pod-names';

/** `import names from 'ember-component-css/pod-names'` → `const names = { "card": "N" }` */
export function podNamesEdits(
  { source, facts }: Parsed<ScriptFacts>,
  table: Record<string, string>,
): Edit[] {
  const written = facts.imports.find(({ request }) => request === POD_NAMES);
  if (!written) return [];
  const code = [...facts.bindings]
    .filter(([, link]) => typeof link === 'object' && link.request === POD_NAMES)
    .map(([local]) => `const ${local} = ${JSON.stringify(table)};`);
  return [replacing(source, written, code.join(' '))];
}
