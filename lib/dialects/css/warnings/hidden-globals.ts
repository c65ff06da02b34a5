import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import { isRule, type Item, type Origin } from '../../../shared/css/items';
import { compoundOf, type Part } from '../../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { CompiledSheet } from '../compile-sheet';
import { scopedClassesIn } from '../written-classes';

/**
 * Warns where a stylesheet only adjusts a global class, as with `.bar .btn { margin: 0 }`. That
 * makes `btn` local, so the element loses the global styles.
 */
export function hiddenGlobals(compiled: ReadonlyMap<Unit, CompiledSheet>, app: App): Diagnostic[] {
  let global: ReadonlyMap<string, Origin> | undefined;

  return [...compiled].flatMap(([unit, { renamedClasses, sheet }]) =>
    [...renamedClasses].flatMap((name) => {
      if (!app.globalCss.names.has(name)) return [];
      global ??= definedIn(app.globalCss.sheets.flatMap(({ items }) => items));
      const { styles } = app.units.get(unit)!;
      const isWritten = sheet.outline.sites.some(
        ({ list, call }) => !call && list.words.some((word) => word.name === name),
      );
      if (!global.has(name) || !isWritten || definedIn(styles).has(name)) return [];

      // In `.tab.active`, `active` is a state of this template's own `.tab`.
      const isOnlyClass = (parts: readonly Part[]): boolean =>
        scopedClassesIn([compoundOf(parts.filter(({ kind }) => kind === 'class'))]).join() === name;
      for (const { selectors, written, origin } of styles.filter(isRule)) {
        const i = selectors.findIndex((selector) =>
          selector.some(({ parts }) => isOnlyClass(parts)),
        );
        if (i < 0) continue;
        return diagnose(app.stylesheets.get(origin.file)!, {
          code: 'hidden-global',
          message: `This rule makes \`${name}\` local, so its elements lose the styles of \`.${name}\` in ${global.get(name)!.file}.`,
          fix: `To keep those, write \`:global(.${name})\` wherever this stylesheet has \`.${name}\`.`,
          offset: written[i]!.offset,
        });
      }
      return [];
    }),
  );
}

/** The classes that have a rule to themselves, as in `.btn { … }`, and where. */
function definedIn(items: readonly Item[]): Map<string, Origin> {
  const found = new Map<string, Origin>();
  for (const { selectors, declarations, conditions, origin } of items.filter(isRule)) {
    if (declarations.length === 0 || conditions.some(({ name }) => name !== 'layer')) continue;
    for (const [first, ...rest] of selectors) {
      const [part, ...others] = first!.parts;
      if (part?.kind === 'class' && rest.length + others.length === 0) found.set(part.name, origin);
    }
  }
  return found;
}
