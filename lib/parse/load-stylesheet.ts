import type { AtRule } from '../css/items';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import type { SourceFile } from '../diagnostics/source-file';
import type { SourceItem } from '../facts/stylesheet';
import type { Files } from '../project/files';
import { type Import, importedItems, isImport, readImport } from '../stylesheet/imports';
import { readStylesheet } from '../stylesheet/read-stylesheet';
import type { Parser } from './parser';

/** Files that import one another twice over double at each level. */
const MOST_IMPORTS = 1000;

/**
 * A stylesheet with the files that it imports in place. Imports of other sites stay as they are.
 * Every file read is noted in `sources`.
 */
export function loadStylesheet(
  entry: string,
  parser: Parser,
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  let imports = 0;

  function load(file: string, importers: readonly string[]): SourceItem[] {
    const { source, facts } = parser.parse(file, readStylesheet, diagnostics);
    const chain = [...importers, file];
    sources.set(file, source);
    diagnostics.push(...facts.problems.map((problem) => diagnose(source, problem)));

    const refuse = ({ origin: { offset } }: AtRule, message: string, fix: string): [] => {
      diagnostics.push(diagnose(source, { code: 'invalid-import', message, fix, offset }));
      return [];
    };
    return facts.items.flatMap((item) => {
      if (!isImport(item)) return item;
      const imported = readImport(item);
      if (imported.file === undefined) return item;

      const target = findImported(imported, parser.files);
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
      return importedItems(item, imported, load(target, chain));
    });
  }
  return load(entry, []);
}

function findImported({ file, url }: Import, files: Files): string | undefined {
  return [file!, `${file}.css`, files.inPackage(url)].find(
    (candidate) => candidate?.endsWith('.css') && files.isFile(candidate),
  );
}
