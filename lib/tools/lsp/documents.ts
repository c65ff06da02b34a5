import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  TextDocuments,
  type Connection,
  type Location,
  type Position,
  type Range,
} from 'vscode-languageserver/node';
import type { Files } from '../../project/files';
import { SourceFile, type Span } from '../../shared/diagnostics/source-file';
import type { Place } from './analysis/analysis';
import { forgetLinks, realOf, Spellings } from './links';

/** A file that the editor has open. As on disk, its text leaves out a byte-order mark. */
interface OpenFile {
  uri: string;
  source: SourceFile;
}

/** The editor's open files, and its ways of naming files and of counting positions in them. */
export class Documents {
  /** Is told of each file that is opened, edited, saved or closed, by the editor's path for it. */
  onChange: (location: string) => void = () => {};
  onOpenOrClose: (uri: string) => void = () => {};
  readonly spellings = new Spellings();
  /** The one that was used last comes first. Through links, a file can be open more than once. */
  #open: OpenFile[] = [];

  constructor(connection: Connection) {
    const documents = new TextDocuments(TextDocument);
    for (const on of [documents.onDidOpen, documents.onDidClose]) {
      on(({ document }) => {
        forgetLinks();
        this.onOpenOrClose(document.uri);
      });
    }
    documents.onDidChangeContent(({ document }) => this.#set(document.uri, document.getText()));
    documents.onDidSave(({ document }) => this.#set(document.uri, document.getText()));
    documents.onDidClose(({ document }) => this.#set(document.uri, undefined));
    documents.listen(connection);
  }

  /** The texts of the open files, by their real paths. */
  texts(): Map<string, string> {
    return new Map(this.#open.toReversed().map(({ source }) => [realOf(source.path), source.text]));
  }

  /** The open file that a request is about. From now on, its text and its paths count. */
  use(uri: string): OpenFile | undefined {
    const open = this.#open.find((one) => one.uri === uri);
    if (!open) return undefined;
    const { path, text } = open.source;
    const [before] = this.#openAt(path);
    this.#putFirst(open);
    if (before!.source.text !== text) this.onChange(path);
    return open;
  }

  /** Where a place of an earlier text is now, under each URI of its file. Nowhere, if it has been edited since. */
  locate({ source, ...span }: Place, files: Files): Location[] {
    const location = files.locate(source.path);
    const open = this.#openAt(location);
    if (open.length === 0) {
      const uri = pathToFileURL(this.spellings.of(location)).href;
      return [{ uri, range: rangeIn(source, span, 0) }];
    }
    return open.flatMap(({ uri, source: now }) => {
      const moved = new Change(source.text, now.text).forward(span);
      return moved ? { uri, range: rangeIn(now, moved, markWidth(now)) } : [];
    });
  }

  #openAt(location: string): OpenFile[] {
    return this.#open.filter(({ source }) => realOf(source.path) === realOf(location));
  }

  #set(uri: string, text: string | undefined): void {
    const location = locationOf(uri);
    if (location === undefined) return;
    if (text === undefined) {
      this.#open = this.#open.filter((one) => one.uri !== uri);
    } else {
      const source = new SourceFile(location, text.replace(/^\ufeff/, ''), text[0] === '\ufeff');
      this.#putFirst({ uri, source });
    }
    this.onChange(location);
  }

  #putFirst(open: OpenFile): void {
    this.#open = [open, ...this.#open.filter(({ uri }) => uri !== open.uri)];
    this.spellings.prefer(dirname(open.source.path));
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
  const column = Math.min(Math.max(0, character - (line === 0 ? markWidth(source) : 0)), width) + 1;
  return source.offsetAt({ line: line + 1, column });
}

function rangeIn(source: SourceFile, { start, end }: Span, mark: number): Range {
  const at = (offset: number): Position => {
    const { line, column } = source.positionAt(offset);
    return { line: line - 1, character: column - 1 + (line === 1 ? mark : 0) };
  };
  return { start: at(start), end: at(end) };
}

/** An editor that sends a byte-order mark also counts it. */
function markWidth(open: SourceFile): number {
  return Number(open.hasByteOrderMark);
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
