import fs from 'node:fs';
import { Files } from '../../../project/files';
import { appRoot } from '../app-root';
import { HOOK, lacksHook } from '../link-tag';
import type { Project, Ui } from '../types';

/** What `ember install` runs: it makes sure that the app's pages have a place for our link. */
export const installBlueprint = {
  description: 'Prepares the app’s pages to load the scoped CSS.',

  /** This blueprint takes no name. */
  normalizeEntityName(): void {},

  afterInstall({ project, ui, dryRun }: { project: Project; ui: Ui; dryRun?: boolean }): void {
    const app = new Files(appRoot(project));
    if (!app.isFolder('src/ui')) {
      ui.writeWarnLine('ember-stylegraph works on the src/ layout, and this app has no src/ui.');
      return;
    }

    const files = new Files(project.root);
    for (const page of [files.pathOf(app.locate('src/ui/index.html')), 'tests/index.html']) {
      if (!lacksHook(files, page)) continue;
      const html = files.bytes(page).toString();
      const hooked = html.replace(/([ \t]*)<\/head>/i, `$1  ${HOOK}\n$&`);
      if (hooked === html) {
        ui.writeWarnLine(`Add ${HOOK} to ${page}, after its stylesheets.`);
        continue;
      }
      if (!dryRun) fs.writeFileSync(files.locate(page), hooked);
      ui.writeLine(`  add ${HOOK} to ${page}`);
    }
    ui.writeLine(
      'Put a stylesheet.css beside any template, or run `ember generate stylesheet NAME`.',
    );
  },
};
