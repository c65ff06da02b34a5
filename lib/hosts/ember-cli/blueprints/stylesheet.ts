import path from 'node:path';
import { Pipeline } from '../../../build';
import { roleOf } from '../../../project/classic/roles';
import { Files } from '../../../project/files';
import type { Layout, Unit } from '../../../project/layout';
import { Package } from '../../../project/packages';
import type { Project as Sources } from '../../../project/project';
import { addonWarnings } from '../../../setup/set-up';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { EmberProject } from '../types';

const SOURCE_FOLDER = /^(src\/ui|app|addon)\//;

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
    for (const warning of dummy ? [] : addonWarnings(Package.at(project.root)))
      project.ui.writeWarnLine(warning);
  },
};

function newStylesheetOf({ template }: Unit, { layout: { folder }, app }: Sources): string {
  if (template!.startsWith('src/ui/')) return `${path.posix.dirname(template!)}/stylesheet.css`;
  const { stylesheets } = roleOf(template!.slice(folder.length + 1), app.podFolder, () => false)!;
  // A classic component's belongs in styles/.
  const classic = stylesheets.find((stem) => stem.startsWith('styles/'));
  return `${folder}/${classic ?? stylesheets[0]}.css`;
}

/** A mistake in the command. ember-cli prints just the message of an error that is marked so. */
class UsageError extends Error {
  readonly isSilentError = true;
}

/** The one unit with a template that `name` means: by its folder, its full name, or how either ends. */
function findTemplate({ units, folder }: Layout, name: string | undefined): Unit {
  if (!name) {
    throw new UsageError(
      'Name a component or route, as in `ember generate stylesheet posts.show`.',
    );
  }

  const templates = units.filter(({ template }) => template);
  const matches = matching(templates, name);
  if (matches.length === 1) return matches[0]!;

  if (matches.length > 1) {
    const commands = matches.map((match) => `  ember generate stylesheet ${folderOf(match)}`);
    throw new UsageError(
      `\`${name}\` matches several templates. Choose one:\n${commands.join('\n')}`,
    );
  }
  const script = matching(units, name)[0]?.scripts[0];
  if (script) {
    throw new UsageError(`${script} has no template for a stylesheet to style. Add one first.`);
  }
  const names = templates.flatMap((template) => [template.name, path.basename(template.name)]);
  const advice = didYouMean(normalize(name), names, 'Create its template first.');
  throw new UsageError(
    `There is no component or route called \`${name}\` in ${folder}/. ${advice}`,
  );
}

/** The units that the most exact reading of `name` finds. */
function matching(units: readonly Unit[], name: string): Unit[] {
  const wanted = normalize(name);
  const readings: ((unit: Unit) => boolean)[] = [
    (unit) => normalize(folderOf(unit)) === wanted,
    (unit) => normalize(unit.name) === wanted,
    (unit) => [unit.name, folderOf(unit)].some((full) => normalize(full).endsWith(`/${wanted}`)),
  ];
  return readings.map((fits) => units.filter(fits)).find((found) => found.length > 0) ?? [];
}

/** `routes/posts/-components/card` */
function folderOf(unit: Unit): string {
  return unit.path.replace(SOURCE_FOLDER, '');
}

/** `posts.show` and `Posts::Show` are `posts/show`, and `src/ui/routes/posts/` is `routes/posts`. */
function normalize(name: string): string {
  return name
    .replace(SOURCE_FOLDER, '')
    .replace(/\/$/, '')
    .replace(/\.|::/g, '/')
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .toLowerCase();
}
