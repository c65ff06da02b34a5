import path from 'node:path';
import { Files } from '../../../project/files';
import { Package } from '../../../project/packages';
import { ADDON_FOLDER } from '../../../shared/browser-code';
import { once } from '../../../shared/lazy';
import { idOf } from '../../bundler/tracked-files';
import { asOneElement } from '../../page/body';
import { testModules } from '../../page/test-modules';
import type { Framework } from '../framework';
import { addonStyleFolders, addonStyles } from './addon-styles';
import { addonsOf } from './addons';
import { deliverByRoute, LOADER_REQUEST, loaderPathIn } from './routes';

/** An Ember app that @embroider/vite builds. */
export function emberAt(root: string): Framework {
  const files = new Files(root);
  const app = new Package(files);
  // Embroider's prebuild has to run first. What it finds then holds until Vite starts again.
  const addons = once(() => addonsOf(app));
  const forTests = Object.entries(testModules((name) => !!app.dependency(name))).map(
    ([request, file]) => [request, idOf(files, path.join(ADDON_FOLDER, file))],
  );

  return {
    host: {
      templateOnlyWrapper: false,
      buildsPackages: () => true,
      globalStyles: once(() => addonStyles(addons())),
      addonModules: once(() => addons().flatMap((addon) => addon.appModules())),
      addonStyleFolders: once(() => addonStyleFolders(addons())),
    },
    aliases: {
      ...Object.fromEntries(forTests),
      [LOADER_REQUEST]: idOf(files, loaderPathIn(files)),
    },
    wrap: asOneElement,
    deliver: deliverByRoute,
  };
}
