import type { Compilation } from 'webpack';
import { afterGlobalCss } from '../page';
import type { WebpackOutput } from './output';

interface Tag {
  tagName: string;
  attributes: { href?: unknown; crossorigin?: unknown };
}

interface HtmlPlugin {
  options?: { inject?: unknown; chunks?: string[] | 'all'; excludeChunks?: string[] };
}

interface Assets {
  assets: { css: string[] };
  plugin: HtmlPlugin;
}

interface Page {
  html: string;
  headTags: Tag[];
  bodyTags: Tag[];
  plugin: HtmlPlugin;
}

interface Hook<T> {
  tap(name: string, change: (given: T) => T): void;
}

interface HtmlPluginClass {
  getHooks(compilation: Compilation): {
    beforeAssetTagGeneration: Hook<Assets>;
    alterAssetTags: Hook<{ assetTags: { styles: Tag[] } }>;
    afterTemplateExecution: Hook<Page>;
  };
}

/**
 * html-webpack-plugin links our file like any other. Each page gets the subset for its own entries
 * instead. And style-loader adds global CSS to the end of the head, where it would win the ties that
 * it loses once it is extracted, so the link moves.
 */
export function placeLinks(
  name: string,
  compilation: Compilation,
  outputOf: () => WebpackOutput | undefined,
): void {
  const classes = compilation.options.plugins
    .map((plugin) => (plugin ? plugin.constructor : undefined))
    .filter((one) => one?.name === 'HtmlWebpackPlugin') as unknown as HtmlPluginClass[];
  const fileAt = (url: unknown): string | undefined =>
    outputOf()?.stylesheets.find(({ file }) => leadsTo(String(url), file))?.file;

  for (const hooks of Array.from(new Set(classes), (one) => one.getHooks(compilation))) {
    hooks.beforeAssetTagGeneration.tap(name, (given) => {
      const { chunks = 'all', excludeChunks = [] } = given.plugin.options ?? {};
      const entries = (chunks === 'all' ? [...compilation.entrypoints.keys()] : chunks).filter(
        (entry) => !excludeChunks.includes(entry),
      );
      const own = outputOf()?.fileFor(entries);
      given.assets.css = given.assets.css.map((url) => {
        const file = fileAt(url);
        return file && own ? url.replace(encodeURI(file), () => encodeURI(own)) : url;
      });
      return given;
    });

    // Another page may load the same file on demand. Without CORS, this one would spoil its cache.
    hooks.alterAssetTags.tap(name, (given) => {
      const { crossOriginLoading } = compilation.outputOptions;
      for (const { attributes } of given.assetTags.styles)
        if (crossOriginLoading && fileAt(attributes.href))
          attributes.crossorigin ??= crossOriginLoading;
      return given;
    });

    hooks.afterTemplateExecution.tap(name, (page) => {
      const ours = page.headTags.filter(
        ({ tagName, attributes }) => tagName === 'link' && fileAt(attributes.href),
      );
      if (!page.plugin.options?.inject || ours.length === 0) return page;
      const headTags = page.headTags.filter((tag) => !ours.includes(tag));
      return { ...page, headTags, html: afterGlobalCss(page.html, ours.map(printed).join('')) };
    });
  }
}

function leadsTo(url: string, file: string): boolean {
  const pathOf = (text: string): string => `/${text.split('?')[0]}`;
  return decodeURI(pathOf(url)).endsWith(pathOf(file));
}

function printed({ attributes }: Tag): string {
  const pairs = Object.entries(attributes).filter(
    ([, value]) => value !== false && value !== undefined,
  );
  return `<link${pairs.map(([key, value]) => (value === true ? ` ${key}` : ` ${key}="${value}"`)).join('')}>`;
}
