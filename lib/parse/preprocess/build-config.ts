import { pathToFileURL } from 'node:url';
import type * as vitePackage from 'vite';
import type { CssPipeline } from '../../project/css-pipeline';
import type { Files } from '../../project/files';
import type { Env } from '../../project/options';
import { BUILD_FILES } from '../../project/settings';
import { vitePipeline } from './vite-pipeline';

/** For a run with no host, such as `stylegraph check`: what the app's build config says of its CSS. */
export async function readBuildConfig(files: Files, env: Env): Promise<CssPipeline> {
  const configOf = (tool: string): string | undefined =>
    BUILD_FILES.find((file) => file.startsWith(tool) && files.isFile(file));
  const [vite, emberCli] = [configOf('vite'), configOf('ember-cli')];
  // The app's own build reports a config that doesn't load.
  if (vite) return fromVite(vite, files, env).catch(() => ({}));
  return emberCli ? fromEmberCli(files.read(emberCli, []).text) : {};
}

async function fromVite(file: string, files: Files, mode: Env): Promise<CssPipeline> {
  // Loading it loads all its plugins, which takes seconds.
  const { text } = files.read(file, []);
  const hasSass = /"sass(-embedded)?"/.test(files.read('package.json', []).text);
  if (!/\bcss\s*[:,]/.test(text) && !(hasSass && /\balias\b/.test(text))) return {};
  const vite: typeof vitePackage = await import(
    pathToFileURL(require.resolve('vite', { paths: [files.root] })).href
  );
  const { config } = (await vite.loadConfigFromFile(
    { command: 'build', mode },
    files.locate(file),
    files.root,
    'silent',
  ))!;
  const { alias = [] } = config.resolve ?? {};
  const aliases = Array.isArray(alias)
    ? alias
    : Object.entries(alias).map(([find, replacement]) => ({ find, replacement }));
  return vitePipeline(config.css ?? {}, aliases, files);
}

/** Only ember-cli can run this file, so just the paths that it spells out are found. */
function fromEmberCli(text: string): CssPipeline {
  const list = /\bincludePaths\s*:\s*\[([^\]]*)/.exec(text)?.[1] ?? '';
  const loadPaths = Array.from(list.matchAll(/(['"`])(.+?)\1/g), (match) => match[2]!);
  return { languages: { scss: { loadPaths }, sass: { loadPaths } } };
}
