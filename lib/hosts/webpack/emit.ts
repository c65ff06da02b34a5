import type { Compilation } from 'webpack';
import type { WebpackOutput } from './build';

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
  // A server may put several entries in one page, and two subsets would upset each other's ties.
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
