import type { App } from '../../parse/app';
import { Parser } from '../../parse/parser';
import { mainChainFor, MISSING_IMPORT } from '../../parse/preprocess/app-sass';
import { Preprocessing } from '../../parse/preprocess/preprocessing';
import { loadStylesheet, stylesheetAt } from '../../parse/stylesheet/load-stylesheet';
import { unique } from '../../shared/collections';
import { isRule, printCondition, type Item, type Rule } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { toRecord } from '../../shared/diagnostics/format';

interface Reading {
  items: Item[];
  mistakes: Diagnostic[];
}

/** The rules of the app's global stylesheets, each once, and a line on each thing that could not be read. */
export async function readGlobalRules(app: App): Promise<{ rules: Rule[]; unread: string[] }> {
  const readings: Reading[] = [];
  for (const { file, items } of app.globalCss.sheets)
    if (file)
      readings.push(items.length > 0 ? { items, mistakes: [] } : await readAgain(file, app));

  const items = readings.flatMap((reading) => reading.items);
  const keyOf = ({ origin, selectors, conditions, declarations }: Rule): string =>
    JSON.stringify([
      origin,
      printSelectors(selectors),
      conditions.map(printCondition),
      declarations,
    ]);
  const rules = items.filter(isRule).filter(({ declarations }) => declarations.length > 0);
  const unread = [
    ...readings
      .flatMap(({ mistakes }) => mistakes.slice(0, 1).map(toRecord))
      .map(({ file, line, message }) => `${file}:${line}: ${message}`),
    ...items.flatMap((item) =>
      !isRule(item) && item.name === MISSING_IMPORT ? `${item.params} is not installed.` : [],
    ),
  ];
  // A file in app/styles is read by itself, and again where another imports it.
  return {
    rules: [...new Map(rules.map((one) => [keyOf(one), one])).values()],
    unread: unique(unread),
  };
}

/**
 * The build passes over global CSS that it can't read. Here it is worth a second try, with the styles
 * of addons at hand as they are in ember-cli, and if that fails too, the reason.
 */
async function readAgain(file: string, { project }: App): Promise<Reading> {
  const preprocessing = new Preprocessing();
  await preprocessing.followHost(project, []);
  const parser = new Parser(project, preprocessing);
  for (;;) {
    const mistakes: Diagnostic[] = [];
    const text = stylesheetAt(file, parser, mistakes);
    const chain = mainChainFor(text.language, parser);
    const items = loadStylesheet({ ...text, chain }, parser, new Map(), mistakes);
    if (!(await preprocessing.settle(1))) return { items, mistakes };
  }
}
