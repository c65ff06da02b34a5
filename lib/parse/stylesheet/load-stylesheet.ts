import { extensionOf } from '../../project/file-kinds';
import type { AtRule } from '../../shared/css/items';
import { isRelativeUrl, isRemoteUrl } from '../../shared/css/urls';
import { diagnose, type Diagnostic, type Problem } from '../../shared/diagnostics/diagnostic';
import type { SourceFile } from '../../shared/diagnostics/source-file';
import type { Parser } from '../parser';
import type { SourceItem } from './facts';
import {
  findImported,
  importedItems,
  isImport,
  objectionToImport,
  publicFileAt,
  readImport,
} from './imports';
import { readStylesheetText, type StylesheetText } from './stylesheet-text';

/**
 * A stylesheet with the files that it imports in place. Remote and public ones stay as they are.
 * Every file read is noted in `sources`.
 */
export function loadStylesheet(
  entry: StylesheetText,
  parser: Parser,
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const items = readStylesheetText(
    { ...entry, inlinesImports: true },
    parser,
    sources,
    diagnostics,
  );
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
  const { project } = parser;
  let imports = 0;
  const report = ({ origin }: AtRule, problem: Omit<Problem, 'offset'>): [] => {
    diagnostics.push(diagnose(sources.get(origin.file)!, { ...problem, offset: origin.offset }));
    return [];
  };

  function load(items: SourceItem[], chain: readonly string[]): SourceItem[] {
    if (!items.some(isImport)) return items;
    return items.flatMap((item) => {
      if (!isImport(item)) return item;
      const imported = readImport(item);
      const { url } = imported;
      const target = findImported(url, item.origin.file, project);
      if (target === undefined) {
        if (isRemoteUrl(url) || publicFileAt(url, project)) return item;
        report(item, notFound(url));
        return isRelativeUrl(url) ? [] : item;
      }

      const refusal = objectionToImport(target, chain, ++imports);
      if (refusal)
        return report(item, { code: 'invalid-import', message: refusal.message, fix: refusal.fix });
      const text = { ...stylesheetAt(target, parser, diagnostics), inlinesImports: true };
      const own = readStylesheetText(text, parser, sources, diagnostics);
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

/** A server may still have a file at `/theme.css`, so that is only a warning. */
function notFound(url: string): Omit<Problem, 'offset'> {
  const fix =
    'Write the path of a .css file, relative to this stylesheet or starting with a package name.';
  if (isRelativeUrl(url))
    return { code: 'invalid-import', message: `There is no stylesheet at \`${url}\`.`, fix };
  return {
    code: 'missing-import',
    message: `There is no stylesheet at \`${url}\`, in the project or in public/, so the import is left to the browser.`,
    fix,
  };
}
