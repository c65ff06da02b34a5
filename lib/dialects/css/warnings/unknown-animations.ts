import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import { isAnimation, keyframesName, usedAnimations } from '../../../shared/css/animation-names';
import { isKeyframes, isRule, type Item, type Origin } from '../../../shared/css/items';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { CompiledSheet } from '../compile-sheet';

/** Warns of an animation that only another stylesheet defines, where it is local. */
export function unknownAnimations(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
): Diagnostic[] {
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
        message: `\`${name}\` is defined only in ${stylesheet ?? template}, where it is local, so nothing plays here.`,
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
