import fs from 'node:fs';
import { Files } from '../../../project/files';
import { appRoot } from '../app-root';
import type { EmberProject, Ui } from '../types';
import { warnIfAddonLacksUs } from './addon-dependency';
import { moveOver } from './move-over';
import { IMPORT, viteConfigIn, withPlugin } from './vite-config';

interface Installation {
  project: EmberProject;
  ui: Ui;
  dryRun?: boolean;
}

/** What `ember install` runs: it adds the plugin to a Vite app, and a config to one that used another tool. */
export const installBlueprint = {
  description: 'Prepares the app to load the scoped CSS.',

  /** This blueprint takes no name. */
  normalizeEntityName(): void {},

  afterInstall(installation: Installation): void {
    const { project, ui, dryRun } = installation;
    const isUnified = new Files(appRoot(project)).isFolder('src/ui');
    if ('@embroider/vite' in project.dependencies()) addVitePlugin(installation);

    const advice = isUnified
      ? 'Put a stylesheet.css beside any template'
      : 'Put a .css file of the same name beside any template';
    if (!moveOver(new Files(project.root), ui, dryRun))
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
