import type { Pass } from './options';

/** The switches of CSS Blocks' optimizer, with our passes that do the same. */
const PASSES_OF = {
  rewriteIdents: ['names'],
  removeUnusedStyles: ['prune'],
  mergeDeclarations: ['overrides', 'cluster'],
};

/** Passes by their own names or by those of CSS Blocks. */
export interface PassSwitches extends Partial<Record<Pass | keyof typeof PASSES_OF, boolean>> {
  only?: string[];
  except?: string[];
}

/** `{ except: ['rewriteIdents'] }` → `{ names: false }` */
export function passesOfOptiCss({
  only,
  except = [],
  ...switches
}: PassSwitches): Record<string, unknown> {
  const settings: [string, unknown][] = [
    ...(only ? Object.keys(PASSES_OF) : []).map((name): [string, boolean] => [name, false]),
    ...(only ?? []).map((name): [string, boolean] => [name, true]),
    ...Object.entries(switches),
    ...except.map((name): [string, boolean] => [name, false]),
  ];
  return Object.fromEntries(
    settings.flatMap(([name, value]) =>
      (PASSES_OF[name as keyof typeof PASSES_OF] ?? [name]).map((pass) => [pass, value]),
    ),
  );
}
