import { isModule } from '../project/file-kinds';
import type { JsxApp } from '../project/host';
import type { Layout, Unit } from '../project/layout';
import { isInstalled } from '../project/disk';
import type { Settings } from '../project/project';
import { filesFitting } from '../project/resolver/patterns';
import { diagnoseOption } from '../project/settings';
import { compareText } from '../shared/collections';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { scriptFactsOf } from './parse-code';

const PAGES = ['index.html', 'src/index.html', 'public/index.html'];

/** The layout of a JSX app: every module that imports lead to from the entry points, outside packages. */
export async function findModules(
  jsx: JsxApp,
  settings: Settings,
  diagnostics: Diagnostic[],
): Promise<Layout> {
  const { files, resolver } = settings;
  const isOwn = (file: string | undefined): file is string =>
    file !== undefined && isModule(file) && !isInstalled(file);

  const ask = async (request: string, importer: string): Promise<string | undefined> =>
    resolver.learn(request, importer, await jsx.resolve?.(request, files.locate(importer)));

  const given = (await jsx.entries(files)).toSorted((a, b) => compareText(a.name, b.name));
  const roots = await Promise.all(
    given.map(async ({ requests, importer }) => {
      const found = await Promise.all(requests.map((one) => ask(one, importer)));
      return found.filter(isOwn);
    }),
  );
  const everywhere = namedModules(settings, diagnostics);

  /** By module, the files that it imports. */
  const imported = new Map<string, (string | undefined)[]>();

  async function follow(file: string): Promise<void> {
    if (imported.has(file)) return;
    imported.set(file, []);
    const { imports, patterns } = scriptFactsOf(files.read(file, []), settings);
    const asked = await Promise.all(
      imports.filter((one) => !one.isOnlyTypes).map(({ request }) => ask(request, file)),
    );
    const match = (): string[] => patterns.flatMap((one) => filesFitting(one, file, resolver));
    let fitting = match();
    if (patterns.length > 0 && (await resolver.settle())) fitting = match();
    imported.set(file, [...asked, ...fitting]);
    await Promise.all([...asked, ...fitting].filter(isOwn).map(follow));
  }
  await Promise.all([...roots.flat(), ...everywhere].map(follow));

  const modules = [...imported.keys()].sort(compareText);
  const entries = given.map(({ name }, i): [string, string[]] => [
    name,
    [...roots[i]!, ...everywhere],
  ]);
  const pages = [...new Set([...given.map(({ importer }) => importer), ...PAGES])].filter(
    (file) => file.endsWith('.html') && files.isFile(file),
  );
  // The graph is kept for as long as the units are, so they are new when an import leads elsewhere.
  const links = modules.map((file) => [file, imported.get(file)]);
  const inputs = [JSON.stringify([links, entries, pages])];
  return files.memo.recall('layout', undefined, inputs, () => layoutOf(modules, entries, pages));
}

/** Those of `entries`, which no import that we can follow leads to. */
function namedModules({ files, options }: Settings, diagnostics: Diagnostic[]): string[] {
  return (options.entries ?? []).flatMap((key) => {
    const file = files.pathOf(key);
    if (isModule(file) && files.isFile(file)) return file;
    const message = `The entry \`${key}\` is not a module of this app.`;
    diagnostics.push(
      diagnoseOption(files, { key, message, fix: "Write its path relative to the app's root." }),
    );
    return [];
  });
}

function layoutOf(modules: string[], entries: [string, string[]][], pages: string[]): Layout {
  const units = new Map(modules.map((file) => [file, unitOf(file)]));
  const jsxEntries = new Map(
    entries.map(([name, roots]) => [name, roots.map((file) => units.get(file)!)]),
  );
  const nothingElse = { modules: {}, looseFiles: [], stylesheets: [], globalStyles: [] };
  return {
    folder: '.',
    units: [...units.values()],
    ...nothingElse,
    pages,
    jsxEntries,
    resolve: () => undefined,
  };
}

function unitOf(file: string): Unit {
  const name = file.replace(/^(\.\.\/)*(src\/)?|\.\w+$/g, '');
  return {
    kind: 'component',
    name,
    path: file,
    address: file,
    template: file,
    scripts: [file],
    modules: {},
  };
}
