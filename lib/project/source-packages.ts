// The packages of a monorepo that the app builds from their sources, and that so count as part of it.

import path from 'node:path';
import { unique } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { hasInlineStyles, isScript, isTemplate, withoutExtension } from './file-kinds';
import { Files } from './files';
import type { Host } from './host';
import type { Options } from './options';
import { isInstalled } from './disk';
import { Package, type PackageManifest } from './packages';
import { aliasesOfExports, applyAlias } from './resolver/aliases';
import type { Resolver } from './resolver/resolver';
import { diagnoseOption, loadOptions, type Config } from './settings';

export interface SourcePackage {
  name: string;
  /** Where it really is, from the app's root. */
  root: string;
  /** Its src/, likewise. */
  folder: string;
  manifest: PackageManifest;
  /** Those of its own options that say what its stylesheets mean. */
  options: Pick<Options, 'dialect' | 'layerName' | 'scopedCss'>;
  /** Whether the option `packages` names it. */
  isNamed: boolean;
  /** Whether an addon that we can't see into may use it too. */
  isShared: boolean;
}

const US = 'ember-stylegraph';

/** The linked packages that list ember-stylegraph and have a src/, and those that `packages` names. */
export function findCandidates(
  files: Files,
  { packages: given = [] }: Options,
  config: Config,
  diagnostics: Diagnostic[],
): SourcePackage[] {
  if (!mayHavePackages(config.host)) return [];
  const app = new Package(files);
  const named = given.flatMap((key) => {
    const found = /^\.|^\//.test(key) ? app.inFolder(key) : app.dependency(key);
    if (found?.manifest.name && found.files.isFolder('src')) return found.root;
    const problem = found ? 'has no package.json with a name, or no src/' : 'is not installed';
    const fix =
      "Give the name of a dependency, or a folder relative to the app's root, such as `../kit`.";
    const message = `\`packages\` names \`${key}\`, which ${problem}.`;
    diagnostics.push(diagnoseOption(files, { key, message, fix }));
    return [];
  });

  const isCandidate = (one: Package): boolean =>
    named.includes(one.root) || (!isInstalled(one.root) && US in listedBy(one) && hasSources(one));
  const starts = [app, ...named.map((root) => Package.at(root))];
  const roots = unique([
    ...named,
    ...starts.flatMap((start) => start.walk(isCandidate)).map(({ root }) => root),
  ]).filter((root) => root !== app.inFolder('.')!.root);
  const others = roots.length > 0 ? app.addons().filter(({ root }) => !roots.includes(root)) : [];
  const usedByOthers = others.flatMap((one) => Object.keys(neededBy(one)));

  return roots.map((location) => {
    const root = files.pathOf(location);
    const { name, manifest } = Package.at(location);
    const isShared = usedByOthers.includes(name);
    const options = optionsOf(location, root, config, diagnostics);
    const isNamed = named.includes(location);
    return { name, root, folder: `${root}/src`, manifest, options, isNamed, isShared };
  });
}

/** A v1 addon builds its own addon/, and its src/ is for Node. */
function hasSources({ files, isV2 }: Package): boolean {
  return files.isFolder('src') && (isV2 || !files.isFolder('addon'));
}

function neededBy({ manifest }: Package): Record<string, string> {
  return { ...manifest.dependencies, ...manifest.peerDependencies };
}

function listedBy(one: Package): Record<string, string> {
  return { ...neededBy(one), ...one.ranges };
}

function optionsOf(
  location: string,
  root: string,
  { env, dialects }: Config,
  diagnostics: Diagnostic[],
): SourcePackage['options'] {
  const found: Diagnostic[] = [];
  const config = { env, dialects, options: {}, host: {} };
  const { dialect, layerName, scopedCss } = loadOptions(new Files(location), config, found);
  for (const { source, ...problem } of found)
    diagnostics.push(diagnose(new SourceFile(`${root}/${source.path}`, source.text), problem));
  return { dialect, layerName, scopedCss };
}

/** Whether the app's imports lead to a package's sources, and not to what its own build has made of them. */
export function isBuiltFromSource(
  { name, root, folder, manifest, isNamed }: Omit<SourcePackage, 'options' | 'isShared'>,
  resolver: Resolver,
): boolean {
  if (isNamed) return true;
  const isCode = (file: string): boolean => isTemplate(file) || isScript(file);
  const sources = resolver.files.list(folder).filter(isCode);
  const samples = sources.map((file) => `.${file.slice(root.length)}`);

  // For each of its `exports` that has a source as a target, one request that should lead there.
  const exported = aliasesOfExports(manifest, '.').flatMap(({ from, to }) => {
    const backwards = { from: withoutExtension(to), to: from };
    const ends = to === backwards.from ? samples : samples.map(withoutExtension);
    return ends.map((one) => applyAlias(backwards, one)).find(Boolean) ?? [];
  });
  // An alias may lead past its `exports`.
  const aliased = sources
    .filter(isTemplate)
    .slice(0, 1)
    .map((file) => name + withoutExtension(file).slice(folder.length));
  const importer = path.posix.join(resolver.folder, 'index.js');
  const found = [...exported, ...aliased, name].flatMap(
    (request) => resolver.bundled(request, importer) ?? [],
  );
  if (found.some((file) => file.startsWith(`${folder}/`))) return true;
  const hasOtherCode = found.some((file) => !/\/addon-main\.c?js$/.test(file));
  return !hasOtherCode && (exported.length > 0 || !(manifest.exports ?? manifest.main));
}

/** The templates with a `<style scoped>` that reach the app from a linked package, with no tool to scope them. */
export function unbuiltTemplates(
  resolver: Resolver,
  { dialects, host }: Pick<Config, 'dialects' | 'host'>,
  candidates: readonly SourcePackage[],
): string[] {
  if (!mayHavePackages(host)) return [];
  const { files } = resolver;
  const tools = [US, ...dialects.flatMap(({ replaces }) => replaces?.packages ?? [])];
  const linked = files.memo.recall('unbuilt', undefined, [], () =>
    Package.at(files.root).walk(({ root }) => !isInstalled(root)),
  );
  return linked.flatMap((one) => {
    const { name, manifest } = one;
    const root = files.pathOf(one.root);
    const isV1 = one.isAddon && !hasSources(one);
    const listed = isV1 ? neededBy(one) : listedBy(one);
    if (tools.some((tool) => tool in listed) || candidates.some((other) => other.root === root))
      return [];
    const folder = `${root}/${isV1 ? 'addon' : 'src'}`;
    const styled = files
      .list(folder)
      .filter((file) => isTemplate(file) && hasInlineStyles(files.read(file, [])));
    const asSource = { name, root, folder, manifest, isNamed: false };
    return styled.length > 0 && (isV1 || isBuiltFromSource(asSource, resolver)) ? styled : [];
  });
}

/** A library builds only itself, and the modules of a JSX app are found wherever they are. */
function mayHavePackages({ library, jsx }: Host): boolean {
  return !library && !jsx;
}
