import fs from 'node:fs';
import path from 'node:path';
import type * as exportsModule from 'resolve.exports';
import { lazy } from '../../shared/lazy';
import { isStylesheet } from '../file-kinds';
import type { Files } from '../files';

const resolveExports = lazy<typeof exportsModule>('resolve.exports');

/** How a bundler looks in a package, by what imports from it. */
const LOOKUPS = {
  css: { conditions: ['style'], fields: ['style', 'main'], endings: ['.css'] },
  sass: {
    conditions: ['sass', 'style'],
    fields: ['sass', 'style', 'main'],
    endings: ['.scss', '.sass', '.css'],
  },
  script: { conditions: [], fields: ['browser', 'module', 'main'], endings: [] },
};

type Manifest = exportsModule.Package & Record<string, unknown>;

/**
 * The stylesheet that a request names in a package, if it names one.
 * https://nodejs.org/api/packages.html#package-entry-points
 *
 *     kit, ~kit     →   what `exports` has for `style`, the field `style` or `main`, or index.css
 *     kit/buttons   →   what `exports` has for it, buttons.css or buttons/index.css
 */
export function stylesheetInPackage(
  request: string,
  importer: string,
  files: Files,
  by: keyof typeof LOOKUPS,
): string | undefined {
  const [, name, subpath = ''] = /^~?((?:@[^/]+\/)?[\w-][^/:]*)(\/.*)?$/.exec(request) ?? [];
  if (name === undefined) return undefined;
  const find = (file: string): string | undefined =>
    files.inPackage(file, importer) ?? inPackageBesideTarget(file, importer, files);

  const { conditions, fields, endings } = LOOKUPS[by];
  const isWanted = (file: string): boolean =>
    by === 'script' ? isStylesheet(file) : endings.some((ending) => file.endsWith(ending));
  const spellingsOf = (file: string): string[] => [
    file,
    ...endings.flatMap((ending) => [file + ending, `${file}/index${ending}`]),
  ];
  const entriesOf = (folder: string): string[] => {
    const manifest = manifestIn(folder, files);
    const given = fields.map((key) => manifest[key]).filter((one) => typeof one === 'string');
    // To a script, a later field is no fallback for a first that names a script.
    return given.slice(0, by === 'script' ? 1 : undefined).map((one) => `${folder}/${one}`);
  };

  const manifestFile = find(`${name}/package.json`);
  if (manifestFile === undefined) {
    return spellingsOf(name + subpath)
      .filter(isWanted)
      .map(find)
      .find(Boolean);
  }
  const root = path.posix.dirname(manifestFile);
  const exported = exportedAs(`.${subpath}`, manifestIn(root, files), conditions);
  const unlisted = [...entriesOf(root + subpath), root + subpath].flatMap(spellingsOf);
  return [
    ...exported.map((target) => `${root}/${target}`),
    ...(by === 'script' && exported.length > 0 ? [] : unlisted),
  ]
    .map((file) => path.posix.normalize(file))
    .find((file) => isWanted(file) && files.isFile(file));
}

/** Under pnpm, a package's dependencies lie beside the folder that its link leads to. */
function inPackageBesideTarget(file: string, importer: string, files: Files): string | undefined {
  if (!importer.includes('node_modules/') || !files.isFile(importer)) return undefined;
  return files.inPackage(file, fs.realpathSync.native(files.locate(importer)));
}

/** The targets under a stylesheet's conditions alone, and then under those of any import too. */
function exportedAs(subpath: string, manifest: Manifest, conditions: string[]): string[] {
  const alone = conditions.length > 0 ? [{ conditions, unsafe: true }] : [];
  return [...alone, { conditions, browser: true }].flatMap((options) => {
    try {
      return resolveExports().exports(manifest, subpath, options) ?? [];
    } catch {
      return [];
    }
  });
}

function manifestIn(folder: string, files: Files): Manifest {
  try {
    return { ...JSON.parse(fs.readFileSync(files.locate(`${folder}/package.json`), 'utf8')) };
  } catch {
    return { name: '' };
  }
}
