import path from 'node:path';
import type { Parser } from '../../../parse/parser';
import { stylesheetAt } from '../../../parse/stylesheet/load-stylesheet';
import type { StylesheetText } from '../../../parse/stylesheet/stylesheet-text';
import { extensionOf } from '../../../project/file-kinds';
import { LOOKUPS } from '../../../project/resolver/lookups';
import type { Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../../shared/diagnostics/source-file';
import { blockOptionsOf, type ImportedFile } from '../options';

/** A block's file: how the importer knows it, and how to get its text. */
export interface BlockFile {
  identifier: string;
  /** Its path from the root, or else the importer's name for it. */
  file: string;
  /** Gives nothing while an importer is still at work. */
  read(diagnostics: Diagnostic[]): (StylesheetText & { defaultName?: string | null }) | undefined;
}

export function blockFileAt(file: string, parser: Parser): BlockFile {
  return {
    identifier: path.resolve(parser.project.files.root, file),
    file,
    read: (diagnostics) => stylesheetAt(file, parser, diagnostics),
  };
}

/** Finds what `@block … from` names. Throws what the app's own importer throws. */
export function findBlockFile(
  request: string,
  from: BlockFile,
  parser: Parser,
): BlockFile | undefined {
  const { files, options, resolver } = parser.project;
  const { importer } = blockOptionsOf(parser.project);
  if (!importer) {
    const file = resolver.find(request, from.file, LOOKUPS.block);
    return file === undefined ? undefined : blockFileAt(file, parser);
  }

  const config = { rootDir: files.root, importerData: {}, ...options };
  const identifier = importer.identifier(from.identifier, request, config);
  const location = importer.filesystemPath?.(identifier, config);
  const file = location
    ? files.pathOf(location)
    : (importer.debugIdentifier?.(identifier, config) ?? identifier);
  const textOf = ({
    contents,
    syntax,
    defaultName,
  }: ImportedFile): StylesheetText & Pick<ImportedFile, 'defaultName'> => ({
    source: new SourceFile(file, contents),
    language:
      syntax && syntax !== 'other' ? syntax : /\.\w+$/.test(file) ? extensionOf(file) : 'css',
    defaultName,
  });
  return {
    identifier,
    file,
    read() {
      if (location) files.visit(path.dirname(location));
      const imported = parser.preprocessing.ask(identifier, async () =>
        importer.import(identifier, config),
      );
      return imported && textOf(imported);
    },
  };
}
