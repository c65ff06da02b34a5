import { posix } from 'node:path';
import { closure, compareText, groupBy, upsert } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../shared/diagnostics/source-file';
import type { AppInfo } from '../app-info';
import { hasTemplateTags, isScript, isTemplate, withoutExtension } from '../file-kinds';
import type { Layout, Sources, Unit } from '../layout';
import { standingApart } from '../template-tag-roles';
import { glimmerProject, lookUp } from './glimmer-project';
import { unifiedModulesIn, type UnifiedModule } from './modules';

const UNIT_KINDS: Record<string, Unit['kind']> = {
  components: 'component',
  routes: 'route',
  partials: 'partial',
};

export function moduleUnificationLayout(
  root: string,
  { paths, isStyles, suffixes, imported, templateless }: Sources,
  { modulePrefix, moduleConfig }: AppInfo,
  diagnostics: Diagnostic[],
): Layout {
  const all = unifiedModulesIn(paths, modulePrefix, moduleConfig, { isStyles, suffixes }).filter(
    ({ path }) => !imported.has(path),
  );
  const modules = all.filter(
    ({ collection, type }) => collection in UNIT_KINDS && type !== 'modifier',
  );
  diagnostics.push(...findTwins(modules));

  const grouped = [...groupBy(modules, (module) => module.address).values()].map((group) =>
    toUnits(group, templateless),
  );
  const byAddress = new Map(grouped.map(([main]) => [main!.address, main!]));
  const inUnits = new Set(modules.map((module) => module.path));
  const types = new Map(all.map(({ path, type }) => [path, type]));
  const tagged = paths.filter(
    (file) => hasTemplateTags(file) && !templateless.has(file) && !inUnits.has(file),
  );
  const units = [...grouped.flat(), ...tagged.map((file) => looseUnit(file, types.get(file)))].sort(
    (a, b) => compareText(a.path, b.path),
  );
  const owned = new Set([...inUnits, ...tagged]);
  const others = paths.filter((file) => !owned.has(file));

  // Routes are left out, or `{{show}}` in `posts` would resolve to the route `posts.show`.
  const callable = modules.filter((module) => module.collection === 'components');
  const project = glimmerProject(root, modulePrefix, moduleConfig, callable);
  const parents = closure(
    callable.map(({ address }) => posix.dirname(address)),
    (address) => [posix.dirname(address)],
  );
  const resolved = new Map<string, string>();

  return {
    folder: 'src',
    units,
    modules: mapOf(all.filter((module) => !inUnits.has(module.path))),
    looseFiles: others.filter((file) => isTemplate(file) || isScript(file)),
    stylesheets: paths.filter(isStyles),
    globalStyles: others.filter((file) => isStyles(file) && file.startsWith('src/ui/styles/')),
    pages: others.filter((file) => file === 'src/ui/index.html'),
    resolve(name, from) {
      // Callers with no local components all get the same answer, so they share a cache key.
      const referrer = from && parents.has(from.address) ? from.address : undefined;
      const addressOf = (): string => lookUp(project, name, referrer) ?? '';
      return byAddress.get(upsert(resolved, `${referrer}:${name}`, addressOf));
    },
  };
}

/** The files of one address make one unit. A script with a `<template>`, such as route.gjs, may make its own. */
function toUnits(modules: UnifiedModule[], templateless: ReadonlySet<string>): Unit[] {
  const apart = standingApart(
    modules.flatMap(({ path: file, type }) => (templateless.has(file) ? [] : { file, type })),
  );
  const toUnit = (own: UnifiedModule[]): Unit => unitOf(own, templateless);
  const together = modules.filter(({ path }) => !apart.some(({ file }) => file === path));
  const withRole = (own: UnifiedModule[], { file, type }: { file: string; type: string }): Unit => {
    const unit = toUnit(own);
    return { ...unit, kind: 'component', role: { type, name: unit.name }, path: file };
  };
  if (apart.length === 0) return [toUnit(modules)];
  // It has the only template there, so the stylesheet is for it.
  if (apart.length === 1 && together.every(({ type }) => type === 'stylesheet'))
    return [withRole(modules, apart[0]!)];

  const others = apart.map((one) => {
    const unit = withRole(
      modules.filter(({ path }) => path === one.file),
      one,
    );
    return { ...unit, name: `${unit.name}/${one.type}` };
  });
  return together.length > 0 ? [toUnit(together), ...others] : others;
}

/** A template-tag file outside the routes and components, such as a service. */
function looseUnit(file: string, type = 'module'): Unit {
  const name = withoutExtension(file).replace(/^src\/(ui\/)?/, '');
  return {
    kind: 'component',
    role: { type, name },
    name,
    path: file,
    address: file,
    template: file,
    scripts: [file],
    modules: {},
  };
}

function unitOf(modules: UnifiedModule[], templateless: ReadonlySet<string>): Unit {
  const { address, collection, name, path } = modules[0]!;
  const paths = modules.map((module) => module.path);
  const isHelper = modules.every((module) => module.type === 'helper');
  return {
    kind: isHelper ? 'helper' : UNIT_KINDS[collection]!,
    name,
    path: path.replace(new RegExp(`(/${modules[0]!.type})?\\.\\w+$`), ''),
    address,
    template: paths.find((file) => isTemplate(file) && !templateless.has(file)),
    stylesheet: modules.find(({ type }) => type === 'stylesheet')?.path,
    scripts: paths.filter(isScript),
    newScript: path.replace(/[^/]+$/, 'component.js'),
    modules: mapOf(modules),
  };
}

function mapOf(modules: readonly UnifiedModule[]): Record<string, string> {
  return Object.fromEntries(modules.map((module) => [module.specifier, module.path]));
}

function findTwins(modules: readonly UnifiedModule[]): Diagnostic[] {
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
