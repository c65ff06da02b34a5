import path from 'node:path';
import { compareText, groupBy } from '../../support/collections';
import type { AppInfo } from '../app-info';
import { isScript, isTemplate, withoutExtension } from '../file-kinds';
import type { Files } from '../files';
import type { Layout, Unit } from '../layout';
import { type Role, roleOf } from './roles';

type Member = Role & { file: string };

/** The layouts of today's Ember, which one app may mix: co-located, template tag, pods and classic. */
export function classicLayout(
  files: Files,
  folder: string,
  app: AppInfo,
  isStyles: (file: string) => boolean,
): Layout {
  const paths = files.list(folder);
  const scripts = new Set(paths.filter(isScript).map(withoutExtension));
  const styles = groupBy(paths.filter(isStyles), (file) => file.replace(/\.\w+$/, ''));
  const imported = importedByGlobals(
    files,
    paths.filter((file) => file.startsWith(`${folder}/styles/`) && isStyles(file)),
  );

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
      .find((file) => !imported(file));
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
    pages: [`${folder}/index.html`, 'index.html'].filter((file) => files.isFile(file)).slice(0, 1),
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

/** A file in styles/components that global CSS imports is part of that, and not a component's own. */
function importedByGlobals(files: Files, styles: readonly string[]): (file: string) => boolean {
  const stemOf = (file: string): string => file.replace(/\.\w+$/, '');
  const stems = new Set<string>();
  for (const file of styles.some((one) => one.includes('/styles/components/')) ? styles : []) {
    const statements = files
      .read(file, [])
      .text.replace(/\/\*.*?\*\/|^\s*\/\/.*?$/gms, '')
      .match(/@(import|use|forward)\b[^;]*/g);
    for (const [request] of (statements ?? [])
      .join('\n')
      .matchAll(/(?<=["'(])[^"'()\s,]+(?=["')])/g)) {
      for (const base of [path.posix.dirname(file), file.replace(/(?<=\/styles)\/.*/, '')]) {
        stems.add(stemOf(path.posix.join(base, request)));
      }
    }
  }
  return (file) => stems.has(stemOf(file)) || stems.has(`${path.posix.dirname(file)}/*`);
}
