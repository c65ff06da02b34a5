// Lets an ember-cli that knows only app/ build src/. Every module stays at `my-app/src/…`, so that
// imports work as written, and gains a stand-in where today's resolver looks for it.

import path from 'node:path';
import type { Program, StringLiteral } from '@babel/types';
import funnel from 'broccoli-funnel';
import MagicString from 'magic-string';
import { parseScript } from '../../parse/script/read-script';
import { readAppInfo } from '../../project/app-info';
import { isScript } from '../../project/file-kinds';
import { Files } from '../../project/files';
import type { ModuleConfig } from '../../project/module-unification/module-config';
import { unifiedModulesIn, type UnifiedModule } from '../../project/module-unification/modules';
import { groupBy } from '../../shared/collections';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { GeneratedTree, overlay } from './trees';
import type { EmberApp, Tree, Trees } from './types';

const TESTS = /-test\.[jt]s$/;

/** The resolvers that read src/, which ember-resolver no longer has. */
const REMOVED_RESOLVER = /['"]ember-resolver\/resolvers\/(glimmer-wrapper|fallback)['"]/;

/** `loadInitializers` reads initializers where they are, and Ember no longer has partials. */
const LEFT_IN_PLACE = ['initializers', 'instance-initializers', 'partials'];

export function bridgedTrees(app: EmberApp, src: Tree, root: string): Trees {
  // Mistakes in the app's config are the core's to report.
  const { moduleConfig } = readAppInfo(new Files(root), app.env, []);
  const { trees } = app;

  const modules = funnel(src, { destDir: 'src', exclude: [TESTS, 'ui/styles/**'] });
  const standIns = new GeneratedTree(src, 'src', (files) => [
    ...entryFiles(files),
    ...classicModules(files, app.name, moduleConfig),
  ]);
  const styles = funnel(src, { srcDir: 'ui/styles', allowEmpty: true });
  const tests = new GeneratedTree(src, 'src', (files) => movedTests(files, app.name));

  return {
    app: overlay(trees.app, modules, standIns),
    styles: overlay(trees.styles, styles),
    ...(app.tests && trees.tests && { tests: overlay(trees.tests, tests) }),
  };
}

/** The files that ember-cli and Ember expect at the top of app/. */
function* entryFiles(files: Files): Iterable<[string, string | Buffer]> {
  const script = (name: string): string | undefined =>
    [`${name}.js`, `${name}.ts`].find((file) => files.isFile(file));

  if (files.isFile('src/ui/index.html')) yield ['index.html', files.bytes('src/ui/index.html')];
  if (script('src/main')) yield ['app.js', `export { default } from './src/main';\n`];
  if (script('src/router')) yield ['router.js', `export { default } from './src/router';\n`];

  const resolver = script('src/resolver');
  if (resolver && REMOVED_RESOLVER.test(files.read(resolver, []).text)) {
    yield [resolver, `export { default } from 'ember-resolver';\n`];
  }
}

/**
 * A stand-in for each module, under its classic name.
 *
 *     src/ui/routes/posts/show/route.js          → routes/posts/show.js
 *     src/ui/routes/posts/-components/card/…     → components/routes/posts/card.js
 */
function* classicModules(
  files: Files,
  prefix: string,
  config: ModuleConfig,
): Iterable<[string, string]> {
  const modules = unifiedModulesIn(files.list('src'), prefix, config).filter(
    ({ collection }) => !LEFT_IN_PLACE.includes(collection),
  );
  const importOf = ({ file, name }: Export, local: string): string =>
    `import { ${name} as ${local} } from ${JSON.stringify(moduleId(prefix, file))};`;

  for (const siblings of groupBy(modules, (module) => module.address).values()) {
    const { name, collection } = siblings[0] as UnifiedModule;
    const parts = new Map(siblings.flatMap((module) => exportsOf(module, files, config)));

    const template = parts.get('template');
    if (template && collection === 'components') {
      const component = parts.get('component');
      const imports = [importOf(template, 'template')];
      if (component) imports.push(importOf(component, 'Component'));
      yield [
        `components/${name}.js`,
        [...imports, component ? WITH_CLASS : TEMPLATE_ONLY].join('\n'),
      ];
      parts.delete('template');
      parts.delete('component');
    }
    for (const [type, part] of parts) {
      yield [`${type}s/${name}.js`, `${importOf(part, 'value')}\nexport default value;\n`];
    }
  }
}

function moduleId(prefix: string, file: string): string {
  return `${prefix}/${file.replace(/\.\w+$/, '')}`;
}

// The template goes on a subclass, because in src/ it belongs to the name and not to the class:
// two components may share a class, or extend one another, and keep their own templates.
const WITH_CLASS = `import { setComponentTemplate } from '@ember/component';
const Own = typeof Component === 'function' ? class extends Component {} : Component;
export default setComponentTemplate(template, Own);
`;

const TEMPLATE_ONLY = `import { setComponentTemplate } from '@ember/component';
import templateOnly from '@ember/component/template-only';
export default setComponentTemplate(template, templateOnly());
`;

interface Export {
  file: string;
  /** `default`, or the name of a type. */
  name: string;
}

/**
 * What a file provides, by type. `x/helper.js` provides its one type, while `x.js` may also
 * provide any type of its collection by name: `export const adapter = …`.
 */
function exportsOf(module: UnifiedModule, files: Files, config: ModuleConfig): [string, Export][] {
  const { type, collection, path: file } = module;
  const isTyped = path.parse(file).name === type;
  const types = isTyped ? [type] : (config.collections[collection]?.types ?? []);
  const byDefault: [string, Export] = [type, { file, name: 'default' }];

  // Of the typed files only helpers use a named export, so the rest need no parsing.
  if (!isScript(file) || (isTyped && type !== 'helper')) return [byDefault];

  const names = exportedNames(files.read(file, []));
  if (!names || (isTyped && names.has('default'))) return [byDefault];

  const byName = types
    .filter((name) => names.has(name))
    .map((name): [string, Export] => [name, { file, name }]);
  return names.has('default') && !names.has(type) ? [byDefault, ...byName] : byName;
}

/**
 * The tests that sit beside their subjects, made fit to move to tests/, out of the app's bundle.
 *
 *     import Card from './component'  →  import Card from 'my-app/src/ui/components/card/component'
 */
function* movedTests(files: Files, prefix: string): Iterable<[string, string]> {
  for (const file of files.list('src').filter((each) => TESTS.test(each))) {
    const source = files.read(file, []);
    const edited = new MagicString(source.text);
    for (const { value, start, end } of importedPaths(source)) {
      if (!value.startsWith('.')) continue;
      const id = path.posix.join(prefix, path.posix.dirname(file), value);
      edited.overwrite(start!, end!, JSON.stringify(id));
    }
    yield [file, edited.toString()];
  }
}

/** The names that a script exports, `default` among them. Nothing if it doesn't parse. */
function exportedNames(source: SourceFile): Set<string> | undefined {
  const names = programOf(source)?.body.flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return ['default'];
    if (node.type !== 'ExportNamedDeclaration' || node.exportKind === 'type') return [];

    const { declaration, specifiers } = node;
    const declared =
      declaration?.type === 'VariableDeclaration' ? declaration.declarations : [declaration];
    return [
      ...declared.map((each) => (each && 'id' in each ? each.id : undefined)),
      ...specifiers.map(({ exported }) => exported),
    ].flatMap((id) => (id?.type === 'Identifier' ? [id.name] : []));
  });
  return names && new Set(names);
}

/** The path in each `import … from` and `export … from`. */
function importedPaths(source: SourceFile): StringLiteral[] {
  const body = programOf(source)?.body ?? [];
  return body.flatMap((node) => ('source' in node && node.source ? [node.source] : []));
}

function programOf(source: SourceFile): Program | undefined {
  const parsed = parseScript(source);
  // Babel reads the file next, and will report any mistake.
  return parsed instanceof Error ? undefined : parsed.program;
}
