import type { Compilation } from 'webpack';
import { afterGlobalCss } from '../page/body';

interface Tag {
  tagName: string;
  attributes: { href?: unknown };
}

interface Page {
  html: string;
  headTags: Tag[];
  bodyTags: Tag[];
  plugin: { options?: { inject?: unknown; xhtml?: boolean } };
}

interface HtmlPluginClass {
  getHooks(compilation: Compilation): {
    afterTemplateExecution: { tap(name: string, change: (page: Page) => Page): void };
  };
}

/**
 * html-webpack-plugin links our files like any others. But style-loader adds global CSS to the end
 * of the head, where it would win the ties that it loses once it is extracted. So the links move.
 */
export function placeLinks(name: string, compilation: Compilation, filesOf: () => string[]): void {
  const classes = compilation.options.plugins
    .map((plugin) => (plugin ? plugin.constructor : undefined))
    .filter((one) => one?.name === 'HtmlWebpackPlugin') as unknown as HtmlPluginClass[];

  for (const HtmlPlugin of new Set(classes)) {
    HtmlPlugin.getHooks(compilation).afterTemplateExecution.tap(name, (page) => {
      if (!page.plugin.options?.inject) return page;
      const links = page.headTags.filter(({ tagName }) => tagName === 'link');
      const ours = filesOf().flatMap((file) => links.find((link) => isLinkTo(file, link)) ?? []);
      if (ours.length === 0) return page;
      const headTags = page.headTags.filter((tag) => !ours.includes(tag));
      return { ...page, headTags, html: afterGlobalCss(page.html, ours.map(printed).join('')) };
    });
  }
}

function isLinkTo(file: string, { attributes: { href } }: Tag): boolean {
  const pathOf = (url: string): string => `/${url.split('?')[0]}`;
  return decodeURI(pathOf(String(href))).endsWith(pathOf(file));
}

function printed({ attributes }: Tag): string {
  const pairs = Object.entries(attributes).filter(
    ([, value]) => value !== false && value !== undefined,
  );
  return `<link${pairs.map(([key, value]) => (value === true ? ` ${key}` : ` ${key}="${value}"`)).join('')}>`;
}
