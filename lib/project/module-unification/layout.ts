import { posix } from 'node:path';
import { type Diagnostic, diagnose } from '../../diagnostics/diagnostic';
import { SourceFile } from '../../diagnostics/source-file';
import { closure, compareText, groupBy, upsert } from '../../support/collections';
import type { AppInfo } from '../app-info';
import { isScript, isTemplate } from '../file-kinds';
import type { Layout, Unit } from '../layout';
import { GlimmerProject } from './glimmer-project';
import { findModules, type Module } from './modules';

const UNIT_KINDS: Record<string, Unit['kind']> = {
  components: 'component',
  routes: 'route',
  partials: 'partial',
};

export function moduleUnificationLayout(
  root: string,
  paths: readonly string[],
  { modulePrefix, moduleConfig }: AppInfo,
  isStyles: (file: string) => boolean,
  diagnostics: Diagnostic[],
): Layout {
  const all = findModules(paths, modulePrefix, moduleConfig, isStyles);
  const modules = all.filter(
    ({ collection, type }) => collection in UNIT_KINDS && type !== 'modifier',
  );
  diagnostics.push(...findTwins(modules));

  const units = [...groupBy(modules, (module) => module.address).values()]
    .map(toUnit)
    .sort((a, b) => compareText(a.path, b.path));
  const byAddress = new Map(units.map((unit) => [unit.address, unit]));
  const owned = new Set(modules.map((module) => module.path));
  const others = paths.filter((file) => !owned.has(file));

  // Without the routes' own modules, `{{show}}` in `posts` can't resolve to the child route.
  const callable = modules.filter((module) => module.collection === 'components');
  const project = new GlimmerProject(root, modulePrefix, moduleConfig, callable);
  const parents = closure(
    callable.map(({ address }) => posix.dirname(address)),
    (address) => [posix.dirname(address)],
  );
  const resolved = new Map<string, string>();

  return {
    folder: 'src',
    units,
    modules: mapOf(all.filter((module) => !owned.has(module.path))),
    looseFiles: others.filter((file) => isTemplate(file) || isScript(file)),
    stylesheets: paths.filter(isStyles),
    globalStyles: others.filter((file) => isStyles(file) && file.startsWith('src/ui/styles/')),
    pages: others.filter((file) => file === 'src/ui/index.html'),
    resolve(name, from) {
      // A name means the same wherever there is nothing local to find.
      const referrer = from && parents.has(from.address) ? from.address : undefined;
      const lookUp = (): string => project.addressOf(name, referrer) ?? '';
      return byAddress.get(upsert(resolved, `${referrer}:${name}`, lookUp));
    },
  };
}

function toUnit(modules: Module[]): Unit {
  const { address, collection, name, path } = modules[0]!;
  const paths = modules.map((module) => module.path);
  const isHelper = modules.every((module) => module.type === 'helper');
  return {
    kind: isHelper ? 'helper' : UNIT_KINDS[collection]!,
    name,
    path: path.replace(new RegExp(`(/${modules[0]!.type})?\\.\\w+$`), ''),
    address,
    template: paths.find(isTemplate),
    stylesheet: modules.find(({ type }) => type === 'stylesheet')?.path,
    scripts: paths.filter(isScript),
    newScript: path.replace(/[^/]+$/, 'component.js'),
    modules: mapOf(modules),
  };
}

function mapOf(modules: readonly Module[]): Record<string, string> {
  return Object.fromEntries(modules.map((module) => [module.specifier, module.path]));
}

function findTwins(modules: readonly Module[]): Diagnostic[] {
  return [...groupBy(modules, (module) => module.specifier).values()].flatMap(([first, ...twins]) =>
    twins.map((twin) =>
      diagnose(new SourceFile(twin.path, ''), {
        code: 'invalid-project',
        message: `This file and ${first!.path} are both ${twin.specifier}.`,
        fix: 'Rename or delete one of them.',
        offset: 0,
      }),
    ),
  );
}
