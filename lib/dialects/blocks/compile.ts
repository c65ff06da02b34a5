import type { Notice, Sheet } from '../../compile/program';
import type { ReadableNames } from '../../compile/readable-names';
import type { Graph } from '../../graph/graph';
import type { App } from '../../parse/app';
import type { Unit } from '../../project/layout';
import { append, closure } from '../../shared/collections';
import type { Origin } from '../../shared/css/items';
import { Properties } from '../../shared/css/properties';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { lazy } from '../../shared/lazy';
import type { Block, Report } from './block';
import { describeElement } from './elements/analysis';
import { stylesOf, type StyledElement } from './elements/applied';
import { Lowering } from './elements/lowering';
import { validate } from './elements/validators';
import { lowerTemplate } from './handlebars/lower-template';
import type * as jsxLowering from './jsx/lower-module';
import { BemNames } from './stylesheet/bem-names';
import { BlockSheet } from './stylesheet/block-sheet';

const jsx = lazy<typeof jsxLowering>('../dialects/blocks/jsx/lower-module');

/**
 * Lowers blocks and their templates to sheets and slots, like any other styles. For each unit, it
 * gives the sheets that first come into the cascade with it.
 */
export function compileBlocks(
  app: App,
  graph: Graph,
  readable: ReadableNames,
  diagnostics: Diagnostic[],
): { sheets: Map<Unit, Sheet[]>; notices: Notice[] } {
  const sheets = new Map<Unit, Sheet[]>();
  if (app.blocks.length === 0) return { sheets, notices: [] };

  const sources = new Map([
    ...app.stylesheets,
    ...app.templates.map(({ source }) => [source.path, source] as const),
  ]);
  const report: Report = (code, { file, offset }, message, fix) =>
    void diagnostics.push(diagnose(sources.get(file)!, { code, message, fix, offset }));
  const placeOf = ({ file, offset }: Origin): string =>
    [file, ...Object.values(sources.get(file)!.positionAt(offset))].join(':');
  const [names, properties] = [new BemNames(app, readable), new Properties()];
  const compiled = new Map(
    app.blocks.map((block) => [
      block,
      new BlockSheet(block, { names, readable, properties, report }),
    ]),
  );

  const users = new Map<Block, Unit[]>();
  const firstIn = new Map<Block, Unit>();
  const used = new Set<string>();
  const own = new Map<Unit, Sheet>();
  for (const unit of graph.order) {
    const { block: uses } = app.units.get(unit)!;
    if (!uses) continue;
    const elements: readonly StyledElement[] = uses.elements;
    for (const element of elements)
      validate(
        element,
        () => elements.map(describeElement),
        app.project.options,
        { properties, placeOf },
        report,
      );

    const named = new Set([
      ...uses.blocks,
      ...elements.flatMap(({ applied }) => applied.flatMap(stylesOf).map((style) => style.block)),
    ]);
    const lowering = new Lowering(
      app,
      graph,
      unit,
      names,
      [...named].map((one) => compiled.get(one)!),
    );
    const sites =
      uses.language === 'jsx'
        ? jsx().lowerModule(uses.elements, lowering)
        : lowerTemplate(uses.elements, app.units.get(unit)!.template?.source, lowering);
    for (const name of sites.flatMap(({ slots }) => slots.flatMap(({ classes }) => classes)))
      used.add(name);
    for (const one of named) append(users, one, unit);
    for (const one of closure(uses.blocks, ({ dependencies }) => dependencies))
      if (!firstIn.has(one)) firstIn.set(one, unit);

    const outline = {
      sites,
      content: [],
      isSingle: false,
      isCertain: false,
      roaming: new Set<string>(),
      mayHold: () => false,
      scriptsMention: () => false,
    };
    own.set(unit, { units: [unit], items: [], outline, keyframes: new Set() });
  }

  for (const [block, sheet] of compiled)
    if (firstIn.has(block))
      append(sheets, firstIn.get(block)!, sheet.toSheet(users.get(block) ?? [], used));
  for (const [unit, sheet] of own) append(sheets, unit, sheet);
  const notices = app.blocks.flatMap(({ debugs }) =>
    debugs.map(({ block, channel }) => ({ channel, text: names.describe(block) })),
  );
  return { sheets, notices };
}
