import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as vitePackage from 'vite';
import type { CssPipeline } from './css-pipeline';
import type { Files } from './files';
import type { Host } from './host';
import type { Env } from './options';
import { Package } from './packages';
import { BUILD_FILES } from './settings';
import { withoutComments } from '../shared/without-comments';
import { resolverOf, TAILWIND, vitePipeline } from './vite';

type Told = Pick<Host, 'cssPipeline' | 'resolve' | 'options' | 'bundler'>;

/** For a run with no host, such as `stylegraph check`: what the app's build config would tell us. */
export async function readBuildConfig(files: Files, env: Env): Promise<Told> {
  const configOf = (tool: string): string | undefined =>
    BUILD_FILES.find((file) => file.startsWith(tool) && files.isFile(file));
  const [vite, emberCli] = [configOf('vite'), configOf('ember-cli')];
  if (vite) return fromVite(vite, new Package(files), env);
  return emberCli ? { cssPipeline: fromEmberCli(files.read(emberCli, []).text) } : {};
}

async function fromVite(file: string, app: Package, mode: Env): Promise<Told> {
  const text = withoutComments(app.files.read(file, []).text);
  // Loading it loads all its plugins, which takes seconds. The app's own build reports a failure.
  const matters = /\b(css|alias|conditions)\s*[:,]/.test(text);
  const loaded = matters ? await loadViteConfig(file, app, mode).catch(() => undefined) : undefined;
  return {
    cssPipeline: vitePipeline(loaded?.css ?? {}, text.includes(TAILWIND), app),
    resolve: loaded && resolverOf(loaded),
    options: loaded && { css: loaded.css },
    bundler: () => ('@embroider/vite' in app.ranges ? 'Vite' : undefined),
  };
}

/** Its options `css` and `resolve`, with Vite's defaults. None of its plugins is set to work. */
async function loadViteConfig(
  file: string,
  app: Package,
  mode: Env,
): Promise<vitePackage.ResolvedConfig> {
  const { root, files } = app;
  const vite: typeof vitePackage = await import(pathToFileURL(app.locate('vite')!).href);
  const env = { command: 'build' as const, mode };
  const { NODE_ENV } = process.env;
  try {
    const loaded = (await vite.loadConfigFromFile(env, files.locate(file), root, 'silent'))!;
    for (const one of loaded.dependencies) files.read(files.pathOf(path.resolve(one)), []);
    const { css, resolve } = loaded.config;
    const inline = { root, mode, css, resolve, logLevel: 'silent' as const };
    return await vite.resolveConfig({ ...inline, configFile: false, envDir: false }, 'build');
  } finally {
    // Vite sets it for the whole process.
    if (NODE_ENV === undefined) delete process.env['NODE_ENV'];
  }
}

/** Only ember-cli can run this file, so just the paths that it spells out are found. */
function fromEmberCli(text: string): CssPipeline {
  const list = /\bincludePaths\s*:\s*\[([^\]]*)/.exec(text)?.[1] ?? '';
  const loadPaths = Array.from(list.matchAll(/(['"`])(.+?)\1/g), (match) => match[2]!);
  return { languages: { scss: { loadPaths }, sass: { loadPaths } } };
}
