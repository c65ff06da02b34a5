import path from 'node:path';
import { Pipeline } from '../../build';
import type { Files } from '../../project/files';
import type { SourceDir } from '../../project/host';
import type { Project } from '../../project/project';
import { GeneratedTree } from './generated-tree';
import { overlay } from './replace-trees';
import type { EmberApp } from './types';
import { notify, userOptions } from './user-options';

/** Whether a dialect runs the app's Sass, in the place of ember-cli-sass. */
export function takesOverSass(app: EmberApp, files: Files, sourceDir: SourceDir): boolean {
  return /\.s[ac]ss$/.test(mainStylesheetOf(projectOf(app, files, sourceDir)) ?? '');
}

/** Under Vite, ember-cli still builds app/styles. It must leave out what a dialect has taken over. */
export function leaveToVite(app: EmberApp, files: Files): void {
  const project = projectOf(app, files, 'app');
  for (const key of project.dialects.flatMap(({ replaces }) => replaces?.hostOption ?? [])) {
    if (key in app.options)
      notify(
        app.project,
        `Vite can't read \`${key}\` in ember-cli-build.js. Move it to stylegraph.config.js.`,
      );
  }

  const main = mainStylesheetOf(project);
  if (!main) return;
  const standIn = new GeneratedTree(files.locate('app'), 'app', () => [[path.basename(main), '']]);
  app.trees.styles = overlay(app.trees.styles, standIn);
}

/** Mistakes in the options are reported by the build itself. */
function projectOf(app: EmberApp, files: Files, sourceDir: SourceDir): Project {
  const host = { sourceDir, options: app.options };
  return new Pipeline('development', userOptions(app), host).project(files, []);
}

function mainStylesheetOf(project: Project): string | undefined {
  const chosen = project.dialects.find(({ name }) => name === project.options.dialect);
  return chosen?.stylesheets?.main?.(project);
}
