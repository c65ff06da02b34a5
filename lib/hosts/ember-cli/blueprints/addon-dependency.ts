import type { EmberProject } from '../types';

const NAME = 'ember-stylegraph';

/** `ember install` saves a development dependency, which in an addon reaches only the dummy app. */
export function warnIfAddonLacksUs(project: EmberProject): void {
  if (!project.isEmberCLIAddon()) return;
  const { name, dependencies = {} } = project.pkg;
  if (name === NAME || NAME in dependencies) return;
  project.ui.writeWarnLine(
    `The stylesheets in addon/ are built only once ${NAME} is under "dependencies" in package.json. Move it there.`,
  );
}
