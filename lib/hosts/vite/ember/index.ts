import path from 'node:path';
import { Files } from '../../../project/files';
import type { HostStyles } from '../../../project/host';
import { idOf } from '../../bundler/tracked-files';
import { asOneElement } from '../../page/body';
import type { Framework } from '../framework';
import { addonStyles } from './addon-styles';
import { addonModules } from './addons';
import { deliverByRoute, LOADER_REQUEST, loaderPathIn } from './routes';

const TEST_SUPPORT = path.join(__dirname, '../../../addon/test-support.mjs');

/** An Ember app that @embroider/vite builds. */
export function emberAt(root: string): Framework {
  const files = new Files(root);
  // Embroider's prebuild has to run first. What it finds then holds until Vite starts again.
  let styles: HostStyles | undefined;
  let modules: string[] | undefined;

  return {
    host: {
      templateOnlyWrapper: false,
      globalStyles: () => (styles ??= addonStyles(files)),
      addonModules: () => (modules ??= addonModules(files)),
    },
    aliases: {
      'ember-stylegraph/test-support': idOf(files, TEST_SUPPORT),
      [LOADER_REQUEST]: idOf(files, loaderPathIn(files)),
    },
    wrap: asOneElement,
    deliver: deliverByRoute,
  };
}
