import type { Sheet, Site } from '../../../compile/program';
import type { Graph } from '../../../graph/graph';
import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import { flatMap } from '../../../shared/collections';
import { isRule, type Declaration } from '../../../shared/css/items';
import { printSelector } from '../../../shared/css/print-selector';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { CompiledSheet } from '../compile-sheet';

/**
 * Warns where a caller's class loses a tie to its callee's. That happens only when two components
 * pass classes to each other, so that one of them has to come first.
 */
export function lostTies(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
  { order, calls }: Graph,
): Diagnostic[] {
  const positions = new Map(order.map((unit, i) => [unit, i]));

  return [...compiled].flatMap(([unit, { sheet }]) =>
    flatMap(sheet.outline.sites, (call) => {
      const callee =
        call.kind === 'call' && call.slots.length > 0 && calls.calleeOf(unit, call.tag!);
      const theirs =
        callee && positions.get(callee)! > positions.get(unit)! && compiled.get(callee)?.sheet;
      if (!theirs) return [];

      const rivals = flatMap(
        theirs.outline.sites.filter(({ tag }) => tag?.forwards),
        (site) => plainDeclarationsOn(site, theirs),
      );
      const lost = plainDeclarationsOn(call, sheet).find((own) =>
        rivals.some(
          ({ property, value, isImportant }) =>
            property === own.property && value !== own.value && isImportant === own.isImportant,
        ),
      );
      if (!lost) return [];
      const name = flatMap(call.slots, ({ words }) => words)[0]?.name;
      return diagnose(app.stylesheets.get(lost.origin.file)!, {
        code: 'lost-tie',
        message: `${callee.name} and ${unit.name} pass classes to each other, so this \`${lost.property}\` loses to the one in ${callee.stylesheet ?? callee.template}.`,
        fix: `Write the rule's class twice${name ? `, as in \`.${name}.${name}\`` : ''}, so that it wins.`,
        offset: lost.origin.offset,
      });
    }),
  );
}

/** Those of the rules whose selector is just one of a site's classes. */
function plainDeclarationsOn({ slots }: Site, { items }: Sheet): Declaration[] {
  const selectors = new Set(flatMap(slots, ({ classes }) => classes.map((name) => `.${name}`)));
  return flatMap(
    items
      .filter(isRule)
      .filter((rule) => rule.selectors.some((selector) => selectors.has(printSelector(selector)))),
    ({ declarations }) => declarations,
  );
}
