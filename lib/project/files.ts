import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { type Diagnostic, diagnose } from '../diagnostics/diagnostic';
import { SourceFile } from '../diagnostics/source-file';
import { decode } from './decode';

/** The project's files, by their path from its root with forward slashes. */
export class Files {
  readonly root: string;
  /** The folders that were listed or read from: a change in any may change the build. */
  readonly visited = new Set<string>();
  readonly #mounts: [folder: string, location: string][];

  /** `mounts` says where a folder really is: in a Broccoli build, `src` is an input tree. */
  constructor(root: string, mounts: Record<string, string> = {}) {
    this.root = path.resolve(root);
    this.#mounts = Object.entries(mounts);
  }

  /** Notes a folder that is about to be read. */
  visit(location: string): void {
    this.visited.add(location);
  }

  locate(file: string): string {
    for (const [folder, location] of this.#mounts) {
      if (`${file}/`.startsWith(`${folder}/`))
        return path.join(location, file.slice(folder.length));
    }
    return path.resolve(this.root, file);
  }

  /** Takes either separator on any system, as a config file is shared between them. */
  pathOf(location: string): string {
    const absolute = path.resolve(
      this.root,
      path.isAbsolute(location) ? location : location.replaceAll('\\', '/'),
    );
    return path.relative(this.root, absolute).split(path.sep).join('/');
  }

  /** The file that `my-theme/main.css` names, if the project has that package. */
  inPackage(request: string, importer = 'package.json'): string | undefined {
    const folders = createRequire(path.resolve(this.root, importer)).resolve.paths(request) ?? [];
    return folders
      .map((folder) => this.pathOf(path.join(folder, request)))
      .find((file) => this.isFile(file));
  }

  isFile(file: string): boolean {
    return stat(this.locate(file))?.isFile() ?? false;
  }

  isFolder(folder: string): boolean {
    return stat(this.locate(folder))?.isDirectory() ?? false;
  }

  /** Every file below `folder`, sorted. Links are followed; hidden files are passed over. */
  list(folder: string): string[] {
    const found: string[] = [];
    const walk = (current: string, location: string, above: readonly string[]): void => {
      const real = fs.realpathSync.native(location);
      if (above.includes(real)) return;
      this.visit(location);
      for (const entry of fs.readdirSync(location, { withFileTypes: true })) {
        if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
        const inner = path.join(location, entry.name);
        const kind = entry.isSymbolicLink() ? stat(inner) : entry;
        if (kind?.isDirectory()) walk(`${current}/${entry.name}`, inner, [...above, real]);
        else if (kind?.isFile()) found.push(`${current}/${entry.name}`);
      }
    };
    if (this.isFolder(folder)) walk(folder, this.locate(folder), []);
    return found.sort();
  }

  bytes(file: string): Buffer {
    const location = this.locate(file);
    this.visit(path.dirname(location));
    return fs.readFileSync(location);
  }

  /** The file's text. One that can't be read is reported, and stands as empty. */
  read(file: string, diagnostics: Diagnostic[]): SourceFile {
    try {
      const { text, hasByteOrderMark, problem } = decode(this.bytes(file));
      const source = new SourceFile(file, text, hasByteOrderMark);
      if (!problem) return source;
      diagnostics.push(diagnose(source, problem));
    } catch (error) {
      diagnostics.push(
        diagnose(new SourceFile(file, ''), {
          code: 'unreadable-file',
          message: `This file can't be read (${(error as NodeJS.ErrnoException).code}).`,
          fix: 'Check that it exists and that you may read it.',
          offset: 0,
        }),
      );
    }
    return new SourceFile(file, '');
  }
}

function stat(location: string): fs.Stats | undefined {
  try {
    return fs.statSync(location, { throwIfNoEntry: false });
  } catch {
    // A loop of links, or a path that goes through a file.
    return undefined;
  }
}
