import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { App } from '../parse/app';
import { upsert } from '../shared/collections';
import { mapValues, type Origin } from '../shared/css/items';
import { isRelativeUrl, replaceUrls, splitUrl } from '../shared/css/urls';
import { diagnose, type Diagnostic, type DiagnosticCode } from '../shared/diagnostics/diagnostic';
import type { Sheet } from './program';

/**
 * Points `url()`s at copies of their files in the output.
 *
 *     url(../img/logo.svg)   →   url(stylegraph/logo-3fa9c2e1.svg)
 */
export class Assets {
  /** The project's files, by their path from the scoped CSS. */
  readonly emitted = new Map<string, string>();
  readonly #names = new Map<string, string>();

  constructor(
    private readonly app: App,
    private readonly diagnostics: Diagnostic[],
  ) {}

  /** Checks the files in every build, but gives the same sheet as before unless one has changed. */
  resolveIn(sheet: Sheet): Sheet {
    const urls: string[] = [];
    const items = sheet.items.map((item) =>
      mapValues(item, ({ value, origin }) =>
        replaceUrls(value, (url) => {
          urls.push(this.resolve(url, origin));
          return urls.at(-1)!;
        }),
      ),
    );
    return this.app.project.memo.recall('with urls', sheet, urls, () => ({ ...sheet, items }));
  }

  private resolve(url: string, origin: Origin): string {
    const { path: relative, suffix } = splitUrl(url);
    const file = isRelativeUrl(url)
      ? path.posix.join(path.posix.dirname(origin.file), relative)
      : this.served(relative);
    if (file === undefined) return url;
    const report = (code: DiagnosticCode, message: string, fix: string): string => {
      const source = this.app.stylesheets.get(origin.file)!;
      const offset = Math.max(origin.offset, source.text.indexOf(url, origin.offset));
      this.diagnostics.push(diagnose(source, { code, message, fix, offset }));
      return url;
    };

    if (!this.app.project.files.isFile(file)) {
      const fix = 'Give its path from this stylesheet, or start with `/` for a file in public/.';
      return report(
        'missing-asset',
        `There is no file at \`${url}\`, so the URL is left as it is.`,
        fix,
      );
    }
    if (!this.isOurs(file, origin.file)) {
      return report(
        'invalid-url',
        `\`${url}\` is outside the project.`,
        'Move the file into the project.',
      );
    }
    return upsert(this.#names, file, () => this.emit(file)) + suffix;
  }

  private served(url: string): string | undefined {
    const { host, files } = this.app.project;
    const folders = /^\/(?!\/)/.test(url) ? (host.servedFolders ?? []) : [];
    return folders.map((folder) => path.posix.join(folder, url)).find((file) => files.isFile(file));
  }

  /** In the project, in one of its packages, or really beside a stylesheet that is linked in. */
  private isOurs(file: string, stylesheet: string): boolean {
    const { files } = this.app.project;
    const real = (inProject: string): string | undefined => {
      const location = path.resolve(files.root, inProject);
      return fs.existsSync(location) ? fs.realpathSync(location) : undefined;
    };
    const target = real(file);
    // What is not on disk under that name was made by an earlier step of the build.
    if (target === undefined) return true;
    const packageFolder = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0];
    return [
      '.',
      this.app.project.layout.folder,
      path.posix.dirname(stylesheet),
      packageFolder ?? '.',
    ].some((folder) => target.startsWith(`${real(folder)}${path.sep}`));
  }

  private emit(file: string): string {
    const hash = createHash('sha256').update(this.app.project.files.bytes(file)).digest('hex');
    const { name, ext } = path.posix.parse(file);
    const emitted = `stylegraph/${`${name}-${hash.slice(0, 8)}${ext}`.replace(/[^\w.-]/g, '-')}`;
    this.emitted.set(emitted, file);
    return emitted;
  }
}
