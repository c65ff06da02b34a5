import type { Plugin, ResolvedConfig } from 'vite';
import type { UserOptions } from '../../dialects';
import { upsert } from '../../shared/collections';
import { buildPlugin } from './build-plugin';
import { frameworkFor } from './detect';
import { devPlugin } from './dev/plugin';
import type { Framework } from './framework';
import { importsPlugin } from './imports-plugin';
import { unscopedPlugin, type Latest } from './unscoped-plugin';

/** Scopes an app's styles, and for production optimizes them and splits them by entry point. */
function stylegraph(options: UserOptions = {}): Plugin[] {
  const known = new Map<ResolvedConfig, Framework>();
  const framework = (config: ResolvedConfig): Framework =>
    upsert(known, config, () => frameworkFor(config));
  const latest: Latest = {};
  return [
    devPlugin(options, framework, latest),
    importsPlugin(options, framework),
    buildPlugin(options, framework, latest),
    unscopedPlugin(latest),
  ];
}

export = stylegraph;
