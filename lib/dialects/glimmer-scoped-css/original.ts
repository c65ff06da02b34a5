import type { ReplacedTool } from '../../dialect';

export const GLIMMER_SCOPED_CSS: ReplacedTool = {
  packages: ['glimmer-scoped-css'],
  // Its bundler plugins only load what the transform wrote, which a prebuilt addon may still need.
  setUpBy: /glimmer-scoped-css\/ast-transform|\binstallScopedCSS\b/,
  sharedFile: ({ templates }) =>
    templates.find(({ facts, owner }) => owner && facts.inlineStyles.length > 0)?.source.path,
  options: { noGlobal: { key: 'noGlobal' } },
  steps: [
    'Take its plugin out of your webpack, Vite or Rollup config. If an addon that was built with it needs that plugin, keep both it and the package.',
  ],
};
