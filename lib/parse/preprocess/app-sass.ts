import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as sass from 'sass';
import type { Preprocessor } from '../../project/options';
import { foldersUpFrom, Package } from '../../project/packages';
import { unique } from '../../shared/collections';
import type { Parser } from '../parser';
import { chainFor } from './preprocessors';
import type { StandIns } from './sass';

/** The at-rule that stands for an import that could not be found. */
export const MISSING_IMPORT = 'stylegraph-missing';

/**
 * The steps for a stylesheet that takes the place of the app's main one. Its imports are found as
 * ember-cli-sass finds them: among the styles of addons, and from the root of the app.
 */
export function mainChainFor(
  language: string,
  parser: Parser,
  standIns?: StandIns,
): Preprocessor[] | undefined {
  const { files, app, host, layout, memo } = parser.project;
  if (!/^s[ac]ss$/.test(language)) return chainFor(language, parser);

  const { loadPaths = [], ...given } = parser.preprocessing.host.languages?.[language] ?? {};
  // An addon inside an app is built from that app's root.
  const appRoot =
    foldersUpFrom(files.root).find((one) => files.isFile(path.join(one, 'ember-cli-build.js'))) ??
    files.root;
  const dependencies = unique([...app.dependencies, ...Object.keys(Package.at(appRoot).ranges)]);
  const ofAddons = memo.recall('styles of addons', appRoot, [], () =>
    Package.at(appRoot)
      .addons()
      .flatMap(({ root }) => ['app', 'addon'].map((folder) => path.join(root, folder, 'styles')))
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
    standIns,
    lastImporters: host.isInferred ? [missing] : [],
  };
  return chainFor(language, parser, { settings });
}
