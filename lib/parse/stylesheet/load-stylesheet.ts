import path from 'node:path';
import { extensionOf } from '../../project/file-kinds';
import type { Project } from '../../project/project';
import { stylesheetInPackage } from '../../project/resolver/package-styles';
import type { AtRule } from '../../shared/css/items';
import { splitUrl } from '../../shared/css/urls';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { Parser } from '../parser';
import type { SourceItem } from './facts';
import { importedItems, isImport, readImport, type ImportRule } from './imports';
import { readStylesheetText, type StylesheetText } from './stylesheet-text';

/** Files that import one another twice over double at each level. */
const MOST_IMPORTS = 1000;

/**
 * A stylesheet with the files that it imports in place. Imports of other sites stay as they are.
 * Every file read is noted in `sources`.
 */
export function loadStylesheet(
  entry: StylesheetText,
  parser: Parser,
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const items = readStylesheetText(entry, parser, sources, diagnostics);
  return withImports(items, entry.source.path, parser, sources, diagnostics);
}

/** The same for the items of a file that has been read. */
export function withImports(
  read: SourceItem[],
  entry: string,
  parser: Parser,
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  let imports = 0;

  function load(items: SourceItem[], chain: readonly string[]): SourceItem[] {
    const refuse = ({ origin: { file, offset } }: AtRule, message: string, fix: string): [] => {
      diagnostics.push(
        diagnose(sources.get(file)!, { code: 'invalid-import', message, fix, offset }),
      );
      return [];
    };

    if (!items.some(isImport)) return items;
    return items.flatMap((item) => {
      if (!isImport(item)) return item;
      const imported = readImport(item);
      if (imported.file === undefined) return item;

      const target = findImported(imported, item.origin.file, parser.project);
      if (target === undefined) {
        const fix = 'Give the path of a .css file, from this stylesheet or from a package.';
        return refuse(item, `There is no stylesheet at \`${imported.url}\`.`, fix);
      }
      if (chain.includes(target)) {
        const circle = [...chain, target].join(' → ');
        return refuse(item, `These imports go in a circle: ${circle}.`, 'Remove one of them.');
      }
      if (++imports > MOST_IMPORTS) {
        const message = `${entry} comes to over ${MOST_IMPORTS} imports.`;
        return refuse(item, message, 'Import each file once.');
      }
      const own = readStylesheetText(
        stylesheetAt(target, parser, diagnostics),
        parser,
        sources,
        diagnostics,
      );
      return importedItems(item, imported, load(own, [...chain, target]));
    });
  }
  return load(read, [entry]);
}

export function stylesheetAt(
  file: string,
  { project }: Parser,
  diagnostics: Diagnostic[],
): StylesheetText {
  return { source: project.files.read(file, diagnostics), language: extensionOf(file) };
}

function findImported(
  { file, url }: ImportRule,
  importer: string,
  { files, resolver }: Project,
): string | undefined {
  const firstOf = (paths: string[]): string | undefined =>
    paths
      .flatMap((one) => [one, `${one}.css`, path.posix.join(one, 'index.css')])
      .find((one) => one.endsWith('.css') && files.isFile(one));
  const request = splitUrl(url).path.replace(/^~(?!\/)/, '');
  return (
    firstOf([file!]) ??
    firstOf([...resolver.pathsOf(url, importer), ...resolver.pathsOf(request, importer)]) ??
    stylesheetInPackage(request, importer, files, 'css')
  );
}
