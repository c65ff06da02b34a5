import { compareText, groupBy } from '../../shared/collections';
import type { AppInfo } from '../app-info';
import { isScript, isTemplate, withoutExtension } from '../file-kinds';
import type { Layout, Sources, Unit } from '../layout';
import { callableNameOf, standingApart } from '../template-tag-roles';
import { roleOf, type Role } from './roles';

type Member = Role & { file: string; isTemplate: boolean };

/** The layouts of today's Ember, which one app may mix: co-located, template tag, pods and classic. */
export function classicLayout(
  folder: string,
  { paths, isStyles, suffixes, imported, templateless }: Sources,
  app: AppInfo,
): Omit<Layout, 'pages'> {
  const byStem = groupBy(paths, withoutExtension);
  const styles = groupBy(paths.filter(isStyles), (file) => file.replace(/\.\w+$/, ''));

  const roleAt = (file: string): Role | undefined =>
    roleOf(file.slice(folder.length + 1), app.podFolder, (stem, isOfKind) =>
      (byStem.get(`${folder}/${stem}`) ?? []).some(isOfKind),
    );
  // With no `<template>`, it may still have local classes: on its wrapper, or by `scopedClass`.
  const isOnlyScript = (file: string): boolean =>
    templateless.has(file) &&
    (!styles.has(withoutExtension(file)) || paths.includes(`${withoutExtension(file)}.hbs`));
  const members = paths.flatMap((file): Member[] => {
    const asScript = isOnlyScript(file) ? roleAt(`${withoutExtension(file)}.js`) : undefined;
    const role = asScript ?? roleAt(file);
    return role ? [{ ...role, file, isTemplate: !asScript && isTemplate(file) }] : [];
  });
  const suffixed = (stem: string): string[] => suffixes.map((suffix) => stem + suffix);
  const stemsOf = ({ stylesheets, inStyles, isTemplate }: Member): string[] =>
    isTemplate
      ? stylesheets
          .flatMap((stem) => [stem, ...suffixed(stem)])
          .concat(inStyles ? suffixed(inStyles) : [])
      : stylesheets;
  const stylesheetOf = (member: Member): string | undefined =>
    stemsOf(member)
      .flatMap((stem) => styles.get(`${folder}/${stem}`) ?? [])
      .find((file) => !imported.has(file));
  const units = [...groupBy(members, ({ kind, name }) => `${kind}:${name}`).values()]
    .flatMap((group) => toUnits(group, folder, app.modulePrefix, stylesheetOf))
    .sort((a, b) => compareText(a.path, b.path));

  const owned = new Set(
    units.flatMap(({ template, stylesheet, scripts }) => [template, stylesheet, ...scripts]),
  );
  const others = paths.filter((file) => !owned.has(file));
  // Of those that share a name, the later wins: a component, before a helper.
  const rankOf = ({ kind, role }: Unit): number =>
    Number((role?.type ?? kind) === 'component') * 2 + Number(!role);
  const callable = new Map(
    units
      .filter(({ kind }) => kind !== 'partial')
      .sort((a, b) => rankOf(a) - rankOf(b))
      .flatMap((unit) => namesOf(unit).map((name) => [name, unit])),
  );
  return {
    folder,
    units,
    modules: {},
    looseFiles: others.filter((file) => isTemplate(file) || isScript(file)),
    stylesheets: paths.filter(isStyles),
    globalStyles: others.filter(isStyles),
    resolve: (name) => callable.get(name),
  };
}

/** The files of one name make one unit, but for the template-tag files that stand apart. */
function toUnits(
  members: Member[],
  folder: string,
  prefix: string,
  stylesheetOf: (member: Member) => string | undefined,
): Unit[] {
  const apart = standingApart(members.filter((member) => member.isTemplate));
  const together = members.filter((member) => !apart.includes(member));
  const main = together.length > 0 ? toUnit(together, folder, prefix, stylesheetOf) : undefined;
  const others = apart.map((member): Unit => {
    const { file, type, name, role = { type, name } } = member;
    const unit = toUnit([member], folder, prefix, stylesheetOf);
    return {
      ...unit,
      kind: 'component',
      role,
      name: main?.template ? withoutExtension(file).slice(folder.length + 1) : name,
      path: file,
      address: `/${prefix}/${withoutExtension(file)}`,
      stylesheet: unit.stylesheet === main?.stylesheet ? undefined : unit.stylesheet,
    };
  });
  return main ? [main, ...others] : others;
}

function toUnit(
  members: Member[],
  folder: string,
  prefix: string,
  stylesheetOf: (member: Member) => string | undefined,
): Unit {
  const { kind, name, role } = members[0]!;
  const address = `/${prefix}/${kind}s/${name}`;
  const template = members.find((member) => member.isTemplate);
  // A component with no template still has its wrapper, and `scopedClass`.
  const styled = template ?? members.find(({ type }) => type === 'component');
  return {
    kind,
    name,
    path: `${folder}/${kind}s/${name}`,
    address,
    template: template?.file,
    stylesheet: styled && stylesheetOf(styled),
    scripts: members.map(({ file }) => file).filter(isScript),
    newScript: template?.file
      .replace(/\/templates\/components\//, '/components/')
      .replace(/(\/template)?\.\w+$/, (_, pod) => (pod ? '/component.js' : '.js')),
    role,
    modules: Object.fromEntries(
      members.map(({ type, file }) => [
        role ? specifierOf(role, prefix) : `${type}:${address}`,
        file,
      ]),
    ),
  };
}

/** `components/card/component.gjs` answers to both `<Card>` and `<Card::Component>`. */
function namesOf(unit: Unit): string[] {
  const name = callableNameOf(unit);
  return name === undefined ? [] : unit.role?.type === 'component' ? [name, unit.name] : [name];
}

function specifierOf({ type, name }: NonNullable<Unit['role']>, prefix: string): string {
  return `${type}:/${prefix}/${type === 'controller' ? 'route' : type}s/${name}`;
}
