import type { CompileContext } from '../dialect';
import type { App } from '../parse/app';
import { GLIMMER_HELPER } from '../parse/template/helpers';
import { browserCode } from '../shared/browser-code';
import type { Program, Site } from './program';

type Context = Pick<CompileContext, 'app' | 'addedFiles'>;

const IN_UNIFIED_APP = /^src\/ui\/components\/([\w-]+)\/helper\.[jt]s$/;

/** Puts a helper of addon/ where the app's templates look helpers up. */
export function addHelper(name: string, module: string, exported: string, context: Context): void {
  const { app, addedFiles } = context;
  const code = `${browserCode(module)}\nexport default ${exported};\n`;
  // In Glimmer.js, a helper is a plain function.
  const plain = `// @ts-nocheck\n${code.replace(/^import .*$/m, 'const helper = (run = Object()) => run;')}`;
  addedFiles.set(helperPathOf(name, app), app.project.app.isGlimmer ? plain : code);
}

/** Gives a Glimmer.js app the helper that stands in for Ember's, if one of the sites may call it. */
export function provideBuiltIns(sites: readonly (readonly Site[])[], context: Context): void {
  const mayCall = ({ generated, list, slots }: Site): boolean =>
    generated
      ? generated.some(({ code }) =>
          code.some((piece) => typeof piece === 'string' && piece.includes(GLIMMER_HELPER)),
        )
      : slots.length > 0 && list.insertion?.joinsFrom !== undefined;
  if (context.app.project.app.isGlimmer && sites.flat().some(mayCall))
    addHelper(GLIMMER_HELPER, 'glimmer/built-ins', 'builtIn', context);
}

/** The added helpers of a `src/ui` app, by specifier, for its module maps. */
export function addedHelpersOf({ app, addedFiles }: Program): [string, string][] {
  return [...addedFiles.keys()].flatMap((file): [string, string][] => {
    const name = IN_UNIFIED_APP.exec(file)?.[1];
    return name ? [[`helper:/${app.project.app.modulePrefix}/components/${name}`, file]] : [];
  });
}

function helperPathOf(name: string, { project: { layout, files, app } }: App): string {
  if (layout.folder !== 'src' || !files.isFolder('src/ui'))
    return `${layout.folder}/helpers/${name}.js`;
  // The build of a Glimmer.js app takes only what TypeScript emits.
  const ending = app.isGlimmer && files.isFile('tsconfig.json') ? 'ts' : 'js';
  return `src/ui/components/${name}/helper.${ending}`;
}
