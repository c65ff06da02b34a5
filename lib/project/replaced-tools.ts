import type { Dialect, ReplacedTool } from '../dialect';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { withoutComments } from '../shared/without-comments';
import type { Files } from './files';
import { Package } from './packages';
import { BUILD_FILES } from './settings';

/** A tool that a dialect replaces, and that the project still depends on. */
export interface FoundTool {
  dialect: string;
  tool: ReplacedTool;
  /** Those of its packages that package.json lists, with their ranges. */
  packages: Map<string, string>;
  /** The places in configs that set it to work. */
  setUps: { source: SourceFile; offset: number; text: string }[];
  /** Its packages that need no such place. */
  addons: string[];
}

const BABEL_CONFIG = ['babel.config', 'babel.publish.config', '.babelrc'].flatMap((stem) =>
  ['', '.js', '.cjs', '.mjs', '.json'].map((ending) => stem + ending),
);

export function findTools(files: Files, dialects: readonly Dialect[]): FoundTool[] {
  const { ranges } = new Package(files);
  return dialects.flatMap(({ name: dialect, replaces: tool }) => {
    const names = tool?.packages.filter((name) => Object.hasOwn(ranges, name)) ?? [];
    if (!tool || names.length === 0) return [];
    const setUps = configsOf(files).flatMap((source) => {
      const match = tool.setUpBy?.exec(withoutComments(source.text));
      return match ? { source, offset: match.index, text: match[0] } : [];
    });
    const packages = new Map(names.map((name) => [name, ranges[name]!]));
    const addons = names.filter((name) => tool.addons?.includes(name));
    return { dialect, tool, packages, setUps, addons };
  });
}

/** The files in which a project sets up its build, and those of the in-repo addons that help with it. */
export function configsOf(files: Files, addons = new Package(files).inRepoFolders): SourceFile[] {
  const scripts = ['.', ...addons].map((folder) => files.pathOf(`${folder}/index.js`));
  return [...BUILD_FILES, ...BABEL_CONFIG, 'config/environment.js', ...scripts]
    .filter((file) => files.isFile(file))
    .map((file) => files.read(file, []));
}
