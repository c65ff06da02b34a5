import fs from 'node:fs';
import { Files } from '../../../project/files';
import { appRoot } from '../app-root';
import { HOOK, lacksHook } from '../link-tag';
import type { Project, Ui } from '../types';
import { warnIfAddonLacksUs } from './addon-dependency';
import { IMPORT, viteConfigIn, withPlugin } from './vite-config';

interface Installation {
  project: Project;
  ui: Ui;
  dryRun?: boolean;
}

/** What `ember install` runs: it adds the Vite plugin, or else a place in the pages for our link. */
export const installBlueprint = {
  description: 'Prepares the app to load the scoped CSS.',

  /** This blueprint takes no name. */
  normalizeEntityName(): void {},

  afterInstall(installation: Installation): void {
    const { project, ui } = installation;
    const isUnified = new Files(appRoot(project)).isFolder('src/ui');
    if ('@embroider/vite' in project.dependencies()) addVitePlugin(installation);
    else addHooks(installation, isUnified ? 'src/ui/index.html' : 'app/index.html');

    const advice = isUnified
      ? 'Put a stylesheet.css beside any template'
      : 'Put a .css file of the same name beside any template';
    ui.writeLine(`${advice}, or run \`ember generate stylesheet NAME\`.`);
    warnIfAddonLacksUs(project);
  },
};

function addVitePlugin({ project, ui, dryRun }: Installation): void {
  const files = new Files(project.root);
  const file = viteConfigIn(files);
  const config = file && files.bytes(file).toString();
  const edited = config && withPlugin(config);
  if (!file || !edited) {
    const lines = `    ${IMPORT}\n\n    plugins: [stylegraph(), /* the others */],\n`;
    ui.writeWarnLine(`Add the plugin to ${file ?? 'your Vite config'} yourself:\n\n${lines}`);
  } else if (edited !== config) {
    if (!dryRun) fs.writeFileSync(files.locate(file), edited);
    ui.writeLine(`  add stylegraph() to ${file}`);
  }
}

function addHooks({ project, ui, dryRun }: Installation, appPage: string): void {
  const files = new Files(project.root);
  const app = new Files(appRoot(project));
  for (const page of [files.pathOf(app.locate(appPage)), 'tests/index.html']) {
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
}
