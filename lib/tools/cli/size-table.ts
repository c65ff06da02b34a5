import type { Size } from '../../../addon/report/data';
import type { Program, Styling } from '../../compile/program';
import { sizeOf, Sizes } from '../../split/sizes';
import { writtenCss } from '../report/written';
import { table } from './terminal';

/** A few lines, however many routes there are. */
export function sizeTable(program: Program, styling: Styling): string {
  const sizes = new Sizes(program, styling);
  const rows: [string, Size][] = [
    ['as written, in one file', sizeOf(writtenCss(program))],
    ['production, in one file', sizes.whole],
  ];
  if (styling.subsets.length > 0) {
    const { median, largest } = sizes.typical()!;
    rows.push(
      ['first visit, median', median],
      ['  once the whole has come', median.withWhole],
      [`first visit, largest (${largest.name})`, largest],
      ['  once the whole has come', largest.withWhole],
    );
  }
  const lines = table([
    ['Scoped CSS', 'bytes', 'gzip'],
    ...rows.map(([label, { bytes, gzip }]) => [label, bytes, gzip]),
  ]);
  return styling.summary ? `${lines}\n\n${styling.summary}` : lines;
}
