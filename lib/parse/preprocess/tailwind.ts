import path from 'node:path';
import type * as tailwindNode from '@tailwindcss/node' with { 'resolution-mode': 'import' };
import type * as oxide from '@tailwindcss/oxide';
import { forget } from '../../project/config-modules';
import { extensionOf } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import type { Preprocessed, Preprocessor } from '../../project/options';
import type { Package } from '../../project/packages';
import type { Project } from '../../project/project';
import { LOOKUPS } from '../../project/resolver/lookups';
import { SourceFile } from '../../shared/diagnostics/source-file';
import { postcssStep } from './postcss';
import { globalsMarker, authoredIn, type Authored } from './variants';

type Compiler = Awaited<ReturnType<typeof tailwindNode.compile>>;

/** Two of the bits in a compiler's `features`. */
const [HAS_IMPORTS, HAS_UTILITIES] = [2, 16];

const SYNTAX =
  /@(apply|reference|(custom-)?variant|utility|theme|plugin|config|tailwind|source)\b|\btheme\(|--(alpha|spacing)\(/;

/**
 * Does to a stylesheet what @tailwindcss/vite would, with the compiler that this `plugin` comes with.
 * If the stylesheet `hasGlobal`, what a variant adds to its selectors is put inside `:global()`.
 */
export function withTailwind(plugin: Package, project: Project, hasGlobal = false): Preprocessor[] {
  let authored: Authored | undefined;
  const compile: Preprocessor = async (from, css) => {
    const result = await compiled(from, css, plugin, project);
    if (result.content === css) return result;
    authored = authoredIn(new SourceFile(project.files.pathOf(from), css), project);
    return { ...result, imported: authored.imported };
  };
  const markGlobals: Preprocessor = (from, css, options) =>
    authored?.names
      ? postcssStep({ plugins: [globalsMarker(authored.names)] })(from, css, options)
      : { content: css };
  return hasGlobal ? [compile, markGlobals] : [compile];
}

async function compiled(
  from: string,
  css: string,
  plugin: Package,
  { files, resolver }: Project,
): Promise<Preprocessed> {
  const hasSyntax = SYNTAX.test(css);
  if (!hasSyntax && !css.includes('@import')) return { content: css };

  const tailwind: typeof tailwindNode = module.require(plugin.locate('@tailwindcss/node')!);
  const dependencies: string[] = [];
  const importerIn = (folder: string): string => files.pathOf(path.join(folder, '*'));
  const locate = (file?: string): string | undefined => file && path.resolve(files.root, file);
  const compiler = await tailwind
    .compile(css, {
      from,
      base: path.dirname(from),
      onDependency: (location) => dependencies.push(location),
      customCssResolver: async (request, folder) =>
        locate(resolver.find(request, importerIn(folder), LOOKUPS.css)),
      // A plugin in a package runs in Node, and Tailwind finds it as Node would.
      customJsResolver: async (request, folder) =>
        resolver.isPackage(request)
          ? undefined
          : locate(resolver.resolve(request, importerIn(folder))),
    })
    .catch((error: Error) => {
      // An import that it can't follow is no matter of Tailwind's.
      if (hasSyntax) throw error;
    })
    // Node would keep a CommonJS `@config` or `@plugin`.
    .finally(() => dependencies.forEach(forget));

  if (!compiler || !(compiler.features & ~HAS_IMPORTS)) return { content: css, dependencies };
  const { classes, folders } =
    compiler.features & HAS_UTILITIES ? scan(compiler, plugin, files) : { classes: [] };
  return {
    content: compiler.build(classes),
    // Tailwind 4.0 has no source maps.
    sourceMap: compiler.buildSourceMap && tailwind.toSourceMap(compiler.buildSourceMap()).raw,
    dependencies,
    folders,
  };
}

/** For global CSS that has Tailwind's utilities: the words in the app that may be classes. */
function scan(
  { root, sources }: Compiler,
  plugin: Package,
  files: Files,
): { classes: string[] } & Pick<Preprocessed, 'folders'> {
  const { Scanner }: typeof oxide = module.require(plugin.locate('@tailwindcss/oxide')!);
  const main = root === 'none' ? [] : [root ?? { base: files.root, pattern: '**/*' }];
  const given = [...main.map((source) => ({ ...source, negated: false })), ...sources];
  const scanner = new Scanner({ sources: given });
  const all = scanner.scan();
  const written = scanner.files.filter((location) => !files.isOutput(files.pathOf(location)));
  // What a build of ours wrote has class names too, and they are not the app's.
  const classes =
    written.length === scanner.files.length
      ? all
      : new Scanner({}).scanFiles(written.map((file) => ({ file, extension: extensionOf(file) })));
  const globs = scanner.globs.filter(({ pattern }) => !pattern.startsWith('!'));
  return {
    classes,
    folders: globs.map(({ base, pattern }) => ({ location: base, glob: pattern })),
  };
}
