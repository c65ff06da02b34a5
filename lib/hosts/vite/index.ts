import type { Plugin } from 'vite';
import type { Options } from '../../project/options';
import { buildPlugin } from './build-plugin';
import { devPlugin } from './dev/plugin';
import { emberAt } from './ember';
import { importsPlugin } from './imports-plugin';

/** Scopes an app's styles, and for production optimizes them and splits them by route. */
function stylegraph(options: Options = {}): Plugin[] {
  return [importsPlugin(emberAt), devPlugin(options, emberAt), buildPlugin(options, emberAt)];
}

export = stylegraph;
