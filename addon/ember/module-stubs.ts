import type { Define, ModuleFiles } from './script-table';

declare const self: { stylegraphModules?: ModuleFiles };
declare const define: Define;
declare const require: {
  (id: string): unknown;
  entries: Record<string, { callback: unknown } | undefined>;
};

/**
 * Starts the app's main script. It defines a stub for each module that has left that script, so that
 * code which lists modules finds them all. No Babel or minifier compiles this.
 */
export function defineStubs(prefix: string, names: string[], loader: string): void {
  const files = (self.stylegraphModules = self.stylegraphModules || ([] as ModuleFiles));
  function stub(this: { id: string }): unknown {
    require(prefix + loader);
    files.recover!(this.id);
    return require(this.id);
  }
  function replace(id: string, imports: string[], factory: () => unknown): void {
    const old = require.entries[id];
    if (!old || old.callback != stub) return;
    // loader.js would keep a module that is being required, as a stub is after a miss.
    require.entries[id] = undefined;
    define(id, imports, factory);
  }
  names.forEach(function (name) {
    define(prefix + name, [], stub);
  });
  files.forEach(function (file) {
    file(replace);
  });
  files.push = function (file) {
    file(replace);
    return ++files.length;
  };
}
