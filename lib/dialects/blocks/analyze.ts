import type { Program } from '../../compile/program';
import { closure } from '../../shared/collections';
import { blocks } from '.';
import { describeElement } from './elements/analysis';
import type { BlockFacts } from './facts';
import type { ElementAnalysis } from './options';

/** By the template's path. It is plain data, so `JSON.stringify` keeps all of it. */
export type BlocksAnalysis = Record<string, TemplateAnalysis>;

export interface TemplateAnalysis {
  /** The files of its own block and of all that this brings in, by their names. */
  blocks: Record<string, string>;
  elements: ElementAnalysis[];
}

/** The styles of each template with a block that the app's entries reach. */
export function analysisOf({ app, graph }: Program, isOfNamedEntries: boolean): BlocksAnalysis {
  const facts = app.dialects.get(blocks) as BlockFacts | undefined;
  const named = graph.entries.filter(({ route }) => !route);
  const reached = isOfNamedEntries
    ? new Set(named.flatMap(({ mayReach }) => [...mayReach]))
    : graph.reachable;

  return Object.fromEntries(
    [...(facts?.units ?? [])].flatMap(([unit, { uses }]) => {
      if (!uses || !unit.template || !reached.has(unit)) return [];
      const files = [...closure(uses.blocks, ({ dependencies }) => dependencies)].map(
        ({ name, file }) => [name, file],
      );
      const elements = uses.elements
        .filter(({ applied }) => applied.length > 0)
        .map(describeElement);
      return [[unit.template, { blocks: Object.fromEntries(files), elements }]];
    }),
  );
}
