import { hash } from 'node:crypto';
import path from 'node:path';
import type { AssetInfo, Compilation } from 'webpack';
import type { CssVersion } from '../../../addon/dev/messages';
import type { Build } from '../../build';
import { fileFor, WHOLE_FILE, type Program, type Styling } from '../../compile/program';
import type { TrackedFiles } from '../../project/watcher';
import { printCssFiles } from '../../rewrite/output';
import { browserExport } from '../../shared/browser-code';
import { isRule } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import { awaitLazyCss, mappingOf, type StyleMapping } from '../jsx';

/** What one compilation gets from the core. One that failed has only its `error` and `files`. */
export interface WebpackOutput {
  files: TrackedFiles;
  error?: Error;
  mapping?: StyleMapping;
  /** The whole, and then its subsets. */
  stylesheets: NamedCss[];
  /** The file for a page that has these of webpack's entries. Nothing, if none of them is ours. */
  fileFor(entries: readonly string[]): string | undefined;
  actions(): string[];
}

interface NamedCss {
  file: string;
  css: string;
  map: string;
  info: AssetInfo;
}

/** Names the CSS files as `template` says, and rewrites the modules for them. */
export function outputOf(
  build: Build,
  files: TrackedFiles,
  template: string,
  compilation: Compilation,
): WebpackOutput {
  const { program, styling } = build;
  const emitted: StyleMapping['files'] = new Map();
  const byName = new Map<string, NamedCss>();

  for (const { name, css, map, assets } of printCssFiles(program, styling)) {
    const contentHash = hash('sha256', css).slice(0, compilation.outputOptions.hashDigestLength);
    const suffix = name === WHOLE_FILE ? undefined : path.parse(name).name.replace(/^\w+-/, '');
    const { path: file, info } = compilation.getPathWithInfo(templateFor(suffix, template), {
      chunk: { id: name, hash: contentHash },
      contentHash,
    });
    // A minimizer passes over a file that is `minimized`. It might reorder the optimizer's rules.
    byName.set(name, { file, css, map, info: { ...info, minimized: styling.isCompact } });
    emitted.set(file, css);
    for (const [url, content] of assets)
      emitted.set(path.posix.join(path.posix.dirname(file), url), content);
  }

  const fileOf = (name: string): string => byName.get(name)!.file;
  const edits = build.edits();
  awaitLazyCss(
    program,
    styling,
    edits,
    (name) => `__webpack_public_path__ + ${JSON.stringify(fileOf(name))}`,
    compilation.outputOptions.crossOriginLoading ?? false,
  );
  return {
    files,
    mapping: mappingOf(files, edits, emitted),
    stylesheets: [...byName.values()],
    fileFor(names) {
      const entries = program.graph.entries.filter(({ name }) =>
        names.some((one) => name === `entry:${one}`),
      );
      return entries.length > 0 ? fileOf(fileFor(entries, styling).name) : undefined;
    },
    actions: () => actionsOf(program, styling),
  };
}

/** Subsets are named like the whole, with what they are for: `styles-about.css`. */
function templateFor(suffix: string | undefined, template: string): string {
  // The files are named before there is a chunk or a hash of the whole build.
  const own = template.replace(/\[(?:full|chunk)?hash(?=[\]:])/g, '[contenthash');
  if (/\[(name|id)\]/.test(own)) return own.replace(/\[(name|id)\]/g, suffix ?? 'css-blocks');
  return suffix ? own.replace(/(?=(\.[^/?]*)?(\?.*)?$)/, `-${suffix}`) : own;
}

/** For each rule that the optimizer made, the source rules that went into it. */
function actionsOf({ app }: Program, { whole }: Styling): string[] {
  const rules = whole.parts.flat().filter(isRule);
  return rules.flatMap(({ selectors, sources = [] }) =>
    sources.map(({ file, offset }) => {
      const { line, column } = app.stylesheets.get(file)!.positionAt(offset);
      return `${file}:${line}:${column} went into ${printSelectors(selectors)}`;
    }),
  );
}

/** Adds the CSS to the output, and one file that serves them all to the entries. */
export function emit(
  { stylesheets, fileFor, mapping }: WebpackOutput,
  compilation: Compilation,
): void {
  const { RawSource, SourceMapSource } = compilation.compiler.webpack.sources;
  for (const { file, css, map, info } of stylesheets) {
    const parsed = JSON.parse(map);
    const sources = parsed.sources.map((source: string) => `webpack://./${source}`);
    compilation.emitAsset(file, new SourceMapSource(css, file, { ...parsed, sources }), {
      ...info,
      stylegraph: file,
    });
  }
  for (const [file, content] of mapping?.files ?? []) {
    if (!compilation.getAsset(file))
      compilation.emitAsset(file, new RawSource(content), { immutable: true });
  }
  // A server may put several entries in one page, and two subsets would change each other's order of rules.
  const file = fileFor([...compilation.entrypoints.keys()]);
  for (const [name, entry] of compilation.entrypoints)
    if (file && fileFor([name])) entry.getEntrypointChunk().files.add(file);
}

/** Webpack hashes the files again once they are minified. Notes their new names, and gives the whole's. */
export function followRenames(
  { stylesheets, mapping }: WebpackOutput,
  compilation: Compilation,
): string | undefined {
  const assets = compilation.getAssets();
  return stylesheets.map(({ file }) => {
    const asset = assets.find(
      ({ name, info }) => info.stylegraph === file && !info.development && !/\.(gz|br)$/.test(name),
    );
    if (!asset) return file;
    mapping!.files.delete(file);
    mapping!.files.set(asset.name, asset.source.source());
    return asset.name;
  })[0];
}

/**
 * Gets CSS edits to an open page. Such an edit may change no module, so webpack would send nothing.
 * We add the CSS to the build's hash, and a runtime module that lists the hash of each stylesheet.
 * When that list changes, hot replacement runs the module again, and it swaps the links.
 */
export function followCssEdits(
  name: string,
  compilation: Compilation,
  stylesheetsOf: () => NamedCss[],
): void {
  const { RuntimeGlobals, RuntimeModule } = compilation.compiler.webpack;
  const versions = (): string =>
    JSON.stringify(
      stylesheetsOf().map(({ file, css }): CssVersion => ({
        file,
        version: hash('sha256', css).slice(0, 8),
      })),
    );

  class Refresh extends RuntimeModule {
    override generate(): string {
      const kept = `${RuntimeGlobals.require}[${JSON.stringify(`stylegraph ${name}`)}]`;
      const refresh = browserExport('dev/webpack-refresh', 'refresh');
      return `${kept} = ${refresh}(${kept}, ${versions()});`;
    }
  }
  compilation.hooks.fullHash.tap(name, (digest) => void digest.update(versions()));
  compilation.hooks.additionalTreeRuntimeRequirements.tap({ name, stage: 100 }, (chunk, needs) => {
    if (needs.has(RuntimeGlobals.hmrDownloadManifest))
      compilation.addRuntimeModule(chunk, new Refresh(`stylegraph ${name}`));
  });
}
