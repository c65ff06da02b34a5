import path from 'node:path';
import { Files } from '../../../project/files';
import type { HostStyles } from '../../../project/host';
import { ADDON_FOLDER } from '../../../shared/browser-code';
import { idOf } from '../../bundler/tracked-files';
import { asOneElement } from '../../page/body';
import { testModules } from '../../page/test-modules';
import type { Framework } from '../framework';
import { addonStyleFolders, addonStyles } from './addon-styles';
import { addonModules } from './addons';
import { deliverByRoute, LOADER_REQUEST, loaderPathIn } from './routes';

/** An Ember app that @embroider/vite builds. */
export function emberAt(root: string): Framework {
  const files = new Files(root);
  // Embroider's prebuild has to run first. What it finds then holds until Vite starts again.
  let styles: HostStyles | undefined;
  let modules: string[] | undefined;
  let folders: string[] | undefined;
  const forTests = Object.entries(
    testModules((name) => !!files.inPackage(`${name}/package.json`)),
  ).map(([request, file]) => [request, idOf(files, path.join(ADDON_FOLDER, file))]);

  return {
    host: {
      templateOnlyWrapper: false,
      globalStyles: () => (styles ??= addonStyles(files)),
      addonModules: () => (modules ??= addonModules(files)),
      addonStyleFolders: () => (folders ??= addonStyleFolders(files)),
    },
    aliases: {
      ...Object.fromEntries(forTests),
      [LOADER_REQUEST]: idOf(files, loaderPathIn(files)),
    },
    wrap: asOneElement,
    deliver: deliverByRoute,
  };
}
