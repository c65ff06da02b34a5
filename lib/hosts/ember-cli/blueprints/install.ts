import { setUp } from '../../../setup/set-up';
import type { EmberProject, Ui } from '../types';

interface Installation {
  project: EmberProject;
  ui: Ui;
  dryRun?: boolean;
}

/** What `ember install` runs. */
export const installBlueprint = {
  description: 'Prepares the app to load the scoped CSS.',

  /** This blueprint takes no name. */
  normalizeEntityName(): void {},

  afterInstall({ project, ui, dryRun }: Installation): void {
    const log = { say: ui.writeLine.bind(ui), warn: ui.writeWarnLine.bind(ui) };
    setUp(project.root, log, dryRun);
  },
};
