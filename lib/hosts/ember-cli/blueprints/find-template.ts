import path from 'node:path';
import { didYouMean } from '../../../diagnostics/suggest';
import { readAppInfo } from '../../../project/app-info';
import type { Files } from '../../../project/files';
import { findModules, type Module } from '../../../project/module-unification/modules';

/** A mistake in the command. ember-cli prints just the message of an error that is marked so. */
class UsageError extends Error {
  readonly isSilentError = true;
}

/** The one template that `name` means: by its folder, its full name, or how either ends. */
export function findTemplate(files: Files, name: string | undefined): Module {
  if (!name) {
    throw new UsageError(
      'Name a component or route, as in `ember generate stylesheet posts.show`.',
    );
  }

  const { modulePrefix, moduleConfig } = readAppInfo(files, 'development', []);
  const modules = findModules(files.list('src'), modulePrefix, moduleConfig);
  const templates = modules.filter(({ type }) => type === 'template');
  const matches = matching(templates, name);
  if (matches.length === 1) return matches[0]!;

  if (matches.length > 1) {
    const commands = matches.map((match) => `  ember generate stylesheet ${folderOf(match)}`);
    throw new UsageError(`\`${name}\` could mean several. Choose one:\n${commands.join('\n')}`);
  }
  const [script] = matching(modules, name);
  if (script) {
    throw new UsageError(
      `${script.path} has no template for a stylesheet to style. Add one first.`,
    );
  }
  const names = templates.flatMap((template) => [template.name, path.basename(template.name)]);
  const advice = didYouMean(normalize(name), names, 'Create its template first.');
  throw new UsageError(`There is no component or route called \`${name}\` in src/ui. ${advice}`);
}

/** The modules that the most exact reading of `name` finds. */
function matching(modules: readonly Module[], name: string): Module[] {
  const wanted = normalize(name);
  const readings: ((module: Module) => boolean)[] = [
    (module) => normalize(folderOf(module)) === wanted,
    (module) => normalize(module.name) === wanted,
    (module) =>
      [module.name, folderOf(module)].some((full) => normalize(full).endsWith(`/${wanted}`)),
  ];
  return readings.map((fits) => modules.filter(fits)).find((found) => found.length > 0) ?? [];
}

/** `routes/posts/-components/card` */
function folderOf(module: Module): string {
  return path.posix.dirname(module.path).replace(/^src\/ui\//, '');
}

/** `posts.show` and `Posts::Show` are `posts/show`, and `src/ui/routes/posts/` is `routes/posts`. */
function normalize(name: string): string {
  return name
    .replace(/^src\/ui\/|\/$/g, '')
    .replace(/\.|::/g, '/')
    .replace(/([a-z\d])([A-Z])/g, '$1-$2')
    .toLowerCase();
}
