import type { ReportFinding } from '../../../addon/report/data';
import type { Program } from '../../compile/program';
import { sharedStylesheets } from '../../parse/app';
import { isRule } from '../../shared/css/items';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';

const [MOST_LINES, MOST_COLUMNS] = [8, 160];

export function unusedRules(
  { app, sheets }: Program,
  diagnostics: readonly Diagnostic[],
): ReportFinding[] {
  const warned = diagnostics
    .filter(({ code }) => code === 'unused-rule')
    .map(({ source, offset, message }) => ruleAt(source, offset, message));

  // In a stylesheet that is written for many templates, unused rules draw no warning.
  const shared = new Set(sharedStylesheets(app));
  const rules = sheets
    .flatMap(({ items }) => items.filter(isRule))
    .filter(({ origin, declarations }) => shared.has(origin.file) && declarations.length > 0);
  const live = new Set(
    rules.filter(({ canMatch }) => canMatch.includes(true)).map(({ origin }) => origin),
  );
  const dead = new Set(rules.map(({ origin }) => origin).filter((origin) => !live.has(origin)));
  return [
    ...warned,
    ...Array.from(dead, ({ file, offset }) =>
      ruleAt(
        app.stylesheets.get(file)!,
        offset,
        'No template uses all the styles that this rule names.',
      ),
    ),
  ];
}

export function unreachedUnits({ app, graph }: Program): ReportFinding[] {
  return [...app.units]
    .filter(([unit]) => unit.kind !== 'helper' && !graph.reachable.has(unit))
    .flatMap(([unit, { template, scripts }]) => {
      const source = (template ?? scripts[0])?.source ?? app.stylesheets.get(unit.stylesheet ?? '');
      const title = unit.package ? `${unit.package.name}/${unit.name}` : unit.name;
      return source ? excerpt(source, 0, source.text.length, title) : [];
    });
}

function ruleAt(source: SourceFile, offset: number, title: string): ReportFinding {
  const end = source.text.indexOf('}', offset);
  return excerpt(source, offset, end < 0 ? offset : end + 1, title);
}

function excerpt(source: SourceFile, start: number, end: number, title: string): ReportFinding {
  const { line, column } = source.positionAt(start);
  // A minified file is one long line: show it from the place itself.
  const from = column > MOST_COLUMNS / 2 ? start : start - column + 1;
  const all = source.text
    .slice(from, end)
    .trimEnd()
    .split(/\r\n?|\n/, MOST_LINES + 1);
  const lines = all.map((text, i) =>
    i < MOST_LINES ? text.replace(new RegExp(`(?<=^.{${MOST_COLUMNS}}).+`), '…') : '…',
  );
  return { title, file: source.path, line, lines };
}
