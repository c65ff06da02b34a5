import type { Files } from './files';

export interface PackageManifest {
  name?: string;
  version?: string;
  keywords?: string[];
  type?: string;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  'ember-addon'?: { paths?: string[]; version?: number };
}

export function inRepoAddonsOf(files: Files): string[] {
  const { paths } = manifestOf(files)['ember-addon'] ?? {};
  return Array.isArray(paths) ? paths : [];
}

/** A broken one is reported where the app is read. */
export function manifestOf(files: Files, folder?: string): PackageManifest {
  const file = folder ? `${folder}/package.json` : 'package.json';
  if (!files.isFile(file)) return {};
  try {
    return JSON.parse(files.read(file, []).text) ?? {};
  } catch {
    return {};
  }
}

export function isAddon({ keywords }: PackageManifest): boolean {
  return [keywords].flat().includes('ember-addon');
}
