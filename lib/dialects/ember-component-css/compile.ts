import type { Edit, Sheet } from '../../compile/program';
import { looseOutline } from '../../compile/sites';
import type { CompileContext, Compiled } from '../../dialect';
import { resolveCallee } from '../../graph/names';
import type { App } from '../../parse/app';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { withPlainScope } from '../../parse/stylesheet/selector-context';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import { groupBy, runsOf } from '../../shared/collections';
import { isRule, mapSelectors } from '../../shared/css/items';
import { allParts, mapParts, type Part } from '../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import {
  componentEdits,
  followRoutes,
  POD_NAMES,
  podNamesEdits,
  routeTemplateEdits,
  type NamespaceOf,
} from './edits';
import { componentCssOptionsOf } from './options';
import { namespaceIn, type Pod } from './pods';
import type { PodFacts } from './read';

const EXTRAS = /^[^/]+\/mixins\/style-namespacing-extras\.[jt]s$/;

/** Nothing is renamed. A rule that needs a pod's class can load with the routes that reach that pod. */
export function compilePods({ pods, items }: PodFacts, context: CompileContext): Compiled {
  const { app, addedFiles, diagnostics } = context;
  const { layout } = app.project;
  const { namespacing = true } = componentCssOptionsOf(app.project);
  const table = Object.fromEntries(
    namespacing ? pods.map(({ name, namespace }) => [name, namespace]) : [],
  );
  const namespaceOf: NamespaceOf = (unit) =>
    unit.kind !== 'helper' && !unit.package && Object.hasOwn(table, unit.name)
      ? table[unit.name]
      : undefined;

  // The main stylesheet of these languages stays the host's, and still imports this.
  for (const language of pods.map(({ file }) => extensionOf(file)))
    if (/less|styl/.test(language))
      addedFiles.set(`${stylesFolderOf(layout)}/pod-styles.${language}`, '');

  const needed = new Set(items.flatMap(namespacesOf));
  const styled = pods.filter(({ namespace }) => needed.has(namespace));
  for (const error of unsupportedIn(app, styled)) diagnostics.push(error);

  // With the table at hand, a script may put any pod's class anywhere.
  const isTableRead = app.scripts.some(({ facts }) =>
    facts.imports.some(({ request }) => request === POD_NAMES),
  );
  const owners = groupBy(isTableRead ? [] : layout.units.filter(namespaceOf), namespaceOf);
  const sheets = new Map([[undefined, sheetsOf(items, owners)]]);
  return { sheets, edits: editsOf(table, namespaceOf, context) };
}

/** The code by which components and routes get their classes. */
function editsOf(
  table: Record<string, string>,
  namespaceOf: NamespaceOf,
  context: CompileContext,
): Edit[] {
  const { app } = context;
  const { patchClassicComponent = true } = componentCssOptionsOf(app.project);
  return [
    ...[...app.units].flatMap(([unit, { template }]) => {
      if (unit.kind === 'component')
        return patchClassicComponent ? componentEdits(unit, namespaceOf, context) : [];
      const namespace = namespaceOf(unit);
      return template && namespace ? routeTemplateEdits(template, namespace) : [];
    }),
    ...app.scripts.flatMap((script) => podNamesEdits(script, table)),
    ...followRoutes(table, app),
  ];
}

/** Neighbouring rules make one sheet if they need the same pods. */
function sheetsOf(
  items: readonly SourceItem[],
  owners: ReadonlyMap<string | undefined, Unit[]>,
): Sheet[] {
  const outline = looseOutline();
  const marked = (part: Part): Part =>
    part.kind === 'class' && owners.has(namespaceIn(part.name))
      ? { ...part, isMarker: true }
      : withPlainScope(part);
  const scoped = (item: SourceItem): Sheet['items'][number] =>
    isRule(item)
      ? {
          ...mapSelectors(item, (selector) => mapParts(selector, marked)),
          canMatch: item.selectors.map(() => true),
        }
      : item;

  const unitsOf = (item: SourceItem): Unit[] =>
    namespacesOf(item).flatMap((namespace) => owners.get(namespace) ?? []);
  return runsOf(items, unitsOf).map(({ keys: units, values }) => ({
    units,
    items: values.map(scoped),
    outline,
    keyframes: new Set(),
    keepsUrls: true,
  }));
}

function namespacesOf(item: SourceItem): string[] {
  const parts = isRule(item) ? item.selectors.flatMap(allParts) : [];
  return parts.flatMap((part) => (part.kind === 'class' && namespaceIn(part.name)) || []);
}

/** An error for each thing that only ember-component-css's run-time code could do. `styled` are the pods with rules. */
function unsupportedIn(app: App, styled: readonly Pod[]): Diagnostic[] {
  const { files, layout, host } = app.project;
  const refuse = (file: string, offset: number, message: string, fix: string): Diagnostic =>
    diagnose(files.read(file, []), { code: 'invalid-module', message, fix, offset });

  const ofAddons = new Set(host.addonModules?.());
  const scriptless = styled.filter(
    ({ name }) =>
      ofAddons.has(`components/${name}.js`) && !resolveCallee(layout, name)?.scripts.length,
  );
  return [
    ...scriptless.map(({ file, name }) =>
      refuse(
        file,
        0,
        `\`${name}\` is an addon's component, so the app has no script that the build can add its style class to.`,
        `Add ${layout.folder}/components/${name}.js, with \`export { default } from\` the addon's module.`,
      ),
    ),
    ...app.scripts.flatMap(({ source, facts }) => {
      const fix = "Put this code in a base class of the app's components.";
      if (EXTRAS.test(source.path))
        return refuse(
          source.path,
          0,
          'This mixin is not supported: ember-stylegraph does not add it to every component.',
          fix,
        );
      return facts.imports
        .filter(({ request }) => request.startsWith('ember-component-css/'))
        .filter(
          ({ request, start }) =>
            request !== POD_NAMES || !source.text.startsWith('import ', start),
        )
        .map(({ request, start }) =>
          refuse(
            source.path,
            start,
            `This use of \`${request}\` is not supported.`,
            `Read \`this.styleNamespace\`, or write \`import podNames from '${POD_NAMES}'\`.`,
          ),
        );
    }),
  ];
}
