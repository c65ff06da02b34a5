import path from 'node:path';
import { Files } from '../../../project/files';
import { appRoot } from '../app-root';
import type { Project } from '../types';
import { findTemplate } from './find-template';

interface Locals {
  folder: string;
}

/** `ember generate stylesheet NAME` */
export const stylesheetBlueprint = {
  description: 'Generates a scoped stylesheet beside the template of a component or route.',

  /** The name is looked up, never created, so it is left as it was typed. */
  normalizeEntityName(name: string): string {
    return name;
  },

  locals({ project, entity }: { project: Project; entity: { name?: string } }): Locals {
    const files = new Files(appRoot(project));
    const template = files.locate(findTemplate(files, entity.name).path);
    return { folder: path.relative(project.root, path.dirname(template)) };
  },

  fileMapTokens(): object {
    return { __folder__: ({ locals }: { locals: Locals }) => locals.folder };
  },
};
