import type { FirstVisit } from '../../../addon/report/data';
import type { Project } from '../../project/project';
import { diagnoseOption } from '../../project/settings';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';
import { didYouMean } from '../../shared/diagnostics/suggest';

/** An error for each first visit that is over its budget, and for each budget that names no entry point. */
export function overBudget(
  visits: readonly FirstVisit[],
  { options, files }: Project,
): Diagnostic[] {
  const budgets = new Map(Object.entries(options.budgets ?? {}));
  const keysOf = ({ name }: FirstVisit): string[] => [name, name.replace(/^\w+:/, ''), '*'];
  const known = new Set(visits.flatMap(keysOf));

  const unknown = [...budgets.keys()]
    .filter((key) => !known.has(key))
    .map((key) =>
      diagnoseOption(files, {
        key,
        message: `The budget \`${key}\` fits no route or entry of this app.`,
        fix: didYouMean(key, known, 'Run `stylegraph graph` to see their names.'),
      }),
    );
  const over = visits.flatMap((visit): Diagnostic | [] => {
    const key = keysOf(visit).find((one) => budgets.has(one));
    if (key === undefined || visit.gzip <= budgets.get(key)!) return [];
    const message = `A first visit to ${visit.name} needs ${visit.gzip} bytes of gzipped CSS, and its budget is ${budgets.get(key)}.`;
    const fix = 'Run `stylegraph report` to see what it reaches, or raise the budget.';
    return { ...diagnoseOption(files, { key, message, fix }), code: 'over-budget' };
  });
  return [...unknown, ...over];
}
