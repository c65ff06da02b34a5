import type { ClassReference, Sheet, Site } from '../../compile/program';
import type { CompileContext, Compiled } from '../../dialect';
import type { Unit } from '../../project/layout';
import { append, closure } from '../../shared/collections';
import type { Origin } from '../../shared/css/items';
import { Properties } from '../../shared/css/properties';
import { diagnose } from '../../shared/diagnostics/diagnostic';
import type { Block, Report } from './block';
import { describeElement } from './elements/analysis';
import { stylesOf } from './elements/applied';
import { Lowering } from './elements/lowering';
import { validate } from './elements/validators';
import type { BlockFacts } from './facts';
import { blockOptionsOf } from './options';
import { referencesOf } from './references';
import { BemNames } from './stylesheet/bem-names';
import { BlockSheet } from './stylesheet/block-sheet';

/** Lowers blocks and their templates to sheets and sites. A block comes into the cascade with its first user. */
export function compileBlocks(
  { units, blocks }: BlockFacts,
  { app, graph, names: readable, diagnostics }: CompileContext,
): Compiled {
  const sheets = new Map<Unit, Sheet[]>();
  if (blocks.length === 0) return { sheets };

  const sources = new Map([
    ...app.stylesheets,
    ...app.templates.map(({ source }) => [source.path, source] as const),
  ]);
  const report: Report = (code, { file, offset }, message, fix) =>
    void diagnostics.push(diagnose(sources.get(file)!, { code, message, fix, offset }));
  const placeOf = ({ file, offset }: Origin): string =>
    [file, ...Object.values(sources.get(file)!.positionAt(offset))].join(':');
  const [names, properties] = [new BemNames(blocks, app, readable), new Properties()];
  const compiled = new Map(
    blocks.map((block) => [block, new BlockSheet(block, { names, readable, properties, report })]),
  );

  const users = new Map<Block, Unit[]>();
  const firstIn = new Map<Block, Unit>();
  const used = new Set<string>();
  const own = new Map<Unit, Site[]>();
  const references: ClassReference[] = [];
  for (const unit of graph.order) {
    const uses = units.get(unit)?.uses;
    if (!uses) continue;
    const { elements } = uses;
    for (const element of elements)
      validate(
        element,
        () => elements.map(describeElement),
        blockOptionsOf(app.project),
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
    const sites = uses.lower(lowering);
    for (const name of sites.flatMap(({ slots }) => slots.flatMap(({ classes }) => classes)))
      used.add(name);
    for (const one of named) append(users, one, unit);
    for (const one of closure(uses.blocks, ({ dependencies }) => dependencies))
      if (!firstIn.has(one)) firstIn.set(one, unit);

    own.set(unit, sites);
    references.push(...elements.flatMap((element) => referencesOf(element, names)));
  }

  for (const [block, sheet] of compiled)
    if (firstIn.has(block))
      append(sheets, firstIn.get(block)!, sheet.toSheet(users.get(block) ?? [], used));
  const notices = blocks
    .flatMap(({ debugs }) => debugs)
    .map(({ block, channel }) => ({ channel, text: names.describe(block) }));
  return { sheets, sites: own, references, notices };
}
