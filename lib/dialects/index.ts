import type { Dialect } from '../dialect';
import { suffixPattern } from '../project/file-kinds';
import type { Options } from '../project/options';
import { blocks } from './blocks';
import type { BlockOptions } from './blocks/options';
import { css } from './css';
import { cssModules } from './css-modules';
import type { CssModulesOptions } from './css-modules/options';
import { componentCss } from './ember-component-css';
import type { ComponentCssOptions } from './ember-component-css/options';
import { emberScopedCss } from './ember-scoped-css';
import { glimmerScopedCss, type GlimmerScopedCssOptions } from './glimmer-scoped-css';

/** @internal A unit goes to the first of these that owns it. */
export const DIALECTS: readonly Dialect[] = [
  blocks,
  cssModules,
  componentCss,
  glimmerScopedCss,
  emberScopedCss,
  css,
];

/** All that a user may set: the core's options, and those of each dialect. */
export interface UserOptions
  extends Options, BlockOptions, CssModulesOptions, ComponentCssOptions, GlimmerScopedCssOptions {
  dialect?:
    | 'css'
    | 'ember-scoped-css'
    | 'glimmer-scoped-css'
    | 'blocks'
    | 'css-modules'
    | 'ember-component-css';
}

/** @internal Matches a stylesheet that is gone once it is compiled, such as `tabs.block.css`. */
export const DIALECT_STYLESHEET = suffixPattern(DIALECTS);
