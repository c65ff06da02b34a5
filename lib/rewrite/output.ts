import { printedPart, type CssFile, type Program, type Styling } from '../compile/program';
import { prunedUnits } from '../graph/pruned';
import { packageOf, type Layout } from '../project/layout';
import { joinPrinted } from '../shared/css/print-css';
import type { Diagnostic } from '../shared/diagnostics/diagnostic';
import { editSources } from './edit-sources';
import { MANIFEST, manifestOf } from './manifest';

/** The folder of the output that has the files of source packages. */
export const PACKAGES = 'stylegraph-packages';

/** Files to write, by their path in the output. */
export type Output = Map<string, string | Buffer>;

/** The scoped CSS with its source maps, the files that it refers to, and the manifest. */
export function styleOutput(
  program: Program,
  styling: Styling,
  diagnostics: readonly Diagnostic[],
): Output {
  const output: Output = new Map();
  for (const { name, css, map, assets } of printCssFiles(program, styling)) {
    output.set(`assets/${name}`, withMapLink(css, `${name}.map`));
    output.set(`assets/${name}.map`, map);
    for (const [url, content] of assets) output.set(`assets/${url}`, content);
  }
  const manifest = JSON.stringify(manifestOf(program, styling, diagnostics), null, 2);
  return output.set(MANIFEST, `${manifest}\n`);
}

/** Every template and script that ships, rewritten or as it was, in UTF-8. */
export function sourceOutput(program: Program, styling: Styling): Output {
  const { templates, scripts } = program.app;
  const output: Output = editSources(program, styling);
  for (const [file, text] of program.addedFiles) output.set(file, text);
  const pruned = new Set(prunedUnits(program));
  for (const { source, owner } of [...templates, ...scripts]) {
    if (owner && pruned.has(owner)) output.delete(source.path);
    else if (!output.has(source.path)) output.set(source.path, source.toSave());
  }
  const { layout } = program.app.project;
  if (!layout.packages?.length) return output;
  return new Map(Array.from(output, ([file, content]) => [placeOf(file, layout), content]));
}

/** `../kit/src/button.gts` → `stylegraph-packages/kit/src/button.gts` */
export function placeOf(file: string, layout: Layout): string {
  const member = packageOf(file, layout);
  return member ? `${PACKAGES}/${member.name}${file.slice(member.root.length)}` : file;
}

export interface PrintedCssFile {
  name: string;
  /** With no link to its map, as the host decides where that goes. */
  css: string;
  map: string;
  /** The files of its `url()`s, by their paths from it. */
  assets: Map<string, Buffer>;
}

/** The scoped CSS as text. By default that is the whole, and then its subsets. */
export function printCssFiles(
  program: Program,
  styling: Styling,
  cssFiles: readonly CssFile[] = [styling.whole, ...styling.subsets],
): PrintedCssFile[] {
  const { app, assets, notices } = program;
  const { files } = app.project;
  const comments = notices
    .filter(({ channel }) => channel === 'comment')
    .map(({ text }) => `/* ${text.replaceAll('*/', '* /')} */\n`);

  return cssFiles.map(({ name, parts }) => {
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
