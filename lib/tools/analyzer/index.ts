export type { ElementAnalysis } from '../../dialects/blocks/options';
// The default export is for code written for glimmer-analyzer, which has one.
export {
  Analyzer,
  Analyzer as default,
  type ResolutionMap,
  type TemplateDependencies,
} from './analyzer';
export {
  analyzeBlocks,
  type BlocksAnalysis,
  type TemplateAnalysis,
} from '../../dialects/blocks/analyze';
