import type { Edit } from '../../../compile/program';
import type { CompileContext } from '../../../dialect';
import { baseScriptsOf, isClassic } from '../../../graph/wrappers';
import type { Parsed } from '../../../parse/app';
import type { ScriptFacts } from '../../../parse/script/facts';
import type { Files } from '../../../project/files';
import type { Unit } from '../../../project/layout';
import { Package } from '../../../project/packages';
import { inserting, replacing, type NamespaceOf } from './edit';

const PASSES_DEFAULT_ON = /^export\s*\{\s*default\s*\}\s*from\b/;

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
