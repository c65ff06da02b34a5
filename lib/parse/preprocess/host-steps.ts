import path from 'node:path';
import type postcssLoadConfig from 'postcss-load-config';
import { placeOfThrown } from '../../project/config-file';
import { withModule } from '../../project/config-modules';
import type { CssPipeline, PostcssSetup } from '../../project/css-pipeline';
import type { Files } from '../../project/files';
import type { Settings } from '../../project/project';
import { BUILD_FILES } from '../../project/settings';
import { unique } from '../../shared/collections';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { lazy } from '../../shared/lazy';
import { withoutComments } from '../../shared/without-comments';

/** The host's pipeline, with its PostCSS config loaded. */
export interface HostSteps extends Omit<CssPipeline, 'postcss'> {
  postcss?: PostcssSetup;
}

const loadConfig = lazy<typeof postcssLoadConfig>('postcss-load-config');

const SCRIPTS = ['ts', 'cts', 'mts', 'js', 'cjs', 'mjs'];
export const POSTCSS_CONFIGS = [
  '.postcssrc',
  ...['json', 'yaml', 'yml', ...SCRIPTS].map((ending) => `.postcssrc.${ending}`),
  ...SCRIPTS.map((ending) => `postcss.config.${ending}`),
];

const PLUGIN =
  /(?<=['"])(autoprefixer|cssnano|tailwindcss|@[\w-]+\/postcss[\w-]*|postcss-(?!loader)[\w-]+)(?=['"])/g;

const STEPS: Step[] = [
  {
    language: 'css',
    name: "webpack's postcss-loader",
    pattern: /['"]postcss-loader['"]/,
    isCovered: (config, { postcss }) => !!postcss && !/postcssOptions\W+plugins\b/.test(config),
    advice(config) {
      const plugins = unique(config.match(PLUGIN) ?? []).map((name) => `require('${name}')()`);
      return `[${plugins.join(', ') || '/* its plugins */'}]`;
    },
  },
  {
    language: 'scss',
    name: "webpack's sass-loader",
    pattern: /['"]sass-loader['"]/,
    isCovered: (config) => !/\b(additionalData|sassOptions)\b/.test(config),
    advice: () => '(path, content) => ({ content: /* what `sass.compileString` makes of it */ })',
  },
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
    const current = exportsOf(file, files);
    const config = await loadConfig()({ env, cwd: folder }, folder, {
      stopDir: folder,
      transform: (found) => (found && current ? { ...found, config: current } : found),
    });
    return { ...rest, postcss: { ...config.options, plugins: config.plugins as never } };
  } catch (error) {
    const { source, offset } = placeOfThrown(error, files) ?? {
      source: files.read(file, []),
      offset: 0,
    };
    diagnostics.push(
      diagnose(source, {
        code: 'preprocessor',
        message: `${source.path === file ? 'This' : 'The'} PostCSS config could not be loaded: ${(error as Error).message.split('\n')[0]}`,
        fix: 'Fix the config, or turn PostCSS off for scoped stylesheets with `preprocessors: { css: [] }`.',
        offset,
      }),
    );
    return rest;
  }
}

/** postcss-load-config would keep what a script imports from the first time. The others it reads anew. */
function exportsOf(file: string, files: Files): unknown {
  files.read(file, []);
  if (!/\.[cm]?js$/.test(file)) return undefined;
  try {
    return withModule(files.locate(file), (exported) => Object(exported).default ?? exported);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_REQUIRE_ASYNC_MODULE') return undefined;
    throw error;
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

/** Something that a build config may run CSS through, and that only the host can call. */
interface Step {
  /** The key of `preprocessors` that takes its place. */
  language: string;
  name: string;
  /** How a build config names it. */
  pattern: RegExp;
  /** Whether scoped stylesheets get the same anyway. */
  isCovered?(config: string, host: HostSteps): boolean;
  /** What to give as the preprocessor. */
  advice(config: string): string;
}

/** By language, the first step of the host's that scoped stylesheets don't get. */
export function findSkippedSteps(
  { files, options }: Settings,
  host: HostSteps,
): Map<string, Diagnostic> {
  const skipped = new Map<string, Diagnostic>();
  for (const file of BUILD_FILES.filter((one) => files.isFile(one))) {
    const source = files.read(file, []);
    const config = withoutComments(source.text);
    for (const { language, name, pattern, isCovered, advice } of STEPS) {
      const offset = config.search(pattern);
      const isSettled = skipped.has(language) || options.preprocessors?.[language];
      if (offset < 0 || isSettled || isCovered?.(config, host)) continue;
      skipped.set(
        language,
        diagnose(source, {
          code: 'skipped-css-step',
          message: `Scoped stylesheets don't go through ${name}.`,
          fix: `To run it on them too, add \`preprocessors: { ${language}: ${advice(config)} }\` to stylegraph.config.js, with the same options.`,
          offset,
        }),
      );
    }
  }
  return skipped;
}
