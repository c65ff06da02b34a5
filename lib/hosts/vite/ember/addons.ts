import fs from 'node:fs';
import path from 'node:path';
import { Files } from '../../../project/files';
import { installedAddons } from '../../../project/installed-addons';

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
}

interface ResolverConfig {
  engines: { activeAddons: { root: string }[] }[];
}

export function addonsOf(app: Files): V2Addon[] {
  // An app with only v2 addons can do without the prebuild.
  return [...new Set(prebuiltRoots(app) ?? installedAddons(app.root))].flatMap((root) => {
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

function packageIn(root: string): PackageJson | undefined {
  return readJson(path.join(root, 'package.json'));
}

function readJson<T>(location: string): T | undefined {
  return fs.existsSync(location) ? JSON.parse(fs.readFileSync(location, 'utf8')) : undefined;
}
