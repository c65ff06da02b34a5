import type { Item } from '../css/items';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import { counted } from '../diagnostics/format';
import type { App } from '../facts/app';
import type { Graph } from '../graph/graph';
import { wrapperFinder } from '../graph/wrappers';
import { Assets } from './assets';
import { compileBlocks } from './blocks/compile-blocks';
import { compileSheet } from './compile-sheet';
import { belongsInPreamble, preambleOf } from './preamble';
import type { Program, Sheet } from './program';
import { ReadableNames } from './readable-names';
import { findSites } from './sites';

/** Scopes every stylesheet to its template, and warns of the rules that can never match. */
export function compile(app: App, graph: Graph, diagnostics: Diagnostic[]): Program {
  const names = new ReadableNames(app);
  const wrapperOf = wrapperFinder(app, graph.modules);
  const { sheets: compiled, notices } = compileBlocks(app, graph, names, diagnostics);

  // In the order of paths, so that a name doesn't change with who calls whom.
  for (const [unit, facts] of app.units) {
    if (facts.block) continue;
    const files = [facts.template, ...facts.scripts];
    if (
      !unit.stylesheet &&
      facts.styles.length === 0 &&
      !files.some((file) => file?.facts.scopedClasses.length)
    )
      continue;
    const sites = findSites(unit, facts, graph.calls, wrapperOf(unit));
    compiled.set(unit, [
      compileSheet(app, unit, sites, graph.calls.isSingle(unit), names, diagnostics),
    ]);
  }
  diagnostics.push(...ownerlessScopedClasses(app));

  const { layerName } = app.project.options;
  const ordered = graph.order
    .flatMap((unit) => compiled.get(unit) ?? [])
    .map((sheet) => (layerName ? inLayer(sheet, layerName) : sheet));
  const statements = ordered.flatMap(({ items }) =>
    items.filter((item) => item.kind === 'at-rule').filter(belongsInPreamble),
  );
  const assets = new Assets(app, diagnostics);
  const sheets = ordered.map((sheet) => ({
    ...sheet,
    items: sheet.items
      .filter((item) => !belongsInPreamble(item))
      .map((item) => assets.resolveIn(item)),
  }));
  const preamble = preambleOf(statements, app, diagnostics);
  if (sheets.length > 0) diagnostics.push(...unreadGlobalCss(app));
  return { app, graph, sheets, preamble, assets: assets.emitted, notices };
}

function inLayer(sheet: Sheet, params: string): Sheet {
  const layer = { name: 'layer', params };
  const items = sheet.items.map((item) => ({ ...item, conditions: [layer, ...item.conditions] }));
  const statement = sheet.items
    .slice(0, 1)
    .map(({ origin }) => ({ kind: 'at-rule' as const, ...layer, conditions: [], origin }));
  // Imports of other sites and namespaces are no rules of ours, and stay at the top level.
  const isOutside = (item: Item): boolean =>
    item.kind === 'at-rule' && /^(import|namespace)$/.test(item.name);
  return {
    ...sheet,
    items: [...statement, ...items.map((item, i) => (isOutside(item) ? sheet.items[i]! : item))],
  };
}

function ownerlessScopedClasses({ templates, scripts }: App): Diagnostic[] {
  return [...templates, ...scripts].flatMap(({ source, facts, owner }) =>
    (owner ? [] : facts.scopedClasses).map(({ start }) =>
      diagnose(source, {
        code: 'invalid-scoped-class',
        message: 'This file belongs to no component or route, so it has no local classes.',
        fix: 'Call it in the script beside the stylesheet, and pass the name on from there.',
        offset: start,
      }),
    ),
  );
}

function unreadGlobalCss({ globalCss, project }: App): Diagnostic[] {
  const [first, ...others] = globalCss.unread;
  if (!first || project.options.optimize === false) return [];
  const more = others.length > 0 ? ` and ${counted(others.length, 'other')}` : '';
  return [
    diagnose(first.source, {
      code: 'unread-global-css',
      message: `The global CSS in ${first.name}${more} can't be read, so production keeps every selector's specificity.`,
      fix: 'Nothing is wrong with the page. For smaller output, keep that CSS in the app as plain .css files.',
      offset: first.offset,
    }),
  ];
}
