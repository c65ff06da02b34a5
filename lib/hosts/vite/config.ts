import type { Plugin, ResolvedConfig } from 'vite';
import { WHOLE_FILE } from '../../compile/program';
import type { CssPipeline, LightningCss } from '../../project/css-pipeline';
import { isTemplate } from '../../project/file-kinds';
import type { PublicFiles } from '../../project/host';
import type { Env } from '../../project/options';
import { Package } from '../../project/packages';
import { sourceDirOf } from '../../project/project';
import { resolverOf, TAILWIND, vitePipeline } from '../../project/vite';
import { lazy, once } from '../../shared/lazy';
import { emberAt } from './ember';
import type { Framework } from './framework';
import type * as jsxFramework from './jsx';

const jsx = lazy<typeof jsxFramework>('../hosts/vite/jsx');

/** Ember, where the project depends on that or has Glimmer's templates and no JSX. Else JSX. */
export function frameworkFor(config: ResolvedConfig): Framework {
  const app = Package.at(config.root);
  const { files, ranges, manifest } = app;
  const hasGlimmerSources = (): boolean => {
    const sources = files.list(sourceDirOf(files));
    return sources.some(isTemplate) && !sources.some((file) => /\.[jt]sx$/.test(file));
  };
  const isEmber =
    Object.keys({ ...ranges, ...manifest.peerDependencies }).some((name) =>
      /^(ember-source|@glimmer\/(application|core))$/.test(name),
    ) || hasGlimmerSources();
  const framework = isEmber ? emberAt(config.root) : jsx().jsxAt(config);
  if (isEmber && (config.command === 'serve' || hasTests(config)))
    framework.host.testFolder = 'tests';
  framework.host.publicFiles = publicFilesOf(config, app);
  framework.host.cssPipeline = cssPipelineOf(config, app);
  framework.host.options = { css: config.css };
  framework.host.resolve = resolverOf(config);
  return framework;
}

/** `--mode test` is a production build to Vite, but tests look for the readable names. */
export function envOf({ isProduction, mode }: ResolvedConfig): Env {
  return isProduction && !/^(development|test)$/.test(mode) ? 'production' : 'development';
}

/** The HTML files that a build starts from. */
export function pagesOf({ build }: ResolvedConfig): string[] {
  const { input = build.lib ? [] : 'index.html' } = build.rollupOptions;
  const inputs = typeof input === 'string' ? [input] : Object.values(input);
  return inputs.filter((file) => file.endsWith('.html'));
}

export function hasTests(config: ResolvedConfig): boolean {
  return pagesOf(config).some((page) => /(^|[\\/])tests[\\/]index\.html$/.test(page));
}

type Lower = NonNullable<CssPipeline['lower']>;

/** All that Vite does to the app's own CSS. */
export function cssPipelineOf(config: ResolvedConfig, app: Package): CssPipeline {
  const hasTailwind = config.plugins.some(({ name }) => name.startsWith(TAILWIND));
  const pipeline = vitePipeline(config.css, hasTailwind, app);
  const transform = pipeline.lightningcss && transformerOf(pipeline.lightningcss);
  // Vite applies `build.cssTarget` only as it minifies.
  const minify = config.command === 'build' && config.build.cssMinify && minifierOf(config);
  if (!minify) return { ...pipeline, lower: transform };
  return { ...pipeline, lower: async (css) => minify(transform ? await transform(css) : css) };
}

function transformerOf({ load, options }: LightningCss): Lower {
  // The visitor has had its turn, before scoping.
  const unset = { visitor: undefined, customAtRules: undefined, cssModules: undefined };
  const own = { ...options, ...unset, filename: WHOLE_FILE };
  return (css) => String(load().transform({ ...own, code: Buffer.from(css) }).code);
}

/**
 * Vite exports neither its minifier nor its reading of `cssTarget`. But for an import with `?inline`,
 * its own plugin gives the finished CSS, with esbuild or Lightning CSS as the config says.
 */
function minifierOf(config: ResolvedConfig): Lower {
  const call = (name: string, hook: keyof Plugin, ...args: unknown[]): unknown => {
    const given = config.plugins.find((plugin) => plugin.name === name)![hook];
    const environment = { config, name: 'client', mode: 'build' };
    return (given.handler ?? given).call({ environment }, ...args);
  };
  // It needs the tables that this hook makes, and ours runs first.
  const start = once(() => call('vite:css', 'buildStart'));
  return async (css) => {
    await start();
    const result = await call('vite:css-post', 'transform', css, `${WHOLE_FILE}?inline`);
    const { code = result } = result as { code?: string };
    return JSON.parse((code as string).replace(/^export default /, ''));
  };
}

/** The URL that Vite gives a public file in CSS. A relative one depends on where that CSS ends up. */
function publicFilesOf(config: ResolvedConfig, { files }: Package): PublicFiles {
  const { base, publicDir, command, experimental, build } = config;
  return {
    folder: publicDir ? files.pathOf(publicDir) : undefined,
    urlOf(url) {
      const hostId = `${build.assetsDir}/${WHOLE_FILE}`;
      const place = { type: 'public', hostType: 'css', hostId, ssr: !!build.ssr } as const;
      const built = command === 'build' && experimental.renderBuiltUrl?.(url.slice(1), place);
      if (built && typeof built === 'string') return built;
      const isRelative =
        (typeof built === 'object' && built.relative) || base === '' || base === './';
      return isRelative ? undefined : base + url.slice(1);
    },
  };
}
