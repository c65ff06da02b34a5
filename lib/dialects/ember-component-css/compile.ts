import type { Sheet, Site } from '../../compile/program';
import { extraSite, looseOutline, NO_CLASSES } from '../../compile/sites';
import type { CompileContext } from '../../dialect';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { extensionOf } from '../../project/file-kinds';
import { stylesFolderOf, type Unit } from '../../project/layout';
import { groupBy, unique } from '../../shared/collections';
import { isRule, mapSelectors } from '../../shared/css/items';
import { mapParts, type Selector } from '../../shared/css/selector';
import { namespaceEdits, POD_NAMES } from './classes';
import { componentCssOptionsOf } from './options';
import type { PodFacts } from './read';

/** Nothing is renamed. A rule that needs a pod's class can load with the routes that reach that pod. */
export function compilePods(
  { pods, items }: PodFacts,
  context: CompileContext,
): Map<undefined, Sheet[]> {
  const { app, addedFiles } = context;
  const { layout } = app.project;
  const { namespacing = true } = componentCssOptionsOf(app.project);
  const table = Object.fromEntries(
    namespacing ? pods.map(({ name, namespace }) => [name, namespace]) : [],
  );
  const namespaceOf = ({ name, kind }: Unit): string | undefined =>
    kind !== 'helper' && Object.hasOwn(table, name) ? table[name] : undefined;

  const sites = Array.from(
    groupBy(namespaceEdits(namespaceOf, table, context), ([source]) => source.path),
    ([file, edits]): Site => ({
      ...extraSite('name', layout.units[0]!, NO_CLASSES),
      file,
      generated: edits.map(([, edit]) => edit),
    }),
  );
  // The main stylesheet of these languages stays the host's, and still imports this.
  for (const language of unique(pods.map(({ file }) => extensionOf(file))).filter((one) =>
    /less|styl/.test(one),
  ))
    addedFiles.set(`${stylesFolderOf(layout)}/pod-styles.${language}`, '');

  // With the table at hand, a script may put any pod's class anywhere.
  const isTableRead = app.scripts.some(({ facts }) =>
    facts.imports.some(({ request }) => request === POD_NAMES),
  );
  const owners = groupBy(isTableRead ? [] : layout.units.filter(namespaceOf), (unit) =>
    namespaceOf(unit)!,
  );
  const withSites = {
    units: [],
    items: [],
    outline: looseOutline(sites),
    keyframes: new Set<string>(),
  };
  return new Map([[undefined, [...sheetsOf(items, owners), withSites]]]);
}

/** Neighbouring rules make one sheet if they need the same pods. */
function sheetsOf(items: readonly SourceItem[], owners: ReadonlyMap<string, Unit[]>): Sheet[] {
  const outline = looseOutline([]);
  const sheets: Sheet[] = [];
  for (const written of items) {
    const needed = new Set<Unit>();
    const anchored = (selector: Selector): Selector =>
      mapParts(selector, (part) => {
        const units =
          part.kind === 'class' && owners.get(/^__.+?__[\da-f]{5}/.exec(part.name)?.[0] ?? '');
        for (const unit of units || []) needed.add(unit);
        return units ? { ...part, isAnchor: true } : part;
      });
    const item = isRule(written)
      ? { ...mapSelectors(written, anchored), canMatch: written.selectors.map(() => true) }
      : written;

    const last = sheets.at(-1);
    if (last?.units.length !== needed.size || !last.units.every((unit) => needed.has(unit)))
      sheets.push({
        units: [...needed],
        items: [],
        outline,
        keyframes: new Set(),
        keepsUrls: true,
      });
    sheets.at(-1)!.items.push(item);
  }
  return sheets;
}
