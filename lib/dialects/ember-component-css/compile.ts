import type { Edit, Sheet } from '../../compile/program';
import { looseOutline } from '../../compile/sites';
import type { CompileContext, Compiled } from '../../dialect';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import { groupBy, runsOf } from '../../shared/collections';
import { isRule, mapSelectors } from '../../shared/css/items';
import { allParts, mapParts, type Part } from '../../shared/css/selector';
import { componentEdits } from './edits/components';
import type { NamespaceOf } from './edits/edit';
import { POD_NAMES, podNamesEdits } from './edits/pod-names';
import { followRoutes, routeTemplateEdits } from './edits/routes';
import { componentCssOptionsOf } from './options';
import { namespaceIn } from './pods';
import type { PodFacts } from './read';
import { unsupportedIn } from './unsupported';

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
  const anchored = (part: Part): Part =>
    part.kind === 'class' && owners.has(namespaceIn(part.name))
      ? { ...part, isAnchor: true }
      : part;
  const scoped = (item: SourceItem): Sheet['items'][number] =>
    isRule(item)
      ? {
          ...mapSelectors(item, (selector) => mapParts(selector, anchored)),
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
