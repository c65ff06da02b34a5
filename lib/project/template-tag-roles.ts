import { hasTemplateTags } from './file-kinds';
import type { Unit } from './layout';

/** The types that Ember and Ember Data look up by name, and that belong to no route or component. */
const TYPES =
  'service|modifier|initializer|instance-initializer|model|adapter|serializer|transform';
const BY_FOLDER = new RegExp(`^(${TYPES})s/(.+)$`);
const BY_POD = new RegExp(`^(.+)/(${TYPES})$`);

/** `services/toasts` → the service `toasts`. `stem` is a path from the source folder. */
export function appWideRoleOf(stem: string): Unit['role'] {
  if (/^(app|main|router)$/.test(stem)) return { type: 'main', name: stem };
  const [, type, name] = BY_FOLDER.exec(stem) ?? [];
  if (type) return { type, name: name! };
  const [, pod, podType] = BY_POD.exec(stem) ?? [];
  return pod ? { type: podType!, name: pod } : undefined;
}

/**
 * Of the files of one route, component or helper, those that need a unit of their own. A unit has
 * one template, and the templates in `controllers/posts.gjs` are not the page of `posts`.
 */
export function standingApart<File extends { file: string; type: string }>(
  files: readonly File[],
): File[] {
  const tagged = files.filter(({ file }) => hasTemplateTags(file));
  const hasPlainTemplate = files.some(({ file }) => /\.(hbs|handlebars)$/.test(file));
  const main = hasPlainTemplate
    ? undefined
    : tagged.find(({ type }) => /^(template|component|partial)$/.test(type));
  return tagged.filter((one) => one !== main);
}

/** The route that a unit is a part of, if any. */
export function routeNameOf({ kind, name, role }: Unit): string | undefined {
  if (role) return /^(route|controller|template)$/.test(role.type) ? role.name : undefined;
  return kind === 'route' ? name : undefined;
}

/** The name by which a template can call a unit, if any. */
export function callableNameOf(unit: Unit): string | undefined {
  const { kind, name, role } = unit;
  if (unit.package) return unit.appName;
  if (role) return /^(component|helper)$/.test(role.type) ? role.name : undefined;
  return kind === 'route' ? undefined : name;
}
