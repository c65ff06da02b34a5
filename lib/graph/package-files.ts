import path from 'node:path';
import { scanStrings } from '../parse/script/scan-strings';
import { isInstalled, realPathOf } from '../project/disk';
import { isStylesheet } from '../project/file-kinds';
import { Files } from '../project/files';
import { Package } from '../project/packages';
import type { Project } from '../project/project';
import { findInPackage, LOOKUPS } from '../project/resolver/lookups';
import { isRelative, packageNameOf } from '../project/resolver/resolver';
import { BUILD_FILES } from '../project/settings';
import { append, closure, unique, upsert } from '../shared/collections';
import type { SourceFile } from '../shared/diagnostics/source-file';
import type { Pattern } from '../shared/pattern';

const CODE = /(?<!\.d)\.(hbs|handlebars|[mcg]?[jt]s|[jt]sx|html|svg)$/;
const DATA = /\.(html|svg|md|json|ya?ml)$/;
const NOT_SHIPPED =
  /(^|\/)(tests?|__tests__|docs?|examples?|demos?|blueprints|(addon-)?test-support)\//;
/** What a classic build copies to the page, from the app and from each addon. */
const ASSET_FOLDERS = ['public', 'vendor', 'translations'];
/** The rest of a classic addon runs only in the build. */
const MODULE_FOLDERS = ['addon', 'app', 'src', 'dist'];
/** Ember's own classes are in a list, and our code has words that no page gets. */
const NOT_READ = /^(ember-source|ember-stylegraph)$/;
const BUILD_TOOL =
  /babel|tailwindcss|broccoli|postcss|webpack|rollup|[a-z]lint|-loader$|^(ember-cli|typescript)$/;

/** `templates/components/a/b.hbs` and `components/a/b/index.js` → `a/b` */
const CALLABLE =
  /^(?:templates\/)?(?:components|helpers|modifiers)\/(.+?)(?:\/(?:index|template|component))?\.\w+$/;

const SERVICE = /^services\/(.+?)(?:\/(?:index|service))?\.\w+$/;

/** The name by which other code asks for a module of `app/`: `power-select`, `service:session`. */
export function lookupNameAt(file: string): string | undefined {
  const service = SERVICE.exec(file)?.[1];
  return service ? `service:${service}` : CALLABLE.exec(file)?.[1];
}

/** Whether a module of `app/` is of a kind that nothing looks up. */
export function isOnlyImported(file: string): boolean {
  return /^(utils?|mixins)\//.test(file);
}

/**
 * The files that reach the page from outside the app's own modules: those of addons and libraries,
 * and assets. Each goes by its path from the project's root.
 */
export class PackageFiles {
  /** What may run or be shown on any page: initializers, vendor files, pictures, `app.import`. */
  readonly everywhere: string[] = [];
  /** The files of addons' components, helpers, modifiers and services, of engines, and of assets. */
  readonly named = new Map<string, string[]>();
  /** The app's dependencies that should have been read. */
  readonly notInstalled = new Set<string>();

  readonly #root: Package;
  readonly #ofAddons = new Set<string>();
  /** An addon's build script may write markup into the page. What it loads stays in the build. */
  readonly #buildScripts = new Set<string>();
  /** No watcher need follow these. */
  readonly #installed: Files;
  readonly #missing = new Set<string>();
  /** Classic addons, by the name that their modules start with. */
  readonly #classic = new Map<string, Package[]>();
  /** What addons merge into the app, by its path there with no extension. */
  readonly #merged = new Map<string, string[]>();
  readonly #resolved = new Map<string, string[]>();
  readonly #shipped = new Map<string, string[]>();

  constructor(private readonly project: Project) {
    const { files, layout } = project;
    this.#installed = new Files(files.root);
    this.#root = new Package(files);
    const addons = this.#root.walk(
      (child) => child.isAddon && !NOT_READ.test(child.name),
      (name, parent) => parent === this.#root && this.#missing.add(name),
    );
    for (const name of this.#missing) if (name.includes('ember')) this.notInstalled.add(name);

    const configs = BUILD_FILES.filter((file) => files.isFile(file));
    this.everywhere.push(
      ...layout.pages,
      ...files.list(layout.folder).filter((file) => DATA.test(file)),
    );
    this.#addAssets(ASSET_FOLDERS.flatMap((folder) => files.list(folder)));
    this.#addMentioned(configs, this.#root);
    // A source package's files are among the app's own.
    const sources = new Set(layout.packages?.map(({ name }) => name));
    for (const addon of addons) if (!sources.has(addon.name)) this.#addAddon(addon);
  }

  /** These, and what they import, are all that there is, whether or not the app uses it. */
  get all(): string[] {
    return [...this.#ofAddons, ...this.everywhere, ...[...this.named.values()].flat()];
  }

  /** Whether a file knows nothing of Ember, and so asks for nothing by name. */
  isOfLibrary(file: string): boolean {
    if (this.#buildScripts.has(file)) return false;
    return isInstalled(file) && (!this.#ofAddons.has(file) || file.includes('/vendor/'));
  }

  read(file: string): SourceFile {
    return this.#filesFor(file).read(file, []);
  }

  /** The files that an import may lead to. Where that is not clear, it is all of their package. */
  resolve(request: Pattern, importer: string): string[] {
    const [start = '', ...rest] = request;
    const folder = path.posix.dirname(importer);
    if (this.#buildScripts.has(importer)) return [];
    // A built path may lead anywhere below its fixed folder.
    if (rest.length > 0) return this.#below(start.replace(/[^/]*$/, ''), importer);
    if (isStylesheet(start)) return [];
    return upsert(this.#resolved, `${folder}\0${start}`, () => {
      const { app, layout } = this.project;
      const own = start.startsWith(`${app.modulePrefix}/`);
      if (!own && !isRelative(start)) return this.#inPackage(start, importer);
      const base = own
        ? layout.folder + start.slice(app.modulePrefix.length)
        : path.posix.join(folder, start);
      return this.#fileAt(base) ?? this.#merged.get(base.replace(/^(.*\/)?app\//, '')) ?? [];
    });
  }

  #addAddon(addon: Package): void {
    const { manifest, isV2 } = addon;
    const inside = (file: string): string => this.#pathIn(addon, file);
    const shipped = this.#shippedBy(addon);
    for (const file of shipped) this.#ofAddons.add(file);
    // The router's `mount` and `{{mount}}` take its name.
    if ([manifest.keywords].flat().includes('ember-engine'))
      this.named.set(addon.name, [...shipped]);

    const given = addon.appModules().filter((file) => CODE.test(file));
    const places = new Map(
      Object.entries(manifest['ember-addon']?.['app-js'] ?? {}).map(([inApp, file]) => [
        path.posix.normalize(inApp),
        file,
      ]),
    );
    for (const inApp of given) {
      const [file, name] = [inside(places.get(inApp) ?? `app/${inApp}`), lookupNameAt(inApp)];
      append(this.#merged, inApp.replace(/\.\w+$/, ''), file);
      if (name !== undefined) append(this.named, name, file);
      else if (!isOnlyImported(inApp)) this.everywhere.push(file);
    }
    if (isV2) {
      const assets = Object.keys(manifest['ember-addon']?.['public-assets'] ?? {});
      return this.#addAssets(assets.map(inside));
    }

    for (const file of addon.files.list('addon').filter((one) => CODE.test(one))) {
      const name = lookupNameAt(file.slice('addon/'.length));
      if (name !== undefined) append(this.named, name, inside(file));
    }
    const main = this.#fileAt(inside(manifest['ember-addon']?.main ?? manifest.main ?? 'index'));
    const code = main ? this.read(main[0]!).text : '';
    const renamed = /\bmoduleName\b[^'"]{0,40}['"]([^'"]+)|\bname: ['"]([^'"]+)/g;
    const names = Array.from(code.matchAll(renamed), ([, module, own]) => module ?? own!);
    for (const name of unique([addon.name, ...names])) append(this.#classic, name, addon);
    this.#addAssets(ASSET_FOLDERS.flatMap((folder) => addon.files.list(folder)).map(inside));
    this.#addMentioned(main ?? [], addon);
    if (!code.includes('contentFor')) return;
    this.everywhere.push(main![0]!);
    this.#buildScripts.add(main![0]!);
  }

  /** A script or a piece of HTML in public/ counts for those who mention it. A whole page is no part of the app's. */
  #addAssets(files: readonly string[]): void {
    for (const file of files.filter(isText)) {
      const isPage = file.endsWith('.html') && /<body\b/i.test(this.read(file).text);
      if (!/(^|\/)public\/.*\.(m?js|html)$/.test(file)) this.everywhere.push(file);
      else append(this.named, isPage ? file : path.posix.basename(file).toLowerCase(), file);
    }
  }

  /**
   * What a build script may add to the page. It is never run, so any path or dependency that it
   * mentions counts, apart from what it loads for itself.
   *
   *     app.import('node_modules/popup/p.js')     that file
   *     path.dirname(require.resolve('popup'))    all of popup
   *     nodeAssets: { popup: {…} }                the same
   */
  #addMentioned(scripts: readonly string[], owner: Package): void {
    const { dependencies, peerDependencies } = owner.manifest;
    const listed = { ...(owner === this.#root ? owner.ranges : dependencies), ...peerDependencies };
    closure(scripts, (script) => {
      const code = this.read(script).text.replace(/\b(include|load)Paths\s*:\s*\[[^\]]*/g, '');
      const loaded: string[] = [];
      const hasAssets = code.includes('nodeAssets');
      const keys = hasAssets ? code.match(/(?<![\w$])[\w$]+(?=\s*:)/g) : [];
      const mentions = (keys ?? []).filter((key) => Object.hasOwn(listed, key));
      for (const { pieces, start } of scanStrings(code)) {
        const before = code.slice(Math.max(0, start - 20), start);
        const isLoaded = /\b(from|import|require\()\s*$/.test(before);
        if (isLoaded && isRelative(pieces[0]!)) loaded.push(...this.resolve(pieces, script));
        // An app's options name packages for other reasons, as in `cacheGroups: { name: 'charts' }`.
        const isOption =
          owner === this.#root && Object.hasOwn(listed, pieces[0]!) && /[:[]\s*$/.test(before);
        if (!isLoaded && !isOption) mentions.push(...pieces);
      }
      for (const mention of unique(mentions)) {
        const request = mention.replace(/^.*node_modules\//, '');
        const name = packageNameOf(request);
        const isPackage = request !== mention || Object.hasOwn(listed, name);
        if (!isPackage && owner !== this.#root) continue;
        const found = isPackage
          ? this.#library(name, request.slice(name.length + 1), owner)
          : this.#ownPath(mention);
        // `outputFile: 'assets/popup.js'` makes a script of its own, which some code then loads.
        const asset =
          request === name &&
          mentions.find((one) => /^\/?assets\//.test(one) && one.endsWith(`/${name}.js`));
        if (asset) this.named.set(`${name}.js`, found);
        else for (const file of found) this.everywhere.push(file);
      }
      return loaded.filter((file) => file.endsWith('js'));
    });
  }

  #library(name: string, inner: string, owner: Package): string[] {
    const library = BUILD_TOOL.test(name) ? undefined : this.#dependency(name, owner);
    if (!library || NOT_READ.test(name) || (library.isAddon && inner === '')) return [];
    const base = this.#pathIn(library, inner.replace(/^package\.json$/, ''));
    if (/\.\w+$/.test(inner) && inner !== 'package.json' && !library.files.isFolder(inner))
      return CODE.test(inner) ? (this.#fileAt(base) ?? this.#shippedBy(library)) : [];
    return this.#shippedBy(library).filter((file) => file.startsWith(base));
  }

  /** `bower_components/popup/p.js`, or a folder of pictures or articles. */
  #ownPath(mention: string): string[] {
    const { files } = this.project;
    if (!/^(\.\/)?(?!(tests?|dist|tmp|config|node_modules)\b)\w[\w./-]*$/.test(mention)) return [];
    const place = path.posix.normalize(mention).replace(/\/$/, '');
    if (files.isFile(place)) return CODE.test(place) ? [place] : [];
    return files.list(place).filter((file) => DATA.test(file));
  }

  #inPackage(request: string, importer: string): string[] {
    const { files, env } = this.project;
    const name = packageNameOf(request);
    if (NOT_READ.test(name) || BUILD_TOOL.test(name)) return [];
    const classic = this.#classic.get(name)?.flatMap((addon) => {
      const base = this.#pathIn(addon, `addon${request.slice(name.length)}`);
      return this.#fileAt(base) ?? this.#shippedBy(addon);
    });
    if (classic) return classic;

    const folder = path.resolve(files.root, importer, '..');
    const found = findInPackage(request, folder, LOOKUPS.script, [env]);
    if (found !== undefined) return [files.pathOf(realPathOf(found))].filter(isText);
    return this.#below(`${name}/`, importer);
  }

  /** The code below a folder, which is relative or in a package. */
  #below(request: string, importer: string): string[] {
    if (isRelative(request)) {
      const folder = path.posix.join(path.posix.dirname(importer), request, '.');
      return this.#filesFor(importer).list(folder.replace(/\/$/, '')).filter(isShipped);
    }
    const name = packageNameOf(request);
    const manifest =
      /^[@\w]/.test(name) && this.#installed.inPackage(`${name}/package.json`, importer);
    if (!manifest && this.#missing.has(name)) this.notInstalled.add(name);
    const library = manifest && this.#root.inFolder(path.posix.dirname(manifest));
    return library && !NOT_READ.test(name) ? this.#shippedBy(library) : [];
  }

  #dependency(name: string, owner: Package): Package | undefined {
    if (this.#missing.has(name)) this.notInstalled.add(name);
    return name ? (owner.dependency(name) ?? this.#root.dependency(name)) : undefined;
  }

  #shippedBy(one: Package): string[] {
    return upsert(this.#shipped, one.root, () => {
      const folders = one.isAddon && !one.isV2 ? [...MODULE_FOLDERS, ...ASSET_FOLDERS] : ['.'];
      const all = folders.flatMap((folder) => one.files.list(folder)).filter(isShipped);
      return all.map((file) => this.#pathIn(one, file));
    });
  }

  /** The module at a path that may lack its extension, with any template of the same name. */
  #fileAt(base: string): string[] | undefined {
    const isFile = (file: string): boolean => this.#filesFor(file).isFile(file);
    const file = this.project.resolver.resolve(`./${base}`, 'package.json', isFile);
    if (file === undefined) return undefined;
    return unique([file, file.replace(/\.\w+$/, '.hbs')]).filter(
      (one) => isText(one) && isFile(one),
    );
  }

  #pathIn({ root }: Package, file: string): string {
    return this.project.files.pathOf(path.join(root, file));
  }

  #filesFor(file: string): Files {
    return isInstalled(file) ? this.#installed : this.project.files;
  }
}

function isShipped(file: string): boolean {
  return CODE.test(file) && !NOT_SHIPPED.test(file);
}

function isText(file: string): boolean {
  return CODE.test(file) || DATA.test(file);
}
