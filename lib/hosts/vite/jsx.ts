import type { ResolvedConfig } from 'vite';
import { fileFor } from '../../compile/program';
import { DIALECT_STYLESHEET, DIALECTS } from '../../dialects';
import { valuesOf } from '../../parse/page';
import { readScript } from '../../parse/script/read-script';
import { isModule, suffixesOf } from '../../project/file-kinds';
import { Files } from '../../project/files';
import type { JsxEntry } from '../../project/host';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { awaitLazyCss, describeUnreached } from '../jsx';
import type { Framework } from './framework';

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

    // When React renders into the body, it removes everything there except bare links.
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
      if (urlOf) awaitLazyCss(program, styling, edits, urlOf, 'anonymous');
      const firstFileOf = (location: string): string => {
        const name = `entry:${entryName(project.pathOf(location))}`;
        const entry = program.graph.entries.find((one) => one.name === name);
        return (entry ? fileFor([entry], styling) : styling.whole).name;
      };
      // A server may put several scripts in one page, and two subsets would change each other's order of rules.
      const isAlone = [...inputs].filter((file) => !file.endsWith('.html')).length === 1;
      return {
        modules: new Map(),
        stylesheetFor: (location) => (isAlone ? firstFileOf(location) : styling.whole.name),
        tagsFor: (_, { linkTo }, location) => linkTo(firstFileOf(location)),
      };
    },
  };
}

/**
 * The pages and scripts that the browser's build starts from. A server's build goes by the same
 * ones, since its classes have to be those of the browser's.
 */
export function inputsOf({ build, environments }: ResolvedConfig): string[] {
  const { lib, rollupOptions } = environments.client?.build ?? build;
  const input = (lib && lib.entry) || rollupOptions.input || [];
  const given = typeof input === 'string' ? [input] : Object.values(input);
  const own = given.filter((file) => build.ssr !== true || file.endsWith('.html'));
  return own.length > 0 ? own : ['index.html'];
}

export function entryOf(file: string, files: Files): JsxEntry {
  const name = entryName(file);
  if (!file.endsWith('.html')) return { name, requests: [`./${file}`], importer: 'package.json' };
  const html = files.read(file, []).text.replace(/<!--.*?-->/gs, '');
  const requests = [...html.matchAll(/<script\b([^>]*)>(.*?)<\/script>/gis)]
    .filter(([, attributes]) => valuesOf('type', attributes!)[0] === 'module')
    .flatMap(([, attributes, text]) => [
      ...valuesOf('src', attributes!).map((url) => url.replace(/^(?![./])/, './')),
      ...readScript(new SourceFile('inline.js', text!)).imports.map(({ request }) => request),
    ]);
  return { name, requests, importer: file };
}

/** `admin/index.html` → `admin/index` */
function entryName(file: string): string {
  return file.replace(/\.html$/, '');
}

/** Whether a module may import a dialect's stylesheet, such as `tabs.block.css`. */
function mentionsDialect(code: string): boolean {
  return suffixesOf(DIALECTS).some((suffix) => code.includes(`${suffix}.`));
}
