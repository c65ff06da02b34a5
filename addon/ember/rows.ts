import type { Row } from './route-table';

/** `data-routes=" 0 1,posts 1"` → `['', [0, 1]]` and `['posts', [1]]` */
export function rowsIn({ dataset }: HTMLTemplateElement): Row[] {
  return dataset.routes!.split(',').map((text) => {
    const words = text.split(' ');
    return [words[0]!, words.slice(1).map(Number)];
  });
}

/** A route with no row of its own has its parent's. */
export function rowAmong(rows: Row[], route: string): Row {
  const key = route.toLowerCase().replace(/[-_]/g, '');
  return rows.find((row) => row[0] === key) || rowAmong(rows, key.replace(/\.?[^.]*$/, ''));
}
