import { printedPart } from '../compile/printed';
import type { Program, Stylesheet, Styling } from '../compile/program';
import { joinPrinted } from '../shared/css/print-css';

export interface PrintedStylesheet {
  name: string;
  /** With no link to its map, as the host decides where that goes. */
  css: string;
  map: string;
  /** The files of its `url()`s, by their paths from it. */
  assets: Map<string, Buffer>;
}

/** The scoped CSS as text. By default that is the whole, and then its subsets. */
export function printStylesheets(
  program: Program,
  styling: Styling,
  stylesheets: readonly Stylesheet[] = [styling.whole, ...styling.subsets],
): PrintedStylesheet[] {
  const { app, assets, notices } = program;
  const { files } = app.project;
  const comments = notices
    .filter(({ channel }) => channel === 'comment')
    .map(({ text }) => `/* ${text.replaceAll('*/', '* /')} */\n`);

  return stylesheets.map(({ name, parts }) => {
    const { css, map } = joinPrinted(
      name,
      parts.map((part) => printedPart(part, program, styling.isCompact)),
    );
    const urls = (assets.size > 0 && css.match(/stylegraph\/[\w.-]+/g)) || [];
    return {
      name,
      css: css + (styling.isCompact ? '\n' : comments.join('')),
      map,
      assets: new Map(
        urls.filter((url) => assets.has(url)).map((url) => [url, files.bytes(assets.get(url)!)]),
      ),
    };
  });
}

export function withMapLink(css: string, url: string): string {
  return `${css}/*# sourceMappingURL=${url} */\n`;
}
