import type { GlobalCss } from '../../parse/app';
import { MISSING_IMPORT } from '../../parse/preprocess/app-sass';
import { unique } from '../../shared/collections';
import { isRule, printCondition, type Rule } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import { toRecord } from '../../shared/diagnostics/format';

/** The rules of the app's global stylesheets, each once. */
export function globalRules({ sheets }: GlobalCss): Rule[] {
  const rules = sheets
    .flatMap(({ file, items }) => (file ? items.filter(isRule) : []))
    .filter(({ declarations }) => declarations.length > 0);
  // A file in app/styles is read by itself, and again where another imports it.
  const keyOf = ({ origin, selectors, conditions, declarations }: Rule): string =>
    JSON.stringify([
      origin,
      printSelectors(selectors),
      conditions.map(printCondition),
      declarations,
    ]);
  return [...new Map(rules.map((one) => [keyOf(one), one])).values()];
}

/** A line on each thing in them that could not be read. */
export function unreadParts({ sheets }: GlobalCss): string[] {
  const mistakes = sheets
    .flatMap(({ mistake }) => (mistake ? toRecord(mistake) : []))
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);
  const missing = sheets
    .flatMap(({ items }) => items)
    .flatMap((item) => (!isRule(item) && item.name === MISSING_IMPORT ? item.params : []))
    .map((request) => `${request} is not installed.`);
  return unique([...mistakes, ...missing]);
}
