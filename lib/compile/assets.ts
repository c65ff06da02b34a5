import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import type { App } from '../parse/app';
import { findAsset } from '../parse/stylesheet/assets';
import { publicFileAt } from '../parse/stylesheet/imports';
import { Package } from '../project/packages';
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
    const { project } = this.app;
    const report = (code: DiagnosticCode, message: string, fix: string): string => {
      const source = this.app.stylesheets.get(origin.file)!;
      const offset = Math.max(origin.offset, source.text.indexOf(url, origin.offset));
      this.diagnostics.push(diagnose(source, { code, message, fix, offset }));
      return url;
    };

    const copyOf = (file: string): string =>
      upsert(this.#names, file, () => this.emit(file)) + splitUrl(url).suffix;

    const { publicFiles } = project.host;
    const inPublic = publicFileAt(url, project);
    if (inPublic) return publicFiles ? (publicFiles.urlOf(url) ?? copyOf(inPublic)) : url;

    const found = findAsset(url, origin, project);
    if (!found && !isRelativeUrl(url)) return url;
    if (!found) {
      const fix =
        'Write the path relative to this stylesheet, or start it with `/` for a file in public/.';
      const message = `There is no file at \`${url}\`, so the URL is left as it is.`;
      return report('missing-asset', message, fix);
    }
    if (this.isOurs(found.file, found.importer, url)) return copyOf(found.file);
    // What lies at the top of the machine is not what `/logo.png` means.
    if (url.startsWith('/')) return url;
    const message = `\`${url}\` is outside the project.`;
    return report('invalid-url', message, 'Move the file into the project.');
  }

  /**
   * In the project, in a package, where an alias leads, or really beside a stylesheet that is linked in.
   */
  private isOurs(file: string, stylesheet: string, url: string): boolean {
    const { files, layout } = this.app.project;
    const beside = path.posix.join(path.posix.dirname(stylesheet), splitUrl(url).path);
    if (file !== beside && !url.startsWith('/')) return true;

    const real = (inProject: string): string | undefined => {
      const location = path.resolve(files.root, inProject);
      return fs.existsSync(location) ? fs.realpathSync(location) : undefined;
    };
    const target = real(file);
    // What is not on disk under that name was made by an earlier step of the build.
    if (target === undefined) return true;
    const holds = (folder = '.'): boolean => target.startsWith(`${real(folder)}${path.sep}`);
    return (
      ['.', layout.folder, path.posix.dirname(stylesheet)].some(holds) ||
      holds(/^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]) ||
      holds(Package.around(path.resolve(files.root, stylesheet))?.root)
    );
  }

  private emit(file: string): string {
    const hash = createHash('sha256').update(this.app.project.files.bytes(file)).digest('hex');
    const { name, ext } = path.posix.parse(file);
    const emitted = `stylegraph/${`${name}-${hash.slice(0, 8)}${ext}`.replace(/[^\w.-]/g, '-')}`;
    this.emitted.set(emitted, file);
    return emitted;
  }
}
