import type { Unit } from '../project/layout';
import { routeNameOf } from '../project/template-tag-roles';
import type { Edge } from './edge';
import type { Entry } from './entries';
import type { Graph } from './graph';

/** One step of a path. The first has no edge when it is a root of the entry. */
export interface Step {
  unit: Unit;
  edge?: Edge;
  /** Set where only a dynamic `{{component}}` leads here. */
  isGuess?: boolean;
}

/** For each unit that an entry reaches, a shortest path to it. */
export function pathsFrom({ roots, reaches }: Entry, { edges }: Graph): Map<Unit, Step[]> {
  const paths = new Map<Unit, Step[]>();
  const stepsFrom = (unit: Unit | undefined, test: (edge: Edge) => boolean): Step[] =>
    edges.from
      .get(unit)!
      .filter(test)
      .map((edge) => ({ unit: edge.to, edge }));
  const isSure = ({ isWeak }: Edge): boolean => !isWeak;
  const spread = (starts: readonly Step[], before: readonly Step[] = []): void => {
    const pending = starts.map((step) => [...before, step]);
    for (const path of pending) {
      const { unit } = path.at(-1)!;
      if (paths.has(unit)) continue;
      paths.set(unit, path);
      for (const step of stepsFrom(unit, isSure)) pending.push([...path, step]);
    }
  };
  spread(roots.map((unit) => ({ unit })));
  spread(stepsFrom(undefined, isSure));
  // What it reaches in no other way, a string may mention for an open `{{component x}}`.
  const isMention = ({ mentions, to }: Edge): boolean => !!mentions && reaches.has(to);
  spread(stepsFrom(undefined, isMention));
  for (const [unit, path] of paths) spread(stepsFrom(unit, isMention), path);
  spread([...reaches].map((unit) => ({ unit, isGuess: true })));
  return paths;
}

/** `component:post-card`, `route:posts.show` */
export function labelOf(unit: Unit): string {
  const { type, name } = unit.role ?? { type: unit.kind, name: unit.name };
  if (unit.package) return `${type}:${unit.package.name}/${name}`;
  return `${type}:${routeNameOf(unit)?.replaceAll('/', '.') ?? name}`;
}

const HOW: Record<Edge['kind'], string> = {
  call: 'called in',
  value: 'named in',
  import: 'imported by',
  string: 'mentioned by a string in',
};

/** How a path came to a step. Nothing for a root. */
export function describeStep({ edge, isGuess }: Step): string | undefined {
  if (edge) return `${HOW[edge.kind]} ${edge.file}`;
  return isGuess ? 'kept for a dynamic {{component}}' : undefined;
}
