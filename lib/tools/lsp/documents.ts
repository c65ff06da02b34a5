import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  TextDocuments,
  type Connection,
  type Location,
  type Position,
} from 'vscode-languageserver/node';
import type { Files } from '../../project/files';
import { SourceFile, type Span } from '../../shared/diagnostics/source-file';
import type { Place } from './analysis/analysis';

/** A file that the editor has open. As on disk, its text leaves out a byte-order mark. */
interface OpenFile {
  uri: string;
  source: SourceFile;
}

/** The editor's open files, by their whole paths, and its way of counting positions in them. */
export class Documents {
  readonly open = new Map<string, OpenFile>();
  /** Is told of each file that is opened, edited, saved or closed. */
  onChange: (location: string) => void = () => {};

  constructor(connection: Connection) {
    const documents = new TextDocuments(TextDocument);
    documents.onDidChangeContent(({ document }) => this.#set(document.uri, document.getText()));
    documents.onDidSave(({ document }) => this.#set(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.#set(document.uri, undefined));
    documents.listen(connection);
  }

  uriOf(location: string): string {
    return this.open.get(location)?.uri ?? pathToFileURL(location).href;
  }

  /** Where a place of an earlier text is now. Nothing, if it has been edited since. */
  locate({ source, ...span }: Place, files: Files): Location | undefined {
    const location = files.locate(source.path);
    const open = this.open.get(location)?.source;
    const now = open ? new Change(source.text, open.text).forward(span) : span;
    const at = (offset: number): Position => {
      const { line, column } = (open ?? source).positionAt(offset);
      return { line: line - 1, character: column - 1 + markWidth(open, line - 1) };
    };
    return now && { uri: this.uriOf(location), range: { start: at(now.start), end: at(now.end) } };
  }

  #set(uri: string, text: string | undefined): void {
    const location = locationOf(uri);
    if (location === undefined) return;
    if (text === undefined) {
      this.open.delete(location);
    } else {
      const source = new SourceFile(location, text.replace(/^\ufeff/, ''), text[0] === '\ufeff');
      this.open.set(location, { uri, source });
    }
    this.onChange(location);
  }
}

/** The whole path that a URI names, if it is a file's. */
export function locationOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function offsetIn({ source }: OpenFile, { line, character }: Position): number {
  const width = source.lineText(line + 1)?.length ?? 0;
  const column = Math.min(Math.max(0, character - markWidth(source, line)), width) + 1;
  return source.offsetAt({ line: line + 1, column });
}

/** An editor that sends a byte-order mark also counts it. */
function markWidth(open: SourceFile | undefined, line: number): number {
  return Number(line === 0 && !!open?.hasByteOrderMark);
}

/**
 * The one stretch in which two texts differ.
 *
 *     <p class="a">   to   <p id class="a">   moves `a` three places on
 */
export class Change {
  readonly #start: number = Infinity;
  readonly #end: number = Infinity;
  readonly #growth: number;

  constructor(from: string, to: string) {
    this.#growth = to.length - from.length;
    if (from === to) return;
    const most = Math.min(from.length, to.length);
    let [head, tail] = [0, 0];
    while (head < most && from[head] === to[head]) head++;
    while (tail < most - head && from.at(-1 - tail) === to.at(-1 - tail)) tail++;
    [this.#start, this.#end] = [head, from.length - tail];
  }

  /** Where a span of the first text is in the second. Nothing, if the change is in it. */
  forward({ start, end }: Span): Span | undefined {
    if (end <= this.#start) return { start, end };
    if (start >= this.#end) return { start: start + this.#growth, end: end + this.#growth };
    return undefined;
  }
}
