import type { scopedClass } from './index.js';

/** For Glint in .hbs templates: have its `Registry` extend this. */
export default interface StylegraphRegistry {
  'scoped-class': typeof scopedClass;
}
