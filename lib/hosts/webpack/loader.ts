import type { LoaderContext } from 'webpack';

/** Runs before any other loader, and gives the module as the plugin has rewritten it. */
function loader(this: LoaderContext<{ code: string; map?: string }>): void {
  const { code, map } = this.getOptions();
  this.callback(null, code, map && JSON.parse(map));
}

export = loader;
