import type { Dialect } from '../dialect';
import { diagnose, isError, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import { lazy, once } from '../shared/lazy';
import type { Memo } from '../shared/memo';
import { readAppInfo, type AppInfo } from './app-info';
import { classicLayout } from './classic/layout';
import {
  extensionOf,
  hasTemplateTags,
  isScript,
  isStylesheet,
  isTemplate,
  isTest,
  suffixesOf,
  suffixPattern,
} from './file-kinds';
import type { Files } from './files';
import { importedByGlobalCss, loadedByCode, loadedWithoutTemplate } from './global-imports';
import { guestsOf, leftOut, styledTests, withGuests } from './guests';
import type { Host, SourceDir } from './host';
import type { Layout, Sources, Unit } from './layout';
import type * as unifiedLayout from './module-unification/layout';
import type { Env, Options } from './options';
import { Package } from './packages';
import { Resolver } from './resolver/resolver';
import { diagnoseOption, loadOptions, type Config } from './settings';
import { findCandidates, isBuiltFromSource, type SourcePackage } from './source-packages';

const unified = lazy<typeof unifiedLayout>('../project/module-unification/layout');

/** All that is known of a project before its sources are looked at. */
export interface Settings {
  files: Files;
  env: Env;
  options: Options;
  host: Host;
  dialects: readonly Dialect[];
  app: AppInfo;
  resolver: Resolver;
  /** The packages that it may build from source. The layout has those that it does. */
  candidates: readonly SourcePackage[];
  /** Whether to skip what only a tool would ask about, and no output depends on. */
  isOnlyForOutput?: boolean;
}

export interface Project extends Settings {
  layout: Layout;
  /** The results of earlier builds. Its units are new whenever a setting or the list of files is. */
  memo: Memo;
}

/** Every result of a build depends on the settings, so when one of them changes, all is made anew. */
export function loadSettings(files: Files, config: Config, diagnostics: Diagnostic[]): Settings {
  const { env, host } = config;
  const { memo } = files;
  const read = (found: Diagnostic[]): Pick<Settings, 'options' | 'app' | 'candidates'> => {
    const options = loadOptions(files, config, found);
    const app = readAppInfo(files, env, found);
    app.modulePrefix = host.name ?? host.library ?? app.modulePrefix;
    app.templateOnlyWrapper = host.templateOnlyWrapper ?? app.templateOnlyWrapper;
    return { options, app, candidates: findCandidates(files, options, config, found) };
  };
  // A config may have failed for want of a package that is installed by now.
  const hasNoError = (_: unknown, found: Diagnostic[]): boolean => !found.some(isError);
  const own = memo.replay('settings', undefined, [config], diagnostics, read, hasNoError);
  const folder = host.jsx ? 'src' : (host.sourceDir ?? sourceDirOf(files));
  memo.dependOn('settings', own, folder);
  const resolver = new Resolver(files, folder, own.app, host, own.options, env);
  return { ...config, ...own, files, resolver };
}

/** Without a `given` layout, it is that of an Ember or Glimmer app. */
export function loadProject(
  settings: Settings,
  diagnostics: Diagnostic[],
  given?: Layout,
): Project {
  const { files, options } = settings;
  const named = namedGlobalStyles(files, options, diagnostics);
  const layout = given ?? emberLayout(settings, named, diagnostics);
  const globalStyles = [...layout.globalStyles, ...named];
  return { ...settings, layout: { ...layout, globalStyles }, memo: files.memo };
}

function emberLayout(settings: Settings, namedStyles: string[], diagnostics: Diagnostic[]): Layout {
  const { files, app, host, resolver } = settings;
  const { folder } = resolver;
  if (!files.isFolder(folder)) diagnostics.push(noSources(files));
  const packages = sourcePackages(settings, diagnostics);
  resolver.include(packages);

  const isUnified = folder === 'src' && (files.isFolder('src/ui') || app.hasOwnModuleConfig);
  const paths = files.list(folder).filter((file) => !isTest(file));
  if (!paths.some(isTemplate) && paths.some((file) => /\.[jt]sx$/.test(file)))
    diagnostics.push(onlyJsx(folder));
  const pages = isUnified
    ? []
    : [`${folder}/index.html`, 'index.html'].filter((file) => files.isFile(file)).slice(0, 1);
  const own = layoutOf({ folder, paths, pages, isUnified, namedStyles }, settings, diagnostics);

  // An app that is part of the way from one layout to the other still calls into src/ from app/.
  const classic = isUnified ? files.list('app') : [];
  const loose = classic.filter((file) => isTemplate(file) || isScript(file));
  const members = packages.map((member) => [member, layoutOfPackage(member, settings)] as const);
  const guests = [
    { units: [], looseFiles: loose },
    ...members.map(([member, layout]) => guestsOf(member, layout, resolver)),
    ...(host.testFolder === undefined ? [] : [styledTests(host.testFolder, own, files)]),
  ];
  const alsoGlobal = [own, ...members.map(([, layout]) => layout)].flatMap(
    (one) => one.alsoGlobal ?? [],
  );
  return { ...withGuests(own, guests, packages, files), alsoGlobal };
}

function sourcePackages(settings: Settings, diagnostics: Diagnostic[]): SourcePackage[] {
  const { candidates, files, host, resolver, dialects } = settings;
  return candidates.filter((one) => {
    if (!isBuiltFromSource(one, resolver)) return false;
    const { dialect } = one.options;
    const why = dialects.find(({ name }) => name === dialect)?.stylesheets?.main
      ? `the dialect ${dialect} can't be used for a package that the app builds`
      : !(host.buildsPackages?.() ?? host.onlyReads) && "this build can't rewrite another package";
    const fix = 'Build it with ember-stylegraph/rollup, and point its `exports` at dist/.';
    if (why) diagnostics.push(leftOut(one, files, why, fix));
    return !why;
  });
}

/** The one that its own Rollup build has. */
function layoutOfPackage(member: SourcePackage, settings: Settings): Layout {
  const { name, root, folder } = member;
  const paths = settings.files.list(folder).filter((file) => !isTest(file.slice(root.length + 1)));
  const app = { ...settings.app, modulePrefix: name, podFolder: '' };
  const sources = { folder, paths, pages: [], isUnified: false, namedStyles: [] };
  return layoutOf(sources, { ...settingsFor(member, settings), app }, []);
}

/** The app's settings, as they hold for the files of one of its source packages. */
export function settingsFor<T extends Settings>({ options }: SourcePackage, settings: T): T {
  return {
    ...settings,
    options: { ...settings.options, dialect: options.dialect, scopedCss: options.scopedCss },
  };
}

interface SourceFolder {
  folder: string;
  paths: string[];
  pages: string[];
  isUnified: boolean;
  namedStyles: string[];
}

function layoutOf(
  { folder, paths, pages, isUnified, namedStyles }: SourceFolder,
  settings: Settings,
  diagnostics: Diagnostic[],
): Layout {
  const { files, options, app, resolver, dialects } = settings;
  const isStyles = (file: string): boolean =>
    isStylesheet(file) || extensionOf(file) in (options.preprocessors ?? {});
  const templateless = paths.filter(
    (file) => hasTemplateTags(file) && !files.read(file, []).text.includes('<template'),
  );
  const inputs = [JSON.stringify([app.modulePrefix, isUnified, pages, templateless]), ...paths];
  const sourcesWith = (global: readonly string[]): Sources => ({
    paths,
    isStyles,
    suffixes: suffixesOf(dialects),
    imported: new Set(global),
    templateless: new Set(templateless),
  });
  const traits = dialects.find(({ name }) => name === options.dialect)?.stylesheets;
  const placesFor = traits?.alwaysScoped?.(settings);
  const known = once(() => new Set(paths));
  const alwaysScopedTo = ({ template }: Unit): string | undefined =>
    template && placesFor?.(template).find((file) => known().has(file));

  const layoutWith = (global: readonly string[], report: Diagnostic[]): Layout =>
    files.memo.replay('layout', `${folder} ${global}`, inputs, report, (found) => {
      const layout = isUnified
        ? unified().moduleUnificationLayout(files.root, sourcesWith(global), app, found)
        : { ...classicLayout(folder, sourcesWith(global), app), pages };
      for (const unit of layout.units) unit.stylesheet ??= alwaysScopedTo(unit);
      return layout;
    });

  const byPlace = layoutWith([], diagnostics);
  const loaded = placesFor
    ? loadedByCode(byPlace, byPlace.units, resolver)
    : isUnified
      ? []
      : loadedWithoutTemplate(byPlace, resolver);
  const imported = traits?.areOnlyInline
    ? byPlace.stylesheets.filter((file) => !suffixPattern(dialects).test(file))
    : importedByGlobalCss(byPlace, [...namedStyles, ...loaded], resolver, settings.host);
  if (imported.length === 0) return byPlace;

  const scoped = new Set(byPlace.units.map(alwaysScopedTo));
  const onlyGlobal = imported.filter((file) => !scoped.has(file));
  return { ...layoutWith(onlyGlobal, []), alsoGlobal: imported.filter((file) => scoped.has(file)) };
}

export function sourceDirOf(files: Files): SourceDir {
  if (files.isFolder('src/ui')) return 'src';
  // A v1 addon's app/ only passes on what its addon/ has.
  if (files.isFolder('addon') && new Package(files).manifest.keywords?.includes('ember-addon'))
    return 'addon';
  return (['app', 'src', 'addon'] as const).find((folder) => files.isFolder(folder)) ?? 'src';
}

function namedGlobalStyles(files: Files, options: Options, diagnostics: Diagnostic[]): string[] {
  return (options.globalStyles ?? []).flatMap((named) => {
    const file = files.pathOf(named);
    if (files.isFile(file)) return [file];
    if (files.isFolder(file)) return files.list(file).filter(isStylesheet);
    diagnostics.push(
      diagnoseOption(files, {
        key: named,
        message: `\`globalStyles\` names \`${named}\`, which does not exist.`,
        fix: "Write the path of a file or folder, relative to the app's root.",
      }),
    );
    return [];
  });
}

function noSources(files: Files): Diagnostic {
  return diagnose(new SourceFile('package.json', ''), {
    code: 'invalid-project',
    message: `There is no app/ or src/ folder in ${files.root}.`,
    fix: "Run this in the app's folder, or give that folder's path.",
    offset: 0,
  });
}

function onlyJsx(folder: string): Diagnostic {
  return diagnose(new SourceFile('package.json', ''), {
    code: 'invalid-project',
    message: `${folder}/ has JSX and no templates. A JSX app must be built through its bundler, which knows its entry points.`,
    fix: 'Build it with ember-stylegraph/vite, /webpack or /babel, which report the same errors.',
    offset: 0,
  });
}
