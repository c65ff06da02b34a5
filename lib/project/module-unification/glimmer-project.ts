import type { Project as AnalyzerProject } from 'glimmer-analyzer';
import projectModule from 'glimmer-analyzer/dist/project';
import type { ModuleConfig } from './module-config';
import type { UnifiedModule } from './modules';

// The package's main module would also load a second template parser.
const Project = projectModule as unknown as typeof AnalyzerProject;

const CALLABLE_TYPES = ['template', 'component', 'helper'];

/**
 * glimmer-analyzer's project, which makes the resolver and its config and registry. We give it what
 * it would read from disk: it throws without a package.json, and on many a stray file in src/.
 */
export function glimmerProject(
  root: string,
  modulePrefix: string,
  config: ModuleConfig,
  modules: readonly UnifiedModule[],
): AnalyzerProject {
  // The resolver throws if it is asked for a type that the config lacks.
  const types = { ...config.types };
  for (const type of CALLABLE_TYPES) types[type] ??= { definitiveCollection: 'components' };

  class ReadProject extends Project {
    protected override _map = Object.fromEntries(modules.map((one) => [one.specifier, one.path]));

    protected override loadPackageJSON(): void {
      this.pkg = { name: modulePrefix, version: '' };
    }

    protected override loadEnvironmentConfig(): void {
      this.config = { moduleConfiguration: { ...config, types } as never };
    }
  }
  return new ReadProject(root);
}

/**
 * The address of the nearest component or helper that `name` can mean.
 *
 *     `card` from /my-app/routes/posts   →   /my-app/routes/posts/-components/card
 */
export function lookUp(
  { resolver }: AnalyzerProject,
  name: string,
  from?: string,
): string | undefined {
  if (!/^[^/:]+(\/[^/:]+)*$/.test(name)) return undefined;
  // The resolver throws on a local lookup of a nested name, such as `ui/card`.
  const referrer = from === undefined || name.includes('/') ? undefined : `template:${from}`;
  return CALLABLE_TYPES.map((type) => resolver.identify(`${type}:${name}`, referrer))
    .filter(Boolean)
    .map((specifier) => specifier.slice(specifier.indexOf(':') + 1))
    .sort((a, b) => b.length - a.length)[0];
}
