import type { Project as AnalyzerProject } from 'glimmer-analyzer';
import projectModule from 'glimmer-analyzer/dist/project';
import type { ModuleConfig } from './module-config';
import type { UnifiedModule } from './modules';
// The package's main module would load a second template parser, which we have no use for.

const Project = projectModule as unknown as typeof AnalyzerProject;

/** glimmer-analyzer's resolver and local lookup, over modules that we have already found. */
export class GlimmerProject extends Project {
  constructor(
    root: string,
    rootName: string,
    config: ModuleConfig,
    modules: readonly UnifiedModule[],
  ) {
    super(root);
    const types = { ...config.types };
    for (const type of CALLABLE_TYPES) types[type] ??= { definitiveCollection: 'components' };
    this.resolverConfig = { ...config, types, app: { name: rootName, rootName } } as never;
    this._map = Object.fromEntries(modules.map(({ specifier, path }) => [specifier, path]));
  }

  /** The address of the nearest component or helper that `name` can mean. */
  addressOf(name: string, from?: string): string | undefined {
    if (!/^[^/:]+(\/[^/:]+)*$/.test(name)) return undefined;
    // Local lookup is for simple names: the resolver refuses a referrer beside a nested one.
    const referrer = from === undefined || name.includes('/') ? undefined : `template:${from}`;
    return CALLABLE_TYPES.map((type) => this.resolver.identify(`${type}:${name}`, referrer))
      .filter(Boolean)
      .map((specifier) => specifier.slice(specifier.indexOf(':') + 1))
      .sort((a, b) => b.length - a.length)[0];
  }

  // The constructor calls these to read files that an app need not have.
  protected override loadPackageJSON(): void {}
  protected override loadEnvironmentConfig(): void {}
  protected override buildResolverConfig(): void {}
}

const CALLABLE_TYPES = ['template', 'component', 'helper'];
