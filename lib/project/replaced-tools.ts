import type { Dialect, ReplacedTool } from '../dialect';
import type { SourceFile } from '../shared/diagnostics/source-file';
import { once } from '../shared/lazy';
import { withoutComments } from '../shared/without-comments';
import type { Files } from './files';
import { Package } from './packages';
import { BUILD_FILES, scriptsCalled } from './settings';

/** A tool that a dialect replaces, and that the project still uses. */
export interface FoundTool {
  /** What to call it. */
  name: string;
  dialect: Dialect;
  tool: ReplacedTool;
  /** Those of its packages that package.json lists. A workspace may list them at its root instead. */
  packages: string[];
  /** The places in configs that set it to work. */
  setUps: { source: SourceFile; offset: number; text: string }[];
  /** Its packages that need no such place. */
  addons: string[];
}

const OTHER_CONFIGS = [
  ...['babel.config', 'babel.publish.config', '.babelrc'].flatMap((stem) => [
    ...scriptsCalled(stem),
    `${stem}.json`,
  ]),
  '.babelrc',
  ...scriptsCalled('config/environment'),
];

export function findTools(files: Files, dialects: readonly Dialect[]): FoundTool[] {
  const { ranges } = new Package(files);
  const configs = once(() => configsOf(files));
  return dialects.flatMap((dialect) => {
    const tool = dialect.replaces;
    if (!tool) return [];
    const packages = tool.packages.filter((name) => Object.hasOwn(ranges, name));
    const setUps = (tool.setUpBy ? configs() : []).flatMap((source) => {
      const match =
        tool.setUpBy!.test(source.text) && tool.setUpBy!.exec(withoutComments(source.text));
      return match ? { source, offset: match.index, text: match[0] } : [];
    });
    if (packages.length + setUps.length === 0) return [];
    const addons = packages.filter((name) => tool.addons?.includes(name));
    return { name: packages[0] ?? tool.packages[0]!, dialect, tool, packages, setUps, addons };
  });
}

/** The files in which a project sets up its build, and those of the in-repo addons that help with it. */
export function configsOf(files: Files, addons = new Package(files).inRepoFolders): SourceFile[] {
  const scripts = ['.', ...addons].map((folder) => files.pathOf(`${folder}/index.js`));
  return [...BUILD_FILES, ...OTHER_CONFIGS, ...scripts]
    .filter((file) => files.isFile(file))
    .map((file) => files.read(file, []));
}
