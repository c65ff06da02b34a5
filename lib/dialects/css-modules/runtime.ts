import { hash } from 'node:crypto';
import { addHelper } from '../../compile/added-helpers';
import type { Edit, GeneratedEdit } from '../../compile/program';
import type { CompileContext } from '../../dialect';
import { resolveCallee } from '../../graph/names';
import { hasTemplateTags } from '../../project/file-kinds';
import { browserCode } from '../../shared/browser-code';
import { Refusal } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import { moduleFilesOf } from './files';
import type { CssModule } from './module';
import type { ModuleImport } from './script/uses';

const LOOK_UP = 'stylegraph-local-class';

/** The name by which a template calls the helper that looks classes up. A template tag gets it as a constant. */
export function lookUpHelperIn({ path }: SourceFile): string {
  return hasTemplateTags(path) ? 'stylegraph$localClass' : LOOK_UP;
}

/** Gives a template that helper: in its own module, or as a file where Ember looks helpers up. */
export function provideLookUp(source: SourceFile, context: CompileContext): Edit[] {
  if (hasTemplateTags(source.path)) {
    const code = inlined('local-class', 'localClassHelper', lookUpHelperIn(source));
    return [{ file: source.path, start: 0, end: 0, code: [code] }];
  }
  const { host } = context.app.project;
  if (host.library && host.sourceDir === 'src')
    throw new Refusal(
      "This value is known only at run time. That needs a helper, which the build can't add to a v2 addon's .hbs file.",
      'Convert the component to .gjs or .gts, or choose between literal names with `if`.',
    );
  addHelper(LOOK_UP, 'css-modules/local-class', 'localClassHelper', context);
  return [];
}

/** Stands in for embroider-css-modules' helper `local`, where a template looks it up and the app has none. */
export function provideLocal(context: CompileContext): void {
  const { app } = context;
  const isCalled = app.templates.some(
    ({ source, facts }) =>
      !hasTemplateTags(source.path) &&
      /[{(]~?\s*local\s/.test(source.text) &&
      facts.references.some(({ name }) => name === 'local'),
  );
  if (isCalled && !resolveCallee(app.project.layout, 'local'))
    addHelper('local', 'css-modules/local', 'localHelper', context);
}

/** The code that takes the place of an import from one of the packages that this dialect replaces. */
export function standInFor({ request, names, start, end }: ModuleImport): GeneratedEdit[] {
  if (!/^(ember|embroider)-css-modules(\/|$)/.test(request)) return [];
  const code = names.map(({ local, key = request.split('/').at(-1)! }) => {
    if (key === 'local') return inlined('local', 'localHelper', local);
    // These are lowered where they are used.
    if (key.startsWith('localClassName')) return '';
    throw new Refusal(
      `\`${key}\` of ${request} is not supported.`,
      "Import the module, and read `styles['name']`.",
    );
  });
  return [{ start, end, code, keepsLines: true }];
}

/**
 * Tests import modules too, and the build doesn't read tests. So in development each module's table
 * is also a script: `x.css.js`, and `x.js` where that name is free.
 */
export function provideTables(
  modules: readonly CssModule[],
  { app, addedFiles }: CompileContext,
): void {
  const { files, env, host } = app.project;
  if (env !== 'development' && !host.library) return;
  const { extension } = moduleFilesOf(app.project);
  const isTaken = (stem: string): boolean =>
    ['js', 'ts', 'gjs', 'gts', 'hbs'].some((ending) => files.isFile(`${stem}.${ending}`));
  for (const { source, forScripts } of modules) {
    const code = `export default ${JSON.stringify(Object.fromEntries(forScripts), null, 2)};\n`;
    const stem = source.path.slice(0, -extension.length - 1);
    addedFiles.set(`${source.path}.js`, code);
    if (source.path === `${stem}.${extension}` && !isTaken(stem))
      addedFiles.set(`${stem}.js`, code);
  }
}

/** A helper of addon/css-modules/ as one line of code, which declares only `name` and one import. */
function inlined(module: string, exported: string, name: string): string {
  const helper = `stylegraph$helper${hash('sha256', name).slice(0, 4)}`;
  const code = browserCode(`css-modules/${module}`)
    .replace(/^import .*$/m, '')
    .replace(/\n\s*/g, ' ');
  return `import { helper as ${helper} } from '@ember/component/helper'; const ${name} = ((helper) => {${code} return ${exported}; })(${helper});`;
}
