import path from 'node:path';
import type postcssLoadConfig from 'postcss-load-config';
import type { CssPipeline, PostcssSetup } from '../../project/css-pipeline';
import type { Files } from '../../project/files';
import type { Settings } from '../../project/project';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { lazy } from '../../shared/lazy';

/** The host's pipeline, with its PostCSS config loaded. */
export interface HostSteps extends Omit<CssPipeline, 'postcss'> {
  postcss?: PostcssSetup;
}

const loadConfig = lazy<typeof postcssLoadConfig>('postcss-load-config');

const SCRIPTS = ['ts', 'cts', 'mts', 'js', 'cjs', 'mjs'];
const POSTCSS_CONFIGS = [
  '.postcssrc',
  ...['json', 'yaml', 'yml', ...SCRIPTS].map((ending) => `.postcssrc.${ending}`),
  ...SCRIPTS.map((ending) => `postcss.config.${ending}`),
];

export async function loadHostSteps(
  { files, host, options, env }: Settings,
  diagnostics: Diagnostic[],
): Promise<HostSteps> {
  const { postcss = { folders: [files.root] }, ...rest } = host.cssPipeline ?? {};
  if ('plugins' in postcss) return { ...rest, postcss };

  const file = !options.preprocessors?.['css'] && postcssConfigIn(postcss.folders, files);
  if (!file) return rest;
  try {
    const folder = path.dirname(files.locate(file));
    const config = await loadConfig()({ env, cwd: folder }, folder, { stopDir: folder });
    return { ...rest, postcss: { ...config.options, plugins: config.plugins as never } };
  } catch (error) {
    diagnostics.push(
      diagnose(files.read(file, []), {
        code: 'preprocessor',
        message: `This PostCSS config could not be loaded: ${(error as Error).message.split('\n')[0]}`,
        fix: 'Fix it, or keep it from scoped stylesheets with `preprocessors: { css: [] }`.',
        offset: 0,
      }),
    );
    return rest;
  }
}

function postcssConfigIn(folders: readonly string[], files: Files): string | undefined {
  // The key of a config, and not that of a dependency.
  const isConfig = (file: string): boolean =>
    !file.endsWith('package.json') || /"postcss"\s*:\s*\{/.test(files.read(file, []).text);
  return folders
    .flatMap((folder) =>
      ['package.json', ...POSTCSS_CONFIGS].map((name) => path.join(folder, name)),
    )
    .map((location) => files.pathOf(location))
    .find((file) => files.isFile(file) && isConfig(file));
}
