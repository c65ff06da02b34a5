import type { GlobalGroup, GlobalRule, GlobalSurvey } from '../../../addon/report/data';
import { classIndexOf, type ClassIndex } from '../../compile/class-index';
import type { Program } from '../../compile/program';
import type { GlobalCss, GlobalSheet } from '../../parse/app';
import { MISSING_IMPORT } from '../../parse/preprocess/app-sass';
import type { Files } from '../../project/files';
import { compareText, groupBy, sum, unique, uniqueBy } from '../../shared/collections';
import { isRule, type Item, type Rule } from '../../shared/css/items';
import { printedBytes, printedText } from '../../shared/css/print-css';
import { printSelectors } from '../../shared/css/print-selector';
import { foldNeeded, type Selector } from '../../shared/css/selector';
import { toRecord } from '../../shared/diagnostics/format';
import { findScopable } from './scopable';

/** Finds the global rules that nothing seems to use, and those that only one template does. */
export function surveyGlobalCss(program: Program): GlobalSurvey {
  const { app } = program;
  const { files } = app.project;
  const [rules, unread] = [globalRules(app.globalCss), unreadParts(app.globalCss)];
  if (rules.length === 0)
    return { rules: 0, bytes: 0, unused: [], scopable: [], unread, notInstalled: [] };
  const index = classIndexOf(program);

  const unused = new Map<Rule, string[]>();
  for (const rule of rules) {
    const missing = rule.selectors.map((one) => missingFrom(one, index));
    if (missing.every((names) => names.length > 0)) unused.set(rule, [...new Set(missing.flat())]);
  }
  const scopable = findScopable(
    rules.filter((rule) => !unused.has(rule)),
    index,
  );

  const describe = (rule: Rule): GlobalRule => recordOf(rule, unused.get(rule), files);
  return {
    rules: rules.length,
    bytes: sum(rules, bytesOf),
    unused: grouped([...unused.keys()], ({ origin }) => origin.file, describe),
    scopable: grouped([...scopable.keys()], (rule) => scopable.get(rule)!, describe),
    unread,
    notInstalled: index.notInstalled,
  };
}

/** The classes that a selector can't match without, and that nothing can give. `:not(.a)` needs no `a`. */
function missingFrom(selector: Selector, index: ClassIndex): string[] {
  const missing = (name: string): string[] => {
    const givers = index.giversOf(name);
    return givers === 'anywhere' || givers.size > 0 ? [] : [name];
  };
  const ofAny = (each: string[][]): string[] =>
    each.every(({ length }) => length > 0) ? each.flat() : [];
  return foldNeeded(selector, missing, (each) => each.flat(), ofAny);
}

/** Largest first. */
function grouped(
  rules: readonly Rule[],
  fileOf: (rule: Rule) => string,
  describe: (rule: Rule) => GlobalRule,
): GlobalGroup[] {
  return Array.from(groupBy(rules, fileOf), ([file, some]) => ({
    file,
    bytes: sum(some, bytesOf),
    rules: some.map(describe).sort((a, b) => compareText(a.file, b.file) || a.line - b.line),
  })).sort((a, b) => b.bytes - a.bytes || compareText(a.file, b.file));
}

function recordOf(rule: Rule, missing: string[] | undefined, files: Files): GlobalRule {
  const { file, offset } = rule.origin;
  const { line } = files.read(file, []).positionAt(offset);
  return { file, line, selector: printSelectors(rule.selectors), bytes: bytesOf(rule), missing };
}

/** Minified, and without the at-rules around it, which it may share. */
function bytesOf(rule: Rule): number {
  return printedBytes([{ ...rule, conditions: [] }]);
}

/** The rules of the app's global stylesheets, each once. */
function globalRules({ sheets }: GlobalCss): Rule[] {
  return itemsOnce(sheets)
    .filter(isRule)
    .filter(({ declarations }) => declarations.length > 0);
}

/** The items of those sheets that are files. One in app/styles is read by itself, and again where another imports it. */
export function itemsOnce(sheets: readonly GlobalSheet[]): Item[] {
  return uniqueBy(
    sheets.flatMap(({ file, items }) => (file ? items : [])),
    (item) => `${item.origin.file} ${item.origin.offset} ${printedText([item])}`,
  );
}

/** A line on each thing in them that could not be read. */
function unreadParts({ sheets }: GlobalCss): string[] {
  const mistakes = sheets
    .flatMap(({ mistake }) => (mistake ? toRecord(mistake) : []))
    .map(({ file, line, message }) => `${file}:${line}: ${message}`);
  const missing = sheets
    .flatMap(({ items }) => items)
    .flatMap((item) => (!isRule(item) && item.name === MISSING_IMPORT ? item.params : []))
    .map((request) => `${request} is not installed.`);
  return unique([...mistakes, ...missing]);
}
