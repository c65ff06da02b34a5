import type { Graph } from '../../../graph/graph';
import type { App } from '../../../parse/app';
import type { Unit } from '../../../project/layout';
import type { Diagnostic } from '../../../shared/diagnostics/diagnostic';
import type { CompiledSheet } from '../compile-sheet';
import { hiddenGlobals } from './hidden-globals';
import { lostTies } from './lost-ties';
import { renamedClasses } from './renamed-classes';
import { unknownAnimations } from './unknown-animations';

/** Warns where one file counts on a name or an order that the scoping of another has taken away. */
export function cutLinks(
  compiled: ReadonlyMap<Unit, CompiledSheet>,
  app: App,
  graph: Graph,
): Diagnostic[] {
  return [
    ...renamedClasses(compiled, app, graph),
    ...hiddenGlobals(compiled, app),
    ...unknownAnimations(compiled, app),
    ...lostTies(compiled, app, graph),
  ];
}
