import path from 'node:path';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { loadConfigFile } from './config-file';
import type { Files } from './files';
import {
  EMBER_MODULES,
  GLIMMER_MODULES,
  type ModuleConfig,
} from './module-unification/module-config';
import type { PackageManifest } from './packages';
import type { Alias } from './resolver/aliases';
import { aliasesOfPackage } from './resolver/tsconfig';

/** What the app's package.json and config/ say about how it runs. */
export interface AppInfo {
  modulePrefix: string;
  rootURL: string;
  moduleConfig: ModuleConfig;
  hasOwnModuleConfig: boolean;
  /** Where pods lie in the source folder: `pods/`, or `''`. */
  podFolder: string;
  /** Those of package.json and tsconfig.json. */
  aliases: Alias[];
  /** The names of the packages that it depends on. */
  dependencies: string[];
  /** Whether it runs on Glimmer.js, without Ember. */
  isGlimmer: boolean;
  /** Whether a component with no script renders inside a `<div>`, as it did before Octane. */
  templateOnlyWrapper: boolean;
}

interface Environment {
  modulePrefix?: string;
  podModulePrefix?: string;
  rootURL?: string;
  moduleConfiguration?: ModuleConfig;
}

export function readAppInfo(files: Files, env: string, diagnostics: Diagnostic[]): AppInfo {
  const pkg = readJson<PackageManifest>(files, 'package.json', diagnostics);
  const dependencies = { ...pkg.dependencies, ...pkg.devDependencies };
  const environment = readEnvironment(files, env, diagnostics);
  const features = readJson<Record<string, boolean>>(
    files,
    'config/optional-features.json',
    diagnostics,
  );
  const isGlimmer = Object.keys(dependencies).some((name) =>
    name.startsWith('@glimmer/application'),
  );

  return {
    modulePrefix: environment.modulePrefix ?? pkg.name ?? path.basename(files.root),
    rootURL: (environment.rootURL || '/').replace(/\/?$/, '/'),
    moduleConfig: environment.moduleConfiguration ?? (isGlimmer ? GLIMMER_MODULES : EMBER_MODULES),
    hasOwnModuleConfig: environment.moduleConfiguration !== undefined,
    podFolder: environment.podModulePrefix
      ? `${environment.podModulePrefix}/`.replace(`${environment.modulePrefix}/`, '')
      : '',
    aliases: aliasesOfPackage(pkg, '.', files),
    dependencies: Object.keys(dependencies),
    isGlimmer: isGlimmer && !('ember-source' in dependencies),
    templateOnlyWrapper:
      /^\D{0,2}[23]\./.test(dependencies['ember-source'] ?? '') &&
      !features['template-only-glimmer-components'],
  };
}

function readEnvironment(files: Files, env: string, diagnostics: Diagnostic[]): Environment {
  const file = 'config/environment.js';
  if (!files.isFile(file)) return {};
  // It may need packages or variables that only a real build has. That matters just when it
  // holds a module config, as we can do without the rest.
  const matters = files.read(file, []).text.includes('moduleConfiguration');
  // What it reads with `fs` is for the running app, and may change in every build, as a version does.
  return loadConfigFile(files, file, env, matters ? diagnostics : [], false) ?? {};
}

export function readJson<T>(files: Files, file: string, diagnostics: Diagnostic[]): Partial<T> {
  if (!files.isFile(file)) return {};
  const source = files.read(file, diagnostics);
  try {
    return JSON.parse(source.text) ?? {};
  } catch (error) {
    const { message } = error as Error;
    diagnostics.push(
      diagnose(source, {
        code: 'invalid-project',
        message: `This is not valid JSON: ${message.replace(/ in JSON.*/s, '')}.`,
        fix: 'Fix the syntax: look for a missing quote, or a missing or extra comma.',
        offset: Number(/position (\d+)/.exec(message)?.[1] ?? 0),
      }),
    );
    return {};
  }
}
