// The units that a build has besides those of the app's own source folder.

import path from 'node:path';
import { compareText } from '../shared/collections';
import { diagnose, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { hasInlineStyles, isScript, isTest, withoutExtension } from './file-kinds';
import type { Files } from './files';
import type { Layout, Unit } from './layout';
import type { Resolver } from './resolver/resolver';
import type { SourcePackage } from './source-packages';

const CALLABLE = /^(?:\.\/)?(?:components|helpers)\/(.+?)(?:\/index)?\.\w+$/;
const REEXPORT = /\bexport\s*\{\s*default\s*\}\s*from\s*["']([^"']+)/;

type Guests = Pick<Layout, 'units' | 'looseFiles'>;

/** The app's layout with more units. Of those that answer to one name, the app's own wins. */
export function withGuests(
  own: Layout,
  guests: readonly Guests[],
  packages: readonly SourcePackage[],
  files: Files,
): Layout {
  const added = guests.flatMap(({ units }) => units);
  const looseFiles = [...own.looseFiles, ...guests.flatMap((one) => one.looseFiles)];
  const { units, byName } = files.memo.recall(
    'with guests',
    undefined,
    [own.units, ...added],
    () => ({
      units: [...own.units, ...added].sort((a, b) => compareText(a.path, b.path)),
      byName: new Map(added.map((unit) => [unit.appName, unit])),
    }),
  );
  const resolve: Layout['resolve'] = (name, from) => own.resolve(name, from) ?? byName.get(name);
  return { ...own, units, looseFiles, packages, resolve };
}

/** A package's own layout as a part of the app, which has no routes but its own. */
export function guestsOf(member: SourcePackage, layout: Layout, resolver: Resolver): Guests {
  const { files } = resolver;
  const given = Object.entries(member.manifest['ember-addon']?.['app-js'] ?? {})
    .map(([inApp, file]) => ({
      name: CALLABLE.exec(inApp)?.[1],
      file: path.posix.join(member.root, file),
    }))
    .filter(({ file }) => files.isFile(file));
  const names = given.flatMap(({ name, file }): [string, string][] => {
    const request = REEXPORT.exec(files.read(file, []).text)?.[1];
    const target = request === undefined ? file : resolver.resolve(request, file);
    return name && target ? [[target, name]] : [];
  });

  const inputs = [layout.units, JSON.stringify([member, names])];
  const units = files.memo.recall('guests', member.root, inputs, () => {
    const appNames = new Map(names);
    return layout.units.map(({ role, ...unit }): Unit => ({
      ...unit,
      kind: unit.kind === 'route' ? 'component' : unit.kind,
      role: role && /^(route|controller|template)$/.test(role.type) ? undefined : role,
      modules: {},
      package: member,
      appName: [unit.template!, ...unit.scripts].map((one) => appNames.get(one)).find(Boolean),
    }));
  });
  // A file that only passes a component on must not bring it to every route. A service's must.
  const passing = new Set(given.flatMap(({ name, file }) => (name ? file : [])));
  const owned = new Set(units.flatMap(({ scripts }) => scripts));
  const lookedUp = given.flatMap(({ name, file }) => (name || owned.has(file) ? [] : file));
  const loose = layout.looseFiles.filter((file) => !passing.has(file));
  return { units, looseFiles: [...new Set([...loose, ...lookedUp])] };
}

/** Each test that has a `<style scoped>` is a component that no route reaches. */
export function styledTests(testFolder: string, { folder }: Layout, files: Files): Guests {
  const isOwn = (file: string): boolean => file.startsWith(`${folder}/`);
  const apart = files.list(testFolder).map((file) => files.pathOf(file));
  const tests = [...apart.filter((file) => !isOwn(file)), ...files.list(folder).filter(isTest)];
  const units = tests
    .filter((file) => isScript(file) && hasInlineStyles(files.read(file, [])))
    .map((file) => files.memo.recall('test', file, [], () => unitOfTest(file)));
  return { units, looseFiles: [] };
}

function unitOfTest(file: string): Unit {
  const name = withoutExtension(file).replace(/^(\.\.\/)+/, 'tests/');
  const place = { path: file, address: `/${name}`, modules: {} };
  return { kind: 'component', name, ...place, template: file, scripts: [file] };
}

/** For a package that the app takes from source, but that this build has to leave as it is. */
export function leftOut(
  { name }: SourcePackage,
  files: Files,
  why: string,
  fix: string,
): Diagnostic {
  const source = files.read('package.json', []);
  return diagnose(source, {
    code: 'unscoped-style',
    message: `${name} is imported as source files, but ${why}. Its stylesheets are ignored, and any \`<style scoped>\` in it is global.`,
    fix,
    offset: Math.max(0, source.text.indexOf(`"${name}"`)),
  });
}
