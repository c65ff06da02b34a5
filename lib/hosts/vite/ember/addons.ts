import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../../../project/files';
import { closure } from '../../../shared/collections';

/** A v2 addon, or a v1 addon that Embroider has made into one. */
export interface V2Addon {
  name: string;
  files: Files;
  meta: {
    'implicit-styles'?: string[];
    'public-assets'?: Record<string, string>;
    'app-js'?: Record<string, string>;
  };
}

interface PackageJson {
  name: string;
  'ember-addon'?: V2Addon['meta'];
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
}

interface ResolverConfig {
  engines: { activeAddons: { root: string }[] }[];
}

export function addonsOf(app: Files): V2Addon[] {
  return [...new Set(prebuiltRoots(app) ?? dependedRoots(app))].flatMap((root) => {
    const pkg = packageIn(root);
    const meta = pkg?.['ember-addon'];
    return meta ? { name: pkg.name, files: new Files(root), meta } : [];
  });
}

/** What the addons give the app, by their paths in it. */
export function addonModules(app: Files): string[] {
  return addonsOf(app).flatMap(({ meta }) =>
    Object.keys(meta['app-js'] ?? {}).map((file) => path.posix.normalize(file)),
  );
}

function prebuiltRoots(app: Files): string[] | undefined {
  const folder = process.env['EMBROIDER_WORKING_DIRECTORY'] ?? 'node_modules/.embroider';
  return readJson<ResolverConfig>(app.locate(`${folder}/resolver.json`))?.engines.flatMap(
    ({ activeAddons }) => activeAddons.map(({ root }) => root),
  );
}

/** An app with only v2 addons can do without the prebuild. */
function dependedRoots(app: Files): string[] {
  const addonsIn = (root: string): string[] => {
    const { dependencies, devDependencies } = packageIn(root) ?? {};
    const files = new Files(root);
    return Object.keys({ ...dependencies, ...(root === app.root && devDependencies) })
      .flatMap((name) => files.inPackage(`${name}/package.json`) ?? [])
      .map((file) => fs.realpathSync(path.dirname(files.locate(file))))
      .filter((folder) => packageIn(folder)?.['ember-addon']);
  };
  return [...closure(addonsIn(app.root), addonsIn)];
}

function packageIn(root: string): PackageJson | undefined {
  return readJson(path.join(root, 'package.json'));
}

function readJson<T>(location: string): T | undefined {
  return fs.existsSync(location) ? JSON.parse(fs.readFileSync(location, 'utf8')) : undefined;
}
