import { Pipeline } from '../../build';
import type { UserOptions } from '../../dialects';
import { analysisOf, type BlocksAnalysis } from '../../dialects/blocks/analyze';
import { Files } from '../../project/files';

export type { ElementAnalysis } from '../../dialects/blocks/options';
// The default export is for code written for glimmer-analyzer, which has one.
export {
  Analyzer,
  Analyzer as default,
  type ResolutionMap,
  type TemplateDependencies,
} from './analyzer';
export type { BlocksAnalysis, TemplateAnalysis } from '../../dialects/blocks/analyze';

/** The styles of each template with a block that `entries` reach, or without them, that any route does. */
export async function analyzeBlocks(
  projectDir: string,
  options: UserOptions = {},
): Promise<BlocksAnalysis> {
  const { program } = await new Pipeline('development', options, { onlyReads: true }).compile(
    new Files(projectDir),
  );
  return analysisOf(program, !!options.entries);
}
