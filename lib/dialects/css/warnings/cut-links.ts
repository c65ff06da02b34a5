import type { Sheet, Site } from '../../../compile/program';
import type { Graph } from '../../../graph/graph';
import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import { flatMap } from '../../../shared/collections';
import { isAnimation, keyframesName, usedAnimations } from '../../../shared/css/animation-names';
import {
  isKeyframes,
  isRule,
  type Declaration,
  type Item,
  type Origin,
} from '../../../shared/css/items';
import { printSelector } from '../../../shared/css/print-selector';
import { compoundOf, type Part } from '../../../shared/css/selector';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { CompiledSheet } from '../compile-sheet';
import { scopedClassesIn } from '../written-classes';
import { classesInArguments, renamedClasses } from './renamed-classes';

/** Warns where one file counts on a name or an order that the scoping of another has taken away. */
export function cutLinks(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
  graph: Graph,
): Diagnostic[] {
  return [
    ...renamedClasses(compiled, app, graph),
    ...classesInArguments(compiled, app, graph),
    ...hiddenGlobals(compiled, app),
    ...unknownAnimations(compiled, app),
    ...lostTies(compiled, app, graph),
  ];
}

/**
 * Warns where a stylesheet only adjusts a global class, as with `.bar .btn { margin: 0 }`. That
 * makes `btn` local, so the element loses the global styles.
 */
function hiddenGlobals(compiled: ReadonlyMap<Unit, CompiledSheet>, app: App): Diagnostic[] {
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

/** Warns of an animation that only another stylesheet defines, where it is local. */
function unknownAnimations(compiled: ReadonlyMap<Unit, CompiledSheet>, app: App): Diagnostic[] {
  const owners = new Map(
    [...compiled].flatMap(([unit, { renamedKeyframes }]) =>
      renamedKeyframes.map((name) => [name, unit] as const),
    ),
  );
  if (owners.size === 0) return [];
  const { memo } = app.project;
  const animations = Array.from(compiled.values(), ({ sheet }) =>
    memo.recall('animations', sheet, [], () => animationsIn(sheet.items)),
  );
  const defined = new Set([
    ...animations.flatMap((one) => one.defined),
    ...app.globalCss.sheets.flatMap(({ items }) =>
      items.filter(isKeyframes).map(({ params }) => keyframesName(params)),
    ),
  ]);

  return animations
    .flatMap(({ played }) => played)
    .filter(({ name }) => owners.has(name) && !defined.has(name))
    .map(({ name, file, offset }) => {
      const { stylesheet, template } = owners.get(name)!;
      return diagnose(app.stylesheets.get(file)!, {
        code: 'unknown-animation',
        message: `\`${name}\` is defined only in ${stylesheet ?? template}, where it is local, so this animation doesn't play.`,
        fix: `Put \`/* @dynamic */\` before \`@keyframes ${name}\` there, or move that to the global stylesheet.`,
        offset,
      });
    });
}

function animationsIn(items: readonly Item[]): {
  defined: string[];
  played: (Origin & { name: string })[];
} {
  const played = items.filter(isRule).flatMap((rule) =>
    rule.declarations
      .filter(({ property }) => isAnimation(property))
      .flatMap((declaration) =>
        Array.from(usedAnimations([{ ...rule, declarations: [declaration] }]), (name) => ({
          name,
          ...declaration.origin,
        })),
      ),
  );
  return { played, defined: items.filter(isKeyframes).map(({ params }) => keyframesName(params)) };
}

/**
 * Warns where a caller's class loses a tie to its callee's. That happens only when two components
 * pass classes to each other, so that one of them has to come first.
 */
function lostTies(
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
