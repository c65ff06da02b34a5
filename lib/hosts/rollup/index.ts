import path from 'node:path';
import type { Plugin } from 'rollup';
import { Pipeline } from '../../build';
import { asCompiled, type Program } from '../../compile/program';
import type { UserOptions } from '../../dialects';
import { Package } from '../../project/packages';
import { compileWatching } from '../bundler/compile-watching';
import { companionsOf, cssFilesOf } from '../bundler/css-files';
import { RewrittenModules } from '../bundler/modules';
import { TrackedFiles } from '../bundler/tracked-files';
import { LibraryCss } from './library-css';

const SOURCE_DIR = 'src';

const placeOf = (name: string): string => `scoped-css/${name}`;

/** Builds a v2 addon's scoped styles into plain CSS, which its components import. */
function stylegraph(options: UserOptions = {}): Plugin {
  const root = process.cwd();
  const pipeline = new Pipeline('production', options, {
    sourceDir: SOURCE_DIR,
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
      const files = cssFilesOf(program, asCompiled(program), sourcemap, library.stylesheets);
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

export = stylegraph;
