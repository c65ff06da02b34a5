import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import { SourceFile } from '../diagnostics/source-file';
import { type AppInfo, readAppInfo } from './app-info';
import { isStylesheet } from './file-kinds';
import type { Files } from './files';
import type { Layout } from './layout';
import { moduleUnificationLayout } from './module-unification/layout';
import type { Env, Options } from './options';
import { diagnoseOption, loadOptions } from './settings';

/** What a build tool knows that the project's files don't say. */
export interface Host {
  /** The app's module prefix. */
  name?: string;
  templateOnlyWrapper?: boolean;
  /** Spell out local lookups in templates, for an Ember that no longer does them. */
  expandLocalLookup?: boolean;
  /** Global CSS that the host adds to the page: the files, and names for any that it can't find. */
  globalStyles?(): { files: string[]; unread: string[] };
  warn?(text: string): void;
}

export interface Project {
  files: Files;
  env: Env;
  options: Options;
  host: Host;
  app: AppInfo;
  layout: Layout;
}

export function loadProject(
  files: Files,
  env: Env,
  givenOptions: object,
  host: Host,
  diagnostics: Diagnostic[],
): Project {
  const options = loadOptions(files, env, givenOptions, diagnostics);
  const app = readAppInfo(files, env, diagnostics);
  app.modulePrefix = host.name ?? app.modulePrefix;
  app.templateOnlyWrapper = host.templateOnlyWrapper ?? app.templateOnlyWrapper;

  if (!files.isFolder('src')) diagnostics.push(noSources(files));
  const layout = moduleUnificationLayout(files, app, diagnostics);
  layout.globalStyles.push(...namedGlobalStyles(files, options, diagnostics));
  return { files, env, options, host, app, layout };
}

function namedGlobalStyles(files: Files, options: Options, diagnostics: Diagnostic[]): string[] {
  return (options.globalStyles ?? []).flatMap((named) => {
    const file = files.pathOf(named);
    if (files.isFile(file)) return [file];
    if (files.isFolder(file)) return files.list(file).filter(isStylesheet);
    diagnostics.push(
      diagnoseOption(files, {
        key: named,
        message: `\`globalStyles\` names \`${named}\`, which does not exist.`,
        fix: "Give the path of a file or folder, from the app's root.",
      }),
    );
    return [];
  });
}

function noSources(files: Files): Diagnostic {
  return diagnose(new SourceFile('package.json', ''), {
    code: 'invalid-project',
    message: `There is no src/ folder in ${files.root}.`,
    fix: "Run this in the app's folder, or give that folder's path.",
    offset: 0,
  });
}
