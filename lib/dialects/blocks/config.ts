import path from 'node:path';
import { loadConfigFile } from '../../project/config-file';
import type { Files } from '../../project/files';
import type { Diagnostic } from '../../shared/diagnostics/diagnostic';

type Config = Record<string, unknown>;

export const CSS_BLOCKS_CONFIGS = ['css-blocks.config.json', 'css-blocks.config.js'];
const NAMES = [...CSS_BLOCKS_CONFIGS, 'package.json'];
/** The rest of its options have no meaning here. */
const HONOURED = [
  'outputMode',
  'importer',
  'importerData',
  'preprocessors',
  'disablePreprocessChaining',
  'maxConcurrentCompiles',
];

/** The options in the nearest config of CSS Blocks, looking upward from the app. */
export function readCssBlocksConfig(files: Files, diagnostics: Diagnostic[]): Config {
  const load = (location: string): Config => ({
    ...loadConfigFile(files, files.pathOf(location), undefined, diagnostics),
  });

  function resolved(config: Config, location: string, extended: readonly string[]): Config {
    const beside = (relative: string): string => path.resolve(location, '..', relative);
    const own = { ...config };
    if (typeof own.preprocessors === 'string') own.preprocessors = load(beside(own.preprocessors));
    if (typeof own.importer === 'string') {
      const { importer, data } = load(beside(own.importer));
      Object.assign(own, {
        importer,
        importerData: { ...Object(data), ...Object(own.importerData) },
      });
    }
    const base = typeof own.extends === 'string' ? beside(own.extends) : undefined;
    if (base === undefined || extended.includes(base)) return own;

    const under = resolved(load(base), base, [...extended, location]);
    const merged = (key: string): Config =>
      under[key] && own[key] ? { [key]: { ...Object(under[key]), ...Object(own[key]) } } : {};
    return { ...under, ...own, ...merged('preprocessors'), ...merged('importerData') };
  }

  for (
    let folder = files.root, last;
    folder !== last;
    [last, folder] = [folder, path.dirname(folder)]
  ) {
    for (const location of NAMES.map((name) => path.join(folder, name)).filter((one) =>
      files.isFile(one),
    )) {
      const isManifest = location.endsWith('package.json');
      if (isManifest && !files.read(location, []).text.includes('"css-blocks"')) continue;
      const config = isManifest ? load(location)['css-blocks'] : load(location);
      if (typeof config !== 'object' || config === null) continue;
      return Object.fromEntries(
        Object.entries(resolved(config as Config, location, [])).filter(([key]) =>
          HONOURED.includes(key),
        ),
      );
    }
  }
  return {};
}
