import type { ReplacedTool } from '../../dialect';
import { findPods } from './pods';

export const EMBER_COMPONENT_CSS: ReplacedTool = {
  packages: ['ember-component-css'],
  addons: ['ember-component-css'],
  sharedFile: ({ project, stylesheets }) =>
    findPods(project).find(({ file }) => stylesheets.has(file))?.file,
  options: { componentCss: { key: 'ember-component-css', except: ['terseClassNames'] } },
  steps: ["Keep `@import 'pod-styles'` where it is."],
};
