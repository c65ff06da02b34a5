import type { ResolvedConfig } from 'vite';
import { fileFor } from '../../../compile/program';
import { DIALECT_STYLESHEET, DIALECTS } from '../../../dialects';
import { isModule, suffixesOf } from '../../../project/file-kinds';
import { Files } from '../../../project/files';
import { awaitLazyCss } from '../../jsx/lazy-css';
import { describeUnreached } from '../../jsx/mapping';
import type { Framework } from '../framework';
import { entryName, entryOf, inputsOf } from './pages';

/** An app of React, Preact or the like, whose modules import blocks. */
export function jsxAt(config: ResolvedConfig): Framework {
  const project = new Files(config.root);
  const inputs = new Set(inputsOf(config).map((input) => project.pathOf(input)));
  const resolve = config.createResolver();

  return {
    host: {
      jsx: {
        entries: (files) =>
          [...inputs].filter((file) => files.isFile(file)).map((file) => entryOf(file, files)),
        async resolve(request, importer) {
          const id = await resolve(request, importer).catch(() => undefined);
          return id && project.isFile(id) ? id : undefined;
        },
      },
    },
    aliases: {},

    // React, when it renders into the body, spares links there and nothing else.
    wrap: (tags) => tags,

    // A test runner asks for modules that the app doesn't import.
    addEntry(location, program) {
      const file = project.pathOf(location);
      if (inputs.has(file) || /(^|\/)node_modules\//.test(file) || !project.isFile(file))
        return false;
      const isNew =
        file.endsWith('.html') ||
        (isModule(file) &&
          !program?.app.project.layout.units.some(({ path }) => path === file) &&
          mentionsDialect(new Files(config.root).read(file, []).text));
      if (isNew) inputs.add(file);
      return isNew;
    },

    refusal(request, importer) {
      const file = project.pathOf(importer.replace(/\?.*/, ''));
      return DIALECT_STYLESHEET.test(request) && isModule(file)
        ? describeUnreached(file, request)
        : undefined;
    },

    deliver(program, styling, edits, urlOf) {
      if (urlOf) awaitLazyCss(program, styling, edits, urlOf);
      const firstFileOf = (location: string): string => {
        const name = `entry:${entryName(project.pathOf(location))}`;
        const entry = program.graph.entries.find((one) => one.name === name);
        return (entry ? fileFor([entry], styling) : styling.whole).name;
      };
      // A server may put several scripts in one page, and two subsets would upset each other's ties.
      const isAlone = [...inputs].filter((file) => !file.endsWith('.html')).length === 1;
      return {
        modules: new Map(),
        stylesheetFor: (location) => (isAlone ? firstFileOf(location) : styling.whole.name),
        tagsFor: (_, { linkTo }, location) => linkTo(firstFileOf(location)),
      };
    },
  };
}

/** Whether a module may import a dialect's stylesheet, such as `tabs.block.css`. */
function mentionsDialect(code: string): boolean {
  return suffixesOf(DIALECTS).some((suffix) => code.includes(`${suffix}.`));
}
