import { hash } from 'node:crypto';
import type { GeneratedEdit } from '../../compile/program';
import type { CompileContext } from '../../dialect';
import { resolveCallee } from '../../graph/names';
import type { App } from '../../parse/app';
import { hasTemplateTags } from '../../project/file-kinds';
import { browserCode } from '../../shared/browser-code';
import { Refusal } from '../../shared/diagnostics/refusal';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import { moduleOptionsOf } from './options';
import { withConvention } from './script/table-writer';
import type { ModuleImport } from './script/uses';

const LOOK_UP = 'stylegraph-local-class';

/** The name by which a template calls the helper that looks classes up. A template tag gets it as a constant. */
export function lookUpHelperIn({ path }: SourceFile): string {
  return hasTemplateTags(path) ? 'stylegraph$localClass' : LOOK_UP;
}

/** Gives a template that helper: in its own module, or as a file where Ember looks helpers up. */
export function provideLookUp(
  source: SourceFile,
  { app, addedFiles }: CompileContext,
): GeneratedEdit[] {
  if (hasTemplateTags(source.path))
    return [
      {
        start: 0,
        end: 0,
        code: [inlined('local-class', 'localClassHelper', lookUpHelperIn(source))],
      },
    ];
  addedFiles.set(
    helperPathOf(LOOK_UP, app),
    `${browserCode('css-modules/local-class')}\nexport default localClassHelper;\n`,
  );
  return [];
}

/** Stands in for embroider-css-modules' helper `local`, where a template looks it up and the app has none. */
export function provideLocal({ app, addedFiles }: CompileContext): void {
  const isCalled = app.templates.some(
    ({ source, facts }) =>
      !hasTemplateTags(source.path) &&
      /[{(]~?\s*local\s/.test(source.text) &&
      facts.references.some(({ name }) => name === 'local'),
  );
  if (isCalled && !resolveCallee(app.project.layout, 'local'))
    addedFiles.set(
      helperPathOf('local', app),
      `${browserCode('css-modules/local')}\nexport default localHelper;\n`,
    );
}

/** The code that takes the place of an import from one of the packages that this dialect replaces. */
export function standInFor({ request, names }: ModuleImport): string | undefined {
  if (!/^(ember|embroider)-css-modules(\/|$)/.test(request)) return undefined;
  return names
    .map(({ local, key = request.split('/').at(-1)! }) => {
      if (key === 'local') return inlined('local', 'localHelper', local);
      // These are lowered where they are used.
      if (/^localClassName/.test(key)) return '';
      throw new Refusal(
        `\`${key}\` of ${request} is not supported.`,
        "Import the module, and read `styles['name']`.",
      );
    })
    .join('');
}

/**
 * Tests import modules too, and the build doesn't read tests. So in development each module's table
 * is also a script, under the paths that ember-css-modules gives it.
 */
export function provideTables(
  modules: readonly CssModule[],
  { app, addedFiles }: CompileContext,
): void {
  const { files, env, host } = app.project;
  if (env !== 'development' && !host.library) return;
  const { extension } = moduleFilesOf(app.project);
  for (const { source, table } of modules) {
    const stem = source.path.endsWith(`.${extension}`)
      ? source.path.slice(0, -extension.length - 1)
      : undefined;
    const isFree =
      stem &&
      !['js', 'ts', 'gjs', 'gts', 'hbs'].some((ending) => files.isFile(`${stem}.${ending}`));
    const keys = withConvention(table, moduleOptionsOf(app.project).localsConvention);
    addedFiles.set(
      `${isFree ? stem : source.path}.js`,
      `export default ${JSON.stringify(Object.fromEntries(keys), null, 2)};\n`,
    );
  }
}

function helperPathOf(name: string, { project }: App): string {
  const { folder } = project.layout;
  return project.files.isFolder(`${folder}/ui`) && folder === 'src'
    ? `src/ui/components/${name}/helper.js`
    : `${folder}/helpers/${name}.js`;
}

/** A helper of addon/css-modules/ as one line of code, which declares only `name` and one import. */
function inlined(module: string, exported: string, name: string): string {
  const helper = `stylegraph$helper${hash('sha256', name).slice(0, 4)}`;
  const code = browserCode(`css-modules/${module}`)
    .replace(/^import .*$/m, '')
    .replace(/\n\s*/g, ' ');
  return `import { helper as ${helper} } from '@ember/component/helper'; const ${name} = ((helper) => {${code} return ${exported}; })(${helper});`;
}
