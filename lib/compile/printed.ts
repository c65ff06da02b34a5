import type { Item } from '../shared/css/items';
import { printItems, type Printed } from '../shared/css/print-css';
import type { Program } from './program';

/** One part of a `Stylesheet` as text. It is printed once, however often it is measured or written. */
export function printedPart(items: readonly Item[], { app }: Program, isCompact: boolean): Printed {
  const print = (): Printed => printItems(items, app.stylesheets, isCompact);
  return app.project.memo.recall('printed', items, [], print);
}
