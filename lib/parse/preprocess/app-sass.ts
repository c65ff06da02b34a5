import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import { readAppInfo } from '../../project/app-info';
import { Files } from '../../project/files';
import { installedAddons } from '../../project/installed-addons';
import type { Preprocessor } from '../../project/options';
import { closure, unique } from '../../shared/collections';
import type { Parser } from '../parser';
import { chainFor } from './preprocessors';

/** The at-rule that stands for an import that could not be found. */
export const MISSING_IMPORT = 'stylegraph-missing';

/**
 * The steps for a stylesheet that takes the place of the app's main one. Its imports are found as
 * ember-cli-sass finds them: among the styles of addons, and from the root of the app.
 */
export function mainChainFor(
  language: string,
  { project, preprocessing }: Parser,
  importers: sass.Importer<'sync'>[] = [],
): Preprocessor[] | undefined {
  const { files, options, app, host, layout, memo } = project;
  if (!/^s[ac]ss$/.test(language))
    return chainFor(language, options, files.root, preprocessing.host);

  const { loadPaths = [], ...given } = preprocessing.host.languages?.[language] ?? {};
  const above = [...closure([files.root], (folder) => [path.dirname(folder)])];
  // An addon inside an app is built from that app's root.
  const appRoot =
    above.find((folder) => files.isFile(path.join(folder, 'ember-cli-build.js'))) ?? files.root;
  const outer = appRoot === files.root ? app : readAppInfo(new Files(appRoot), project.env, []);
  const dependencies = unique([...app.dependencies, ...outer.dependencies]);
  const installed = dependencies.filter((name) =>
    files.isFolder(path.join(appRoot, 'node_modules', name)),
  );
  const ofAddons = memo.recall('styles of addons', appRoot, installed, () =>
    installedAddons(appRoot)
      .flatMap((root) => ['app', 'addon'].map((folder) => path.join(root, folder, 'styles')))
      .filter((folder) => files.isFolder(folder)),
  );

  // The command line has no build that could make an addon's files.
  const missing: sass.Importer<'sync'> = {
    canonicalize: (request) =>
      dependencies.some((name) => `${request}/`.startsWith(`${name}/`))
        ? new URL(`missing:${request}`)
        : null,
    load: ({ pathname }) => ({
      contents: `@${MISSING_IMPORT} "${pathname}";`,
      syntax: 'css',
      sourceMapUrl: pathToFileURL(files.root),
    }),
  };
  const settings = {
    logger: { warn() {} },
    ...given,
    loadPaths: [
      `${layout.folder}/styles`,
      ...(host.addonStyleFolders?.() ?? []),
      ...loadPaths,
      appRoot,
      path.join(appRoot, 'app/styles'),
      ...ofAddons,
    ],
    importers: [...importers, ...((given['importers'] as []) ?? [])],
    lastImporters: host.cssPipeline ? [] : [missing],
  };
  const languages = { [language]: settings };
  return chainFor(language, options, files.root, { ...preprocessing.host, languages });
}
