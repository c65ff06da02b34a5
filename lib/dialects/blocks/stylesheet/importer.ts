import path from 'node:path';
import type { Parser } from '../../../parse/parser';
import { stylesheetAt } from '../../../parse/stylesheet/load-stylesheet';
import type { StylesheetText } from '../../../parse/stylesheet/stylesheet-text';
import { extensionOf } from '../../../project/file-kinds';
import type { Project } from '../../../project/project';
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
  const { files, options } = parser.project;
  const { importer } = blockOptionsOf(parser.project);
  if (!importer) {
    const file = candidatesFor(request, from.file, parser.project).find(
      (one) => one !== undefined && files.isFile(one),
    );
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

function candidatesFor(
  request: string,
  importer: string,
  { files, resolver }: Project,
): (string | undefined)[] {
  if (path.isAbsolute(request)) return [files.pathOf(request)];
  const beside = path.posix.join(path.posix.dirname(importer), request);
  if (request.startsWith('.')) return [beside];

  const manifest = files.inPackage(`${request}/package.json`, importer);
  const main = manifest && mainOf(files.read(manifest, []).text);
  return [
    beside,
    ...resolver.pathsOf(request, importer),
    files.inPackage(request, importer),
    main && path.posix.join(manifest, '..', main),
  ];
}

function mainOf(manifest: string): string | undefined {
  try {
    return JSON.parse(manifest)['css-blocks']?.main ?? 'blocks/index.block.css';
  } catch {
    return undefined;
  }
}
