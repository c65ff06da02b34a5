import { compareText, groupBy } from '../../support/collections';
import type { AppInfo } from '../app-info';
import { isScript, isTemplate, withoutExtension } from '../file-kinds';
import type { Layout, Unit } from '../layout';
import { type Role, roleOf } from './roles';
import type { Surroundings } from './surroundings';

type Member = Role & { file: string };

/** The layouts of today's Ember, which one app may mix: co-located, template tag, pods and classic. */
export function classicLayout(
  folder: string,
  paths: readonly string[],
  surroundings: Surroundings,
  app: AppInfo,
  isStyles: (file: string) => boolean,
): Layout {
  const scripts = new Set(paths.filter(isScript).map(withoutExtension));
  const styles = groupBy(paths.filter(isStyles), (file) => file.replace(/\.\w+$/, ''));
  const imported = new Set(surroundings.imported);

  const members = paths.flatMap((file): Member[] => {
    const role = roleOf(file.slice(folder.length + 1), app.podFolder, (stem) =>
      scripts.has(`${folder}/${stem}`),
    );
    return role ? [{ ...role, file }] : [];
  });
  const stylesheetOf = ({ stylesheets }: Member): string | undefined =>
    stylesheets
      .flatMap((stem) => [stem, `${stem}.block`])
      .flatMap((stem) => styles.get(`${folder}/${stem}`) ?? [])
      .find((file) => !imported.has(file));
  const units = [...groupBy(members, ({ kind, name }) => `${kind}:${name}`).values()]
    .map((group) => toUnit(group, folder, app.modulePrefix, stylesheetOf))
    .sort((a, b) => compareText(a.path, b.path));

  const owned = new Set(
    units.flatMap(({ template, stylesheet, scripts }) => [template, stylesheet, ...scripts]),
  );
  const others = paths.filter((file) => !owned.has(file));
  const callable = new Map(
    (['helper', 'component'] as const)
      .flatMap((kind) => units.filter((unit) => unit.kind === kind))
      .map((unit) => [unit.name, unit]),
  );
  return {
    folder,
    units,
    modules: {},
    looseFiles: others.filter((file) => isTemplate(file) || isScript(file)),
    stylesheets: paths.filter(isStyles),
    globalStyles: others.filter(isStyles),
    pages: surroundings.pages,
    resolve: (name) => callable.get(name),
  };
}

function toUnit(
  members: Member[],
  folder: string,
  prefix: string,
  stylesheetOf: (member: Member) => string | undefined,
): Unit {
  const { kind, name } = members[0]!;
  const address = `/${prefix}/${kind}s/${name}`;
  const template = members.find(({ file }) => isTemplate(file));
  return {
    kind,
    name,
    path: `${folder}/${kind}s/${name}`,
    address,
    template: template?.file,
    stylesheet: template && stylesheetOf(template),
    scripts: members.map(({ file }) => file).filter(isScript),
    newScript: template?.file
      .replace(/\/templates\/components\//, '/components/')
      .replace(/(\/template)?\.\w+$/, (_, pod) => (pod ? '/component.js' : '.js')),
    modules: Object.fromEntries(members.map(({ type, file }) => [`${type}:${address}`, file])),
  };
}
