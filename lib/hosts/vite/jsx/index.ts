import type { ResolvedConfig } from 'vite';
import { DIALECT_STYLESHEET } from '../../../dialects';
import { isModule } from '../../../project/file-kinds';
import { Files } from '../../../project/files';
import { stylesheetsOf } from '../../../rewrite/manifest';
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
      bundler: {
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
          new Files(config.root).read(file, []).text.includes('.block.'));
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
      const stylesheetsFor = (location: string): string[] => {
        const name = `entry:${entryName(project.pathOf(location))}`;
        const entry = program.graph.entries.find((one) => one.name === name);
        return (entry ? stylesheetsOf(entry, styling) : styling.stylesheets).map((one) => one.name);
      };
      return {
        modules: new Map(),
        stylesheetsFor,
        tagsFor: (_, { linkTo }, location) =>
          stylesheetsFor(location).slice(1).map(linkTo).join(''),
      };
    },
  };
}
