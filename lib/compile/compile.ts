import type { Graph } from '../graph/graph';
import type { App } from '../parse/app';
import { withBroughtCss } from '../parse/global-css';
import { isImport } from '../parse/stylesheet/imports';
import type { Options } from '../project/options';
import { declarationsOf, type AtRule, type Item } from '../shared/css/items';
import { mayHaveUrls } from '../shared/css/urls';
import { diagnose, type Diagnostic, type Problem } from '../shared/diagnostics/diagnostic';
import { counted } from '../shared/diagnostics/format';
import { provideBuiltIns } from './added-helpers';
import { Assets } from './assets';
import { leftoversIn } from './leftovers';
import { belongsInPreamble, preambleOf } from './preamble';
import type { Program, Sheet } from './program';
import { ReadableNames } from './readable-names';

/** Has each dialect compile its units, and puts the sheets in the order of the cascade. */
export function compile(app: App, graph: Graph, diagnostics: Diagnostic[]): Program {
  const { memo, options, host } = app.project;
  host.progress?.('Scoping');
  const addedFiles = new Map<string, string>();
  for (const dialect of app.dialects.keys()) {
    const file = dialect.stylesheets?.main?.(app.project);
    if (file) addedFiles.set(file, '');
  }
  const context = { app, graph, addedFiles, names: new ReadableNames(app), diagnostics };
  const compiled = Array.from(app.dialects, ([dialect, facts]) => dialect.compile(facts, context));
  diagnostics.push(...ownerlessScopedClasses(app));

  const layerOf = ({ units }: Sheet): Options['layerName'] =>
    units[0]?.package?.options.layerName ?? options.layerName;
  const order = compiled.find((one) => one.order)?.order ?? graph.order;
  const parts = [undefined, ...order].flatMap((unit) =>
    compiled.map(({ sheets, sites }) => ({ own: sheets.get(unit) ?? [], loose: sites?.get(unit) })),
  );
  const sites = parts
    .flatMap(({ own, loose = [] }) => [...own.map(({ outline }) => outline.sites), loose])
    .filter(({ length }) => length > 0);
  provideBuiltIns(sites, context);
  const placed = parts
    .flatMap(({ own }) => own)
    .map((sheet) => memo.recall('placed', sheet, [], () => place(sheet, layerOf(sheet))));
  for (const [file, problem] of placed.flatMap(({ leftovers }) => leftovers))
    diagnostics.push(diagnose(app.project.files.read(file, []), problem));
  const assets = new Assets(app, diagnostics);
  const sheets = placed.map(({ sheet, hasUrls }) => (hasUrls ? assets.resolveIn(sheet) : sheet));
  const preamble = preambleOf(
    placed.flatMap(({ statements }) => statements),
    app,
    diagnostics,
  );
  const inPage = compiled.flatMap(({ inPage = [] }) => inPage);
  const globalCss = withBroughtCss(app, preamble.filter(isImport), inPage);
  // In JSX, selectors keep their specificity anyway.
  if (sheets.length > 0 && !host.jsx) diagnostics.push(...unreadGlobalCss(app));
  return {
    app: { ...app, globalCss },
    graph,
    sheets,
    sites,
    edits: compiled.flatMap(({ edits = [] }) => edits),
    preamble,
    assets: assets.emitted,
    addedFiles,
    references: compiled.flatMap(({ references = [] }) => references),
    notices: compiled.flatMap(({ notices = [] }) => notices),
  };
}

/** Puts a sheet in the app's layer, and takes out the statements that go before all rules. */
function place(
  written: Sheet,
  layerName?: string | false,
): { sheet: Sheet; statements: AtRule[]; hasUrls: boolean; leftovers: [string, Problem][] } {
  const { items } = layerName ? inLayer(written, layerName) : written;
  return {
    sheet: { ...written, items: items.filter((item) => !belongsInPreamble(item)) },
    statements: items.filter((item) => item.kind === 'at-rule').filter(belongsInPreamble),
    leftovers: leftoversIn(written),
    hasUrls:
      !written.keepsUrls &&
      items.some((item) => declarationsOf(item).some(({ value }) => mayHaveUrls(value))),
  };
}

/**
 * For the option `layerName`.
 *
 *     .a { … }   →   @layer components { .a { … } }
 */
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
  return [...templates, ...scripts]
    .filter(({ owner }) => !owner)
    .flatMap(({ source, facts }) =>
      facts.scopedClasses.map(({ start }) =>
        diagnose(source, {
          code: 'invalid-scoped-class',
          message: 'This file belongs to no component or route, so it has no local classes.',
          fix: 'Call `scopedClass` in the script beside the stylesheet, and pass the result to this file.',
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
      message: `The global CSS in ${first.name}${more} can't be read, so the optimizer skips the pass that simplifies selectors.`,
      fix: 'Nothing is wrong with the page. For smaller output, keep that CSS in the app as plain .css files.',
      offset: first.offset,
    }),
  ];
}
