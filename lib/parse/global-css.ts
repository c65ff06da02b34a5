import { isStylesheet, suffixPattern } from '../project/file-kinds';
import { packageOf } from '../project/layout';
import { isInstalled } from '../project/disk';
import { splitsGlobalCss } from '../project/options';
import { LOOKUPS, type Lookup } from '../project/resolver/lookups';
import { isRelative, packageNameOf, type Resolver } from '../project/resolver/resolver';
import { unique, upsert } from '../shared/collections';
import { keyframesName, usedAnimations } from '../shared/css/animation-names';
import { isKeyframes, isRule, type AtRule, type Item } from '../shared/css/items';
import { allParts } from '../shared/css/selector';
import { isRelativeUrl, splitUrl } from '../shared/css/urls';
import { isError, type Diagnostic } from '../shared/diagnostics/diagnostic';
import { SourceFile } from '../shared/diagnostics/source-file';
import {
  sharedStylesheets,
  takenStylesheets,
  type App,
  type GlobalCss,
  type GlobalSheet,
  type Parsed,
} from './app';
import { dynamicNamesIn, guessDynamicNames, warnOfDynamicAtRules } from './dynamic-classes';
import { readPage } from './page';
import type { Parser } from './parser';
import { mainChainFor, MISSING_IMPORT } from './preprocess/app-sass';
import type { ScriptFacts } from './script/facts';
import { isImport, publicFileAt, readImport } from './stylesheet/imports';
import { loadStylesheet, stylesheetAt } from './stylesheet/load-stylesheet';
import { readStylesheet } from './stylesheet/read-stylesheet';
import type { TemplateFacts } from './template/facts';

/** Web font services answer with `@font-face` rules only, apart from their icon fonts. */
export const ONLY_FONTS =
  /^(https?:)?\/\/fonts\.(googleapis\.com|bunny\.net)\/css2?\?(?!.*material)/i;

/** Finds and reads the CSS that shares the page with ours. Only a misused `@dynamic` in it is ours to report. */
export function readGlobalCss(
  app: Omit<App, 'globalCss' | 'outside'>,
  parser: Parser,
  diagnostics: Diagnostic[],
): GlobalCss {
  const { templates, scripts, stylesheets: scoped } = app;
  const { files, layout, host, options, isOnlyForOutput } = app.project;
  const taken = takenStylesheets(app);
  const reader = new GlobalReader(parser, new Set(sharedStylesheets(app)));
  const hosted = host.globalStyles?.() ?? { files: [], unread: [] };
  // A host takes a source package for an addon like any other, whose last build may lie about.
  const isShipped = (file: string): boolean => {
    const root = packageOf(file, layout)?.root;
    return root === undefined || !(taken.has(file) || file.startsWith(`${root}/dist/`));
  };
  const shipped = (locations: readonly string[] = []): string[] =>
    locations.map((location) => files.pathOf(location)).filter(isShipped);
  for (const { fixedClasses = [] } of app.dialects.values())
    for (const name of fixedClasses) reader.css.names.add(name);
  const hasScopedCss =
    scoped.size > 0 || [...templates, ...scripts].some(({ facts }) => facts.scopedClasses[0]);
  const isNeeded = hasScopedCss || !isOnlyForOutput;
  if (host.library || !(isNeeded || splitsGlobalCss(options))) return reader.css;

  const written = unique([...layout.globalStyles, ...layout.stylesheets]).filter(
    (file) => !scoped.has(file) && !taken.has(file),
  );
  const withTags = written
    .map((file) => files.read(file, []))
    .filter(({ text }) => text.includes('@dynamic'));
  // The split works on the finished CSS, and needs only the tags, which a minifier takes out.
  const fixed = new Set(reader.css.names);
  reader.readsOnlyTagged = !isNeeded && withTags.length === 0;

  // Nothing says when these are loaded, or whether.
  for (const script of scripts) reader.importsOf(script);
  for (const template of templates) reader.template(template);
  for (const file of shipped(hosted.late)) reader.file(file, true);

  // What scoped CSS imports is on the page only by way of that, unless it lies with the global CSS.
  const own = layout.globalStyles.filter(
    (file) =>
      !reader.ofDialect.test(file) &&
      !taken.has(file) &&
      (!scoped.has(file) || file.includes('/styles/')),
  );
  for (const file of withoutPartials([...own, ...shipped(hosted.files)])) reader.file(file, false);
  for (const name of hosted.unread) reader.miss(name, new SourceFile('ember-cli-build.js', ''), 0);
  for (const page of layout.pages) reader.page(files.read(page, []));
  for (const file of files.list('public').filter(isCss)) reader.file(file, true);
  const css = reader.finish(withTags);
  for (const source of reader.sources.values())
    if (!scoped.has(source.path) && !isInstalled(source.path))
      diagnostics.push(...warnOfDynamicAtRules(source));
  return isNeeded ? css : { ...css, names: fixed, sheets: [], bundled: new Set(), unread: [] };
}

/** The global CSS, with what scoped stylesheets bring to the page outside the scoped CSS. */
export function withBroughtCss(
  { globalCss, stylesheets, project }: App,
  imports: readonly AtRule[],
  inPage: Item[],
): GlobalCss {
  // All that is in public/ has been read.
  const unread = imports
    .map(({ params, origin }) => ({
      name: readImport({ params, origin }).url,
      source: stylesheets.get(origin.file)!,
      offset: origin.offset,
    }))
    .filter(({ name }) => !ONLY_FONTS.test(name) && !publicFileAt(name, project));
  return {
    ...globalCss,
    sheets: globalCss.sheets.concat(inPage[0] ? { items: inPage, mayComeLast: true } : []),
    unread: [...globalCss.unread, ...unread],
  };
}

/** The file behind a script's `import './a.css'`. */
export function findImportedStylesheet(
  request: string,
  importer: string,
  resolver: Resolver,
): string | undefined {
  return resolver.resolve(request, importer) ?? resolver.find(request, importer, LOOKUPS.script);
}

/** Sass reaches the page through `app.scss`, which then stands for all the others. */
function withoutPartials(files: readonly string[]): string[] {
  const hasEntry = files.some(isMainSass);
  return files.filter(
    (file) => !/\.s[ac]ss$/.test(file) || (hasEntry ? isMainSass(file) : !/\/_[^/]+$/.test(file)),
  );
}

class GlobalReader {
  readonly css: GlobalCss = {
    sheets: [],
    names: new Set(),
    dynamic: [],
    bundled: new Set(),
    unread: [],
  };
  /** Every file that was met. */
  readonly sources = new Map<string, SourceFile>();
  /** Set to skip the files with no `@dynamic` of their own, and so the time that Sass takes. */
  readsOnlyTagged = false;
  readonly #seen = new Set<string>();
  /** The files that were read with no mistake, by themselves or as part of another. */
  readonly #whole = new Set<string>();
  /** By a script's request, as in `import 'kit/css'`. */
  readonly #imported = new Map<string, { file?: string }>();

  readonly ofDialect: RegExp;

  constructor(
    private readonly parser: Parser,
    private readonly ofDialects: ReadonlySet<string>,
  ) {
    this.ofDialect = suffixPattern(parser.project.dialects);
  }

  file(file: string, mayComeLast: boolean, isBundled = false): void {
    if (isBundled) this.css.bundled.add(file);
    if (this.#seen.has(file)) return;
    this.#seen.add(file);
    if (this.readsOnlyTagged && !this.parser.project.files.read(file, []).text.includes('@dynamic'))
      return;

    const sources = new Map<string, SourceFile>();
    const mistakes: Diagnostic[] = [];
    const text = stylesheetAt(file, this.parser, mistakes);
    // With no host to say where Sass looks, it looks among the styles of addons, as in ember-cli.
    if (isMainSass(file) && this.parser.project.host.isInferred)
      text.chain = mainChainFor(text.language, this.parser);
    const items = loadStylesheet(text, this.parser, sources, mistakes);
    const mistake = mistakes.find(isError);
    for (const [path, source] of sources) this.sources.set(path, source);
    this.css.dynamic.push(...dynamicNamesIn(items));
    if (!mistake) for (const part of sources.keys()) this.#whole.add(part);
    this.add({ file, mistake, items, mayComeLast }, (path) => sources.get(path)!);
  }

  /** A part may use the variables of the file that imports it, and so fail only by itself. */
  finish(withTags: readonly SourceFile[]): GlobalCss {
    for (const source of withTags) {
      if (this.#whole.has(source.path)) continue;
      this.sources.set(source.path, source);
      this.css.dynamic.push(...guessDynamicNames(source));
    }
    const sheets = this.css.sheets.filter(
      ({ file, mistake }) => !mistake || !this.#whole.has(file!),
    );
    for (const { file, mistake } of sheets) {
      if (!mistake) continue;
      // A preprocessor that fails by itself is reported at its config.
      if (isStylesheet(mistake.source.path)) this.unreadable(mistake.source, mistake.offset);
      else this.unreadable(this.parser.project.files.read(file!, []), 0);
    }
    return { ...this.css, sheets };
  }

  page(source: SourceFile): void {
    const { classes, links, styles } = readPage(source.text);
    for (const name of classes) this.css.names.add(name);
    for (const { url, offset } of links) this.link(url, false, source, offset);
    for (const { text, offset } of styles) this.style(text, false, source, offset);
  }

  /** A template is rendered further down the page than the scoped CSS stands. */
  template({ source, facts }: Parsed<TemplateFacts>): void {
    for (const { text, url, start } of facts.globalStyles) {
      if (text !== undefined) this.style(text, true, source, start);
      else if (url !== undefined) this.link(url, true, source, start);
      else this.unreadable(source, start);
    }
  }

  importsOf({ source, facts, owner }: Parsed<ScriptFacts>): void {
    const { resolver, layout } = this.parser.project;
    const scoped = layout.alsoGlobal?.includes(owner?.stylesheet ?? '')
      ? undefined
      : owner?.stylesheet;
    for (const { request, start, isOnlyTypes } of facts.imports) {
      if (isOnlyTypes || this.ofDialect.test(request)) continue;
      if (isRelative(request) && !isStylesheet(request)) continue;
      const { file } = upsert(this.#imported, resolver.keyOf(request, source.path), () => ({
        file: isStylesheet(request)
          ? findImportedStylesheet(request, source.path, resolver)
          : resolver.find(request, source.path, this.#lookupFor(request, source.path)),
      }));
      if (!isStylesheet(file ?? request)) continue;
      if (file !== undefined && (file === scoped || this.ofDialects.has(file))) continue;
      if (file === undefined) this.miss(request, source, start);
      else this.file(file, true, true);
    }
  }

  miss(name: string, source: SourceFile, offset: number): void {
    if (!ONLY_FONTS.test(name)) this.css.unread.push({ name, source, offset });
  }

  /** A search in a package is slow, and can end at a stylesheet only if its package.json names one. */
  #lookupFor(request: string, importer: string): Lookup {
    const { files } = this.parser.project;
    const namesOne = (folder: string): boolean => {
      const manifest = files.inPackage(`${folder}/package.json`, importer);
      return manifest !== undefined && files.read(manifest, []).text.split('"').some(isStylesheet);
    };
    const isWorthIt =
      request.startsWith('#') ||
      importer.startsWith('../') ||
      isInstalled(importer) ||
      unique([packageNameOf(request), request]).some(namesOne);
    return isWorthIt ? LOOKUPS.script : { ...LOOKUPS.script, inPackages: undefined };
  }

  private style(text: string, isLate: boolean, source: SourceFile, offset: number): void {
    const css = new SourceFile(source.path, text);
    const { items, problems } = this.parser.remember(
      `${source.path}:${offset}`,
      css,
      readStylesheet,
    );
    if (problems.length > 0) this.unreadable(source, offset);
    this.css.dynamic.push(...dynamicNamesIn(items));
    this.add({ items, mayComeLast: isLate }, () => source);
  }

  private link(written: string, isLate: boolean, source: SourceFile, offset: number): void {
    const url = written.replace(/^\{\{\s*rootURL\s*\}\}|^\/(?!\/)/, '');
    const { path } = splitUrl(url);
    const { files } = this.parser.project;
    const file = isRelativeUrl(url) && [`public/${path}`, path].find((one) => files.isFile(one));
    // What the page links under assets/ is the host's build of files that we read at their source.
    const isBuilt = !isLate && /^(assets|@embroider\/virtual)\/|^app\.css$/.test(url);
    if (file) this.file(file, isLate, !isLate && file === path);
    else if (!isBuilt && !/\bassets\/stylegraph(-\d+)?\.css$/.test(path))
      this.miss(written, source, offset);
  }

  private add(sheet: GlobalSheet, sourceOf: (file: string) => SourceFile): void {
    const { names, sheets } = this.css;
    const { items } = sheet;
    sheets.push(sheet);
    for (const item of items) {
      const { file, offset } = item.origin;
      if (isImport(item)) this.miss(readImport(item).url, sourceOf(file), offset);
      // Tailwind and the like write CSS of their own in place of these.
      if (!isRule(item) && ['tailwind', 'use', 'include', MISSING_IMPORT].includes(item.name)) {
        this.unreadable(sourceOf(file), offset);
      }
      if (isKeyframes(item)) names.add(keyframesName(item.params));
    }
    const parts = items.filter(isRule).flatMap((rule) => rule.selectors.flatMap(allParts));
    for (const part of parts) if (part.kind === 'class') names.add(part.name);
    for (const name of usedAnimations(items)) names.add(name);
  }

  private unreadable(source: SourceFile, offset: number): void {
    for (const [name] of source.text.matchAll(/(?<=\.)[\w-]+/g)) this.css.names.add(name);
    this.miss(source.path, source, offset);
  }
}

function isMainSass(file: string): boolean {
  return /(^|\/)(styles|app)\/app\.s[ac]ss$/.test(file);
}

function isCss(file: string): boolean {
  return file.endsWith('.css');
}
