import { Compiler } from '../../build';
import { Files } from '../../project/files';
import type { Options } from '../../project/options';
import { closure } from '../../shared/collections';
import { describeElement } from './elements/analysis';
import type { ElementAnalysis } from './options';

/** By the template's path. It is plain data, so `JSON.stringify` keeps all of it. */
export type BlocksAnalysis = Record<string, TemplateAnalysis>;

export interface TemplateAnalysis {
  /** The files of its own block and of all that this brings in, by their names. */
  blocks: Record<string, string>;
  elements: ElementAnalysis[];
}

/** The styles of each template with a block that `entries` reach, or without them, that any route does. */
export async function analyzeBlocks(
  projectDir: string,
  options: Options = {},
): Promise<BlocksAnalysis> {
  const { app, graph } = (await new Compiler('development', options).compile(new Files(projectDir)))
    .program;
  const named = graph.entries.filter(({ route }) => !route);
  const reached = options.entries
    ? new Set(named.flatMap(({ reaches }) => [...reaches]))
    : graph.reachable;

  return Object.fromEntries(
    [...app.units].flatMap(([unit, { block: uses }]) => {
      if (!uses || !unit.template || !reached.has(unit)) return [];
      const blocks = [...closure(uses.blocks, ({ dependencies }) => dependencies)].map(
        ({ name, file }) => [name, file],
      );
      const elements = uses.elements
        .filter(({ applied }) => applied.length > 0)
        .map(describeElement);
      return [[unit.template, { blocks: Object.fromEntries(blocks), elements }]];
    }),
  );
}
