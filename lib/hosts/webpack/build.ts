import { hash } from 'node:crypto';
import path from 'node:path';
import type { AssetInfo, Compilation } from 'webpack';
import type { Build } from '../../build';
import { fileFor, MAIN_STYLESHEET, type Program, type Styling } from '../../compile/program';
import { printStylesheets } from '../../rewrite/output';
import { isRule } from '../../shared/css/items';
import { printSelectors } from '../../shared/css/print-selector';
import type { TrackedFiles } from '../bundler/tracked-files';
import { awaitLazyCss } from '../jsx/lazy-css';
import { mappingOf, type StyleMapping } from '../jsx/mapping';

/** What one compilation gets from the core. One that failed has only its `error` and `files`. */
export interface WebpackOutput {
  files: TrackedFiles;
  error?: Error;
  mapping?: StyleMapping;
  /** The whole, and then its subsets. */
  stylesheets: CssAsset[];
  /** The file for a page that has these of webpack's entries. Nothing, if none of them is ours. */
  fileFor(entries: readonly string[]): string | undefined;
  actions(): string[];
}

export interface CssAsset {
  file: string;
  css: string;
  map: string;
  info: AssetInfo;
}

/** Names the CSS files as `template` says, and rewrites the modules for them. */
export function finish(
  build: Build,
  files: TrackedFiles,
  template: string,
  compilation: Compilation,
): WebpackOutput {
  const { program, styling } = build;
  const emitted: StyleMapping['files'] = new Map();
  const byName = new Map<string, CssAsset>();

  for (const { name, css, map, assets } of printStylesheets(program, styling)) {
    const contentHash = hash('sha256', css).slice(0, compilation.outputOptions.hashDigestLength);
    const suffix =
      name === MAIN_STYLESHEET ? undefined : path.parse(name).name.replace(/^\w+-/, '');
    const { path: file, info } = compilation.getPathWithInfo(templateFor(suffix, template), {
      chunk: { id: name, hash: contentHash },
      contentHash,
    });
    byName.set(name, { file, css, info, map });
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
