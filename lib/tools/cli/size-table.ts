import type { Size } from '../../../addon/report/data';
import type { Program, Styling } from '../../compile/program';
import { counted } from '../../shared/diagnostics/format';
import { measure, sizeOf, total, writtenCss } from '../report/sizes';
import { table } from './terminal';

/** A few lines, however many routes there are. */
export function sizeTable(program: Program, styling: Styling): string {
  const { files, visits } = measure(program, styling);
  const sorted = visits.toSorted((a, b) => a.gzip - b.gzip);
  const [median, largest] = [sorted[sorted.length >> 1], sorted.at(-1)];
  const rows: [string, Size][] = [
    ['as written, in one file', sizeOf(writtenCss(program))],
    [`production, in ${counted(files.length, 'file')}`, total(files)],
  ];
  if (files.length > 1 && median && largest)
    rows.push(['first visit, median', median], [`first visit, largest (${largest.name})`, largest]);
  return table([
    ['Scoped CSS', 'bytes', 'gzip'],
    ...rows.map(([label, { bytes, gzip }]) => [label, bytes, gzip]),
  ]);
}
