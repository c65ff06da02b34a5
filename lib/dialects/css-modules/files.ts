import path from 'node:path';
import { isStylesheet } from '../../project/file-kinds';
import { packageOf, type Unit } from '../../project/layout';
import { Package } from '../../project/packages';
import type { Project } from '../../project/project';
import { LOOKUPS, type Lookup } from '../../project/resolver/lookups';
import { isRelative } from '../../project/resolver/resolver';
import { unique } from '../../shared/collections';
import { replaceLiterals } from '../../shared/css/tokens';
import { perObject } from '../../shared/lazy';
import { withoutMarkupComments } from '../../shared/without-comments';
import { moduleOptionsOf } from './options';

const USES_LOCAL_CLASS = /\slocal-class\s*=|[{(]~?\s*local-class\s/;
const EXTENSIONS = ['css', 'scss', 'module.css', 'module.scss'];
/** A name by which a bundler knows a module. */
export const BUNDLED = /\.module\.\w+$/;

const CLASS_VALUE = /\s(local-)?class\s*=\s*("[^"]*"|'[^']*'|\{\{.*?\}\})/gs;

export function hasLocalClass(template: string): boolean {
  return USES_LOCAL_CLASS.test(withoutMarkupComments(template));
}

export const moduleFilesOf = perObject((project: Project) => new ModuleFiles(project));

/** Says which stylesheets are modules, and which one a template or a path means. */
export class ModuleFiles {
  /** Whether the app has chosen this dialect. If not, a module is one that `local-class` leads to. */
  readonly isChosen: boolean;
  #extension?: string;
  /** Whether most templates that have a stylesheet have `local-class`. */
  #isUsual?: boolean;
  #stylesheets?: ReadonlySet<string>;

  constructor(private readonly project: Project) {
    this.isChosen = project.options.dialect === 'css-modules';
  }

  /** Unless the option says, it is the one that most templates' modules have. */
  get extension(): string {
    return (this.#extension ??= moduleOptionsOf(this.project).extension ?? this.#guessExtension());
  }

  /** Whether it is a module that ships even if nothing names it. */
  alwaysShips(file: string): boolean {
    return this.isChosen && this.hasExtension(file) && !this.isBundled(file);
  }

  /** Whether it is a module as Vite and webpack have them: preprocessed by itself, and shipped if imported. */
  isBundled(file: string): boolean {
    if (moduleOptionsOf(this.project).onlyImported && this.isOwn(file)) return true;
    if (this.isPackaged(file)) return true;
    return BUNDLED.test(file) && (!BUNDLED.test(`.${this.extension}`) || !this.hasExtension(file));
  }

  /** Whether its template has `local-class`, and means it. */
  usesLocalClass(unit: Unit): boolean {
    if (!this.#mentionsLocalClass(unit)) return false;
    const { files, layout, options } = this.project;
    if (this.isChosen) return true;
    if ((options.dialect ?? 'css') !== 'css') return false;

    const styled = (): Unit[] => layout.units.filter((one) => one.stylesheet && !one.package);
    this.#isUsual ??=
      styled().filter((one) => this.#mentionsLocalClass(one)).length * 2 > styled().length;
    const template = files.read(unit.template!, []).text;
    const css = unit.stylesheet
      ? files.read(unit.stylesheet, []).text
      : (template.match(/<style\s[^>]*scoped.*?<\/style>/gs) ?? []).join('');
    return !isLeftOver(template, css, this.#isUsual);
  }

  #mentionsLocalClass({ template }: Unit): boolean {
    if (template === undefined) return false;
    const source = this.project.files.read(template, []);
    const test = (): boolean => hasLocalClass(source.text);
    return (
      source.text.includes('local-class') &&
      this.project.memo.recall('uses local-class', source, [], test)
    );
  }

  /** `x/template.hbs` → `x/styles.css`, `templates/a/b.hbs` → `styles/a/b.css`, `x.hbs` → `x.css` */
  ofUnit(unit: Unit): string | undefined {
    const extensions = this.isChosen ? [this.extension] : unique([this.extension, ...EXTENSIONS]);
    return extensions.map((extension) => this.#beside(unit, extension)).find(Boolean);
  }

  /** The file that `composes`, `@value`, `from=` or an import names. It may be in another package. */
  resolve(request: string, importer: string): string | undefined {
    const { files, resolver } = this.project;
    const endings = unique([`.${this.extension}`, '.css', '.scss']);
    // In a script, `kit` or `date` is no stylesheet of a package, nor one beside the importer.
    const usual: Lookup =
      isStylesheet(importer) || isStylesheet(request) ? LOOKUPS.css : { kind: 'script', endings };
    const lookup = { ...usual, endings, prefersRelative: isStylesheet(importer) };
    const find = (one: string): string | undefined => resolver.find(one, importer, lookup);
    if (isRelative(request)) return find(request);
    return (
      find(request) ??
      this.#inAddon(request)
        .map((base) => find(path.resolve(files.root, base)))
        .find(Boolean)
    );
  }

  /** Whether it is a plain stylesheet of a package that is no v1 addon. It ships if a module names it. */
  isPackaged(file: string): boolean {
    return !this.isOwn(file) && !BUNDLED.test(file) && !this.#packageOf(file);
  }

  /** Whether a file is built here, and not with another package. */
  isOwn(file: string): boolean {
    return file.startsWith(`${this.project.layout.folder}/`);
  }

  /** The package of a file in another's addon/ or app/, if its modules get other names than we would give. */
  foreignPackageOf(file: string): string | undefined {
    // The command line reads apps that have not moved over yet.
    if (this.isOwn(file) || this.isBundled(file) || this.project.host.onlyReads) return undefined;
    const { manifest = {}, ranges = {} } = this.#packageOf(file)?.addon ?? {};
    const isOurs = 'ember-stylegraph' in ranges && !manifest.dependencies?.['ember-css-modules'];
    return isOurs ? undefined : (manifest.name ?? file);
  }

  /** `kit/components/button/styles.css`. It is the same from any package, so names can be made of it. */
  idOf(file: string): string {
    const { layout, app, host } = this.project;
    if (this.isOwn(file))
      return (host.library ?? app.modulePrefix) + file.slice(layout.folder.length);
    const member = packageOf(file, layout);
    if (member) return member.name + file.slice(member.folder.length);
    const other = this.#packageOf(file);
    return other?.addon.manifest.name ? other.addon.name + other.rest : file;
  }

  hasExtension(file: string): boolean {
    return file.endsWith(`.${this.extension}`);
  }

  #packageOf(file: string): { addon: Package; rest: string } | undefined {
    const [, root, rest] = /^(.*)\/(?:addon|app)(\/.*)$/.exec(file) ?? [];
    return rest ? { addon: Package.at(this.project.files.locate(root!)), rest } : undefined;
  }

  #beside({ template, stylesheet }: Unit, extension: string): string | undefined {
    this.#stylesheets ??= new Set(this.project.layout.stylesheets);
    const stem = template?.replace(/\.\w+$/, '') ?? '';
    const apart = [stem.replace(/\/template$/, '/styles'), stem.replace('/templates/', '/styles/')]
      .filter((place) => place !== stem)
      // ember-css-modules asks the module loader, which also looks in a folder of that name.
      .flatMap((place) => [place, `${place}/index`]);
    const places = [...apart, stem.replace(/\/template$/, '/stylesheet'), stem];
    const found = places
      .map((place) => `${place}.${extension}`)
      .find((file) => this.#stylesheets!.has(file));
    return (
      found ??
      (stylesheet?.endsWith(`.${extension}`) && !BUNDLED.test(stylesheet) ? stylesheet : undefined)
    );
  }

  #guessExtension(): string {
    const { layout } = this.project;
    const { intermediateOutputPath, onlyImported } = moduleOptionsOf(this.project);
    if (intermediateOutputPath) return 'scss';
    const users = layout.units.filter((unit) => this.usesLocalClass(unit));
    // Where modules are only imported, the other stylesheets are global.
    if (
      onlyImported ||
      (users.length === 0 && layout.stylesheets.some((file) => BUNDLED.test(file)))
    )
      return 'none';
    const countOf = (extension: string): number =>
      (users.length > 0 ? users : layout.units).filter((unit) => this.#beside(unit, extension))
        .length;
    return EXTENSIONS.toSorted((a, b) => countOf(b) - countOf(a))[0]!;
  }

  /** `kit/styles/a` → the folder addon/ of the package `kit`, which is installed or lies in the repository. */
  #inAddon(request: string): string[] {
    const { files } = this.project;
    const [, name, rest] = /^((?:@[^/]+\/)?[^/]+)\/(.+)$/.exec(request) ?? [];
    if (!name) return [];
    const installed = files.inPackage(`${name}/package.json`);
    const roots = [
      ...(installed ? [path.posix.dirname(installed)] : []),
      `lib/${name}`,
      `../${name}`,
    ];
    return roots.flatMap((root) => [`${root}/addon/${rest}`, `${root}/${rest}`]);
  }
}

/**
 * Whether a stylesheet is written for its template's `class`, so that a `local-class` there is only
 * left over from an earlier move. One such attribute must not take all of a component's styles away.
 *
 *     <p class="title"><b local-class="old">   with   .title { … }   →   true
 *
 * Where most of the app has modules, it takes a `local-class` that can't name any of these classes.
 */
function isLeftOver(template: string, stylesheet: string, isUsual: boolean): boolean {
  const code = replaceLiterals(stylesheet, () => ' ').replace(/:global\([^)]*\)/g, '');
  const defined = new Set(code.match(/(?<=\.)[a-z_][\w-]*/gi));
  const [plain, local] = [new Set<string>(), new Set<string>()];
  let hasData = /[{(]~?\s*local-class\s/.test(template);
  for (const [, isLocal, value] of template.matchAll(CLASS_VALUE)) {
    hasData ||= !!isLocal && value!.includes('{{');
    for (const word of value!.match(/[\w-]+/g) ?? [])
      if (defined.has(word)) (isLocal ? local : plain).add(word);
  }
  return plain.size > local.size && (!isUsual || (local.size === 0 && !hasData));
}
