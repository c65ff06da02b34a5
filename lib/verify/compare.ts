import type { Box } from './snapshot';

export interface Difference {
  /** As it is in development. */
  box: Box;
  /** `(element)`, when the two pages don't have the same elements. */
  property: string;
  development: string;
  production: string;
}

/** How two snapshots differ. What a box only inherits from one that differs is left out. */
export function compareSnapshots(
  development: readonly Box[],
  production: readonly Box[],
): Difference[] {
  const longer = production.length > development.length ? production : development;
  const at = longer.findIndex((_, i) => development[i]?.path !== production[i]?.path);
  if (at >= 0) {
    const [ours, theirs] = [development, production].map((boxes) => boxes[at]?.path ?? 'nothing');
    return [
      {
        box: development[at] ?? longer[at]!,
        property: '(element)',
        development: ours!,
        production: theirs!,
      },
    ];
  }

  const found = development.map((box, i) => differencesOf(box, production[i]!));
  return found.flatMap((own, i) => {
    const inherited = new Set(found[development[i]!.parent]?.map(describe));
    return own.filter((difference) => !inherited.has(describe(difference)));
  });
}

function differencesOf(box: Box, other: Box): Difference[] {
  if (box.styles === other.styles) return [];
  const [ours, theirs] = [parse(box.styles), parse(other.styles)];
  const isMissing = ours.size === 1 || theirs.size === 1;
  return [...new Set(isMissing ? ['content'] : [...ours.keys(), ...theirs.keys()])]
    .map((property) => ({
      box,
      property,
      development: ours.get(property) ?? '(not set)',
      production: theirs.get(property) ?? '(not set)',
    }))
    .filter(({ development, production }) => development !== production);
}

function parse(styles: string): Map<string, string> {
  return new Map(
    Array.from(styles.matchAll(/^(.+?): (.*)$/gm), ([, property, value]) => [property!, value!]),
  );
}

function describe({ property, development, production }: Difference): string {
  return `${property}\n${development}\n${production}`;
}
