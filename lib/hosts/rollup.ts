import path from 'node:path';
import type { Plugin } from 'rollup';
import { Pipeline } from '../build';
import { asCompiled, type CssFile, type Program } from '../compile/program';
import type { UserOptions } from '../dialects';
import { withSlashes } from '../project/disk';
import type { Unit } from '../project/layout';
import { Package } from '../project/packages';
import { closure, unique } from '../shared/collections';
import type { Item } from '../shared/css/items';
import { claim } from '../shared/names';
import { TrackedFiles } from '../project/watcher';
import { companionsOf, compileWatching, cssAssetsOf, idOf, RewrittenModules } from './bundler';

const PREAMBLE = 'preamble.css';

const placeOf = (name: string): string => `scoped-css/${name}`;

/** Builds a v2 addon's scoped styles into plain CSS, which its components import. */
function stylegraph(options: UserOptions = {}): Plugin {
  const root = process.cwd();
  const pipeline = new Pipeline('production', options, {
    sourceDir: 'src',
    library: packageNameIn(root),
    templateOnlyWrapper: false,
  });
  let program: Program;
  let library: LibraryCss;
  let modules: RewrittenModules;
  let compiled: Promise<void>;

  return {
    name: 'stylegraph',

    buildStart() {
      const files = new TrackedFiles(root);
      compiled = compileWatching(this, pipeline, files).then((build) => {
        program = build.program;
        library = new LibraryCss(program);
        modules = new RewrittenModules(files, build.edits());
      });
      return compiled;
    },

    load: {
      order: 'pre',
      async handler(id) {
        // The entry points that another plugin emits start to load while we are still compiling.
        await compiled;
        return modules.load(id);
      },
    },

    renderStart({ sourcemap }) {
      const files = cssAssetsOf(program, asCompiled(program), sourcemap, library.cssFiles);
      for (const [fileName, source] of [
        ...files.map(({ name, css }) => [placeOf(name), css] as const),
        ...companionsOf(files, ({ name }) => placeOf(name)),
      ]) {
        this.emitFile({ type: 'asset', fileName, source });
      }
    },

    /** Our imports go last, after any CSS that the chunk's own bring. No line moves, either. */
    renderChunk(code, { fileName, moduleIds }) {
      const imports = library.neededBy(moduleIds).map((name) => {
        const request = path.posix.relative(path.posix.dirname(fileName), placeOf(name));
        return `\nimport '${request.replace(/^(?!\.\.\/)/, './')}';`;
      });
      return imports.length > 0 ? { code: code + imports.join(''), map: null } : null;
    },
  };
}

function packageNameIn(root: string): string {
  const { name } = Package.at(root).manifest;
  const file = path.join(root, 'package.json');
  if (typeof name === 'string' && name) return name;
  throw new Error(
    `ember-stylegraph found no package name in ${file}. Run Rollup in the addon's own folder.`,
  );
}

/** A library's CSS as a file for each stylesheet, so that an app ships only what it uses. */
class LibraryCss {
  readonly cssFiles: CssFile[];
  /** In cascade order. */
  readonly #usersOf = new Map<string, readonly Unit[]>();
  readonly #unitOf = new Map<string, Unit>();
  readonly #shared: string[];

  constructor(private readonly program: Program) {
    const { sheets, preamble, app } = program;
    // A namespace holds only in the file that declares it.
    const namespaces = preamble.filter(isNamespace);
    const statements = preamble.filter((item) => !isNamespace(item));
    const shared = statements.length > 0 ? [{ name: PREAMBLE, parts: [statements] }] : [];
    this.#shared = shared.map(({ name }) => name);

    const taken = new Set([path.parse(PREAMBLE).name]);
    const own = sheets
      .filter(({ items }) => items.length > 0)
      .map(({ units, items }): CssFile => {
        const name = `${claim((units[0]?.name ?? 'block').replace(/[^\w-]/g, '-').toLowerCase(), taken)}.css`;
        this.#usersOf.set(name, units);
        return { name, parts: [namespaces, items] };
      });
    this.cssFiles = [...shared, ...own];

    for (const unit of [...this.#usersOf.values()].flat()) {
      for (const file of [unit.template ?? [], unit.scripts].flat()) {
        this.#unitOf.set(idOf(app.project.files, file), unit);
      }
    }
  }

  /** The files that some modules must import, in cascade order. */
  neededBy(ids: readonly string[]): string[] {
    const units = unique(ids.flatMap((id) => this.#unitOf.get(withSlashes(id)) ?? []));
    if (units.length === 0) return [];
    // Nothing says when a callee that is looked up by name is loaded, so its caller brings its CSS.
    const needed = closure(units, (unit) => this.program.graph.callees.get(unit) ?? []);
    const files = [...this.#usersOf].flatMap(([file, users]) =>
      users.some((unit) => needed.has(unit)) ? file : [],
    );
    return [...this.#shared, ...files];
  }
}

function isNamespace(item: Item): boolean {
  return item.kind === 'at-rule' && item.name === 'namespace';
}

export = stylegraph;
