import path from 'node:path';
import { Pipeline } from '../../../build';
import { roleOf } from '../../../project/classic/roles';
import { Files } from '../../../project/files';
import type { Unit } from '../../../project/layout';
import type { Project as Sources } from '../../../project/project';
import type { EmberProject } from '../types';
import { warnIfAddonLacksUs } from './addon-dependency';
import { findTemplate } from './find-template';

interface Options {
  project: EmberProject;
  entity: { name?: string };
  /** `--dummy`, which means an addon's dummy app. */
  dummy?: boolean;
}

interface Locals {
  stylesheet: string;
}

/** `ember generate stylesheet NAME` */
export const stylesheetBlueprint = {
  description: 'Generates a scoped stylesheet for the template of a component or route.',

  /** The name is looked up, never created, so it is left as it was typed. */
  normalizeEntityName(name: string): string {
    return name;
  },

  locals({ project, entity, dummy }: Options): Locals {
    const isAddon = project.isEmberCLIAddon();
    const files = new Files(path.join(project.root, isAddon && dummy ? 'tests/dummy' : '.'));
    const host = isAddon && !dummy ? ({ sourceDir: 'addon' } as const) : {};
    const sources = new Pipeline('development', {}, host).project(files, []);
    const unit = findTemplate(sources.layout, entity.name);
    const location = files.locate(unit.stylesheet ?? newStylesheetOf(unit, sources));
    return { stylesheet: path.relative(project.root, location) };
  },

  fileMapTokens(): object {
    return { __stylesheet__: ({ locals }: { locals: Locals }) => locals.stylesheet };
  },

  afterInstall({ project, dummy }: Options): void {
    if (!dummy) warnIfAddonLacksUs(project);
  },
};

function newStylesheetOf({ template }: Unit, { layout: { folder }, app }: Sources): string {
  if (template!.startsWith('src/ui/')) return `${path.posix.dirname(template!)}/stylesheet.css`;
  const { stylesheets } = roleOf(template!.slice(folder.length + 1), app.podFolder, () => false)!;
  // A classic component's belongs in styles/.
  const classic = stylesheets.find((stem) => stem.startsWith('styles/'));
  return `${folder}/${classic ?? stylesheets[0]}.css`;
}
