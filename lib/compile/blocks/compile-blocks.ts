import { describeElement } from '../../blocks/analysis';
import { stylesOf } from '../../blocks/applied';
import type { Block, Report } from '../../blocks/block';
import type { TemplateElement } from '../../blocks/element-styles';
import { validate } from '../../blocks/validators';
import { Properties } from '../../cascade/properties';
import type { Origin } from '../../css/items';
import { type Diagnostic, diagnose } from '../../diagnostics/diagnostic';
import type { App } from '../../facts/app';
import type { Graph } from '../../graph/graph';
import { hasTemplateTags } from '../../project/file-kinds';
import type { Unit } from '../../project/layout';
import { append, closure } from '../../support/collections';
import type { Notice, Sheet, Site } from '../program';
import type { ReadableNames } from '../readable-names';
import { addClass, findSites } from '../sites';
import { BemNames } from './bem-names';
import { BlockSheet } from './block-sheet';
import { choicesOf } from './choices';
import { HandlebarsWriter } from './handlebars';

const BUILT_IN = new HandlebarsWriter({ concat: 'concat', get: 'get', hash: 'hash' });
const IMPORTED = new HandlebarsWriter({
  concat: 'block$concat',
  get: 'block$get',
  hash: 'block$hash',
});
const IMPORTS = `import { concat as block$concat, get as block$get, hash as block$hash } from '@ember/helper';`;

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
    const { block, elements } = uses;
    for (const element of elements)
      validate(
        element,
        () => elements.map(describeElement),
        app.project.options,
        { properties, placeOf },
        report,
      );

    const named = new Set([
      block,
      ...elements.flatMap(({ applied }) => applied.flatMap(stylesOf).map((style) => style.block)),
    ]);
    const sites = lowerTemplate(
      app,
      graph,
      unit,
      elements,
      [...named].map((one) => compiled.get(one)!),
      names,
    );
    for (const name of sites.flatMap(({ slots }) => slots.flatMap(({ classes }) => classes)))
      used.add(name);
    for (const one of named) append(users, one, unit);
    for (const one of closure([block], ({ dependencies }) => dependencies))
      if (!firstIn.has(one)) firstIn.set(one, unit);

    const outline = {
      sites,
      content: [],
      isSingle: false,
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

function lowerTemplate(
  app: App,
  graph: Graph,
  unit: Unit,
  elements: readonly TemplateElement[],
  sheets: readonly BlockSheet[],
  names: BemNames,
): Site[] {
  const sites = findSites(unit, app.units.get(unit)!, graph.calls);
  const byNameEnd = new Map(sites.map((site) => [site.tag?.nameEnd, site]));
  const isStrict = hasTemplateTags(unit.template ?? '');

  for (const element of elements) {
    const { use, file, applied, consumed } = element;
    const list = {
      words: [],
      built: [],
      isOpen: false,
      insertion: { at: use.start, before: '', after: '' },
    };
    const site: Site =
      use.kind === 'element'
        ? byNameEnd.get(use.nameEnd)!
        : {
            kind: 'argument',
            unit,
            file,
            list,
            slots: [],
            hostsCopy: false,
            isAdrift: false,
            mayMove: false,
          };
    const markers = site
      ? sheets.filter((sheet) => sheet.needsMarker(site)).map(({ marker }) => marker!)
      : [];
    if (!site || applied.length + markers.length + consumed.length === 0) continue;

    if (use.kind !== 'element') sites.push(site);
    const choices = choicesOf(applied, site, names);
    if (markers.length > 0 && choices.slot.classes.length === 0) site.slots.push(choices.slot);
    for (const marker of markers) addClass(site, marker);
    site.generated = (isStrict ? IMPORTED : BUILT_IN).edits(element, choices, site);
  }
  if (isStrict)
    sites
      .find(({ generated }) => generated)
      ?.generated!.push({ start: 0, end: 0, code: [IMPORTS] });
  return sites;
}
