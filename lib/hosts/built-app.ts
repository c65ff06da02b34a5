import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import type { Size } from '../../addon/report/data';
import type { Build } from '../build';
import { hasCss, type Program } from '../compile/program';
import type { Entry } from '../graph/entries';
import { Files } from '../project/files';
import { splitsComponents, splitsGlobalCss, type Options } from '../project/options';
import type { Output } from '../rewrite/output';
import { groupBy, unique } from '../shared/collections';
import { inDigits, table } from '../shared/diagnostics/format';
import { once } from '../shared/lazy';
import { BuiltApp, MAIN_PAGE, type BuiltFiles } from '../split/page/built-app';
import { PageSplit } from '../split/page/split-page';
import { ScriptSplit } from '../split/scripts/split-scripts';
import { MIN_SAVING, Sizes, withGlobalCss } from '../split/sizes';
import { visitsOf } from '../split/visits';

/** What a plugin may have put beside a page, for a server to send in its place. */
const COMPRESSED = { gz: zlib.gzipSync, br: zlib.brotliCompressSync };

/** The output folder of a host's build. A file that can't be read as text counts as missing. */
export function builtAppIn(folder: string): BuiltFiles {
  const files = new Files(folder);
  const paths = files.list('.').map((file) => file.slice('./'.length));
  const known = new Set(paths);
  return {
    paths,
    read(file) {
      const mistakes: never[] = [];
      const text = known.has(file) ? files.read(file, mistakes).text : undefined;
      return mistakes.length > 0 ? undefined : text;
    },
  };
}

/** A host's last step: the files to lay over its output folder, and what to print, if anything. */
export function finishing(
  folder: string,
  { program, styling }: Pick<Build, 'program' | 'styling'>,
): { output: Output; summary?: string } {
  const { options, host, env } = program.app.project;
  const built = once(() => builtAppIn(folder));
  const isOn = (test: (options: Options) => boolean): boolean =>
    env === 'production' && test(options);
  const scripts = isOn(splitsComponents) ? new ScriptSplit(program, styling, built()) : undefined;
  const css = isOn(splitsGlobalCss)
    ? new PageSplit(program, styling, overlaid(built(), scripts?.output))
    : undefined;

  const texts = [...new Map([...(scripts?.output ?? []), ...(css?.output ?? [])])];
  const compressed = Object.entries(COMPRESSED)
    .filter(([ending]) => texts.length > 0 && built().paths.includes(`${MAIN_PAGE}.${ending}`))
    .flatMap(([ending, compress]) =>
      texts.map(([file, text]) => [`${file}.${ending}`, compress(text)] as const),
    );

  const isSummed = styling.summary && hasCss(program) && options.split !== false && !host.jsx;
  const sizes = new Sizes(program, styling);
  const global = once(() => new BuiltApp(built(), program).globalSize);
  const cssOf = (entry: Entry): Size =>
    css?.visitTo(entry) ?? withGlobalCss(sizes.visitTo(entry), global());
  const lines = [
    css?.summary ?? (isSummed && describeGlobalCss(global().gzip, sizes)),
    scripts?.summary,
    scripts?.output.size && describeVisits(program, cssOf, scripts),
  ];
  return {
    output: new Map<string, string | Buffer>([...texts, ...compressed]),
    summary: lines.filter(Boolean).join('\n') || undefined,
  };
}

function overlaid(files: BuiltFiles, output = new Map<string, string>()): BuiltFiles {
  return {
    paths: unique([...files.paths, ...output.keys()]),
    read: (file) => output.get(file) ?? files.read(file),
  };
}

/** Does that step in the folder itself, and gives what to print. */
export function finishBuild(
  folder: string,
  build: Pick<Build, 'program' | 'styling'>,
): string | undefined {
  const { output, summary } = finishing(folder, build);
  for (const [file, content] of output) {
    // It may be a link into a cache.
    fs.rmSync(path.join(folder, file), { force: true });
    fs.writeFileSync(path.join(folder, file), content);
  }
  return summary;
}

function describeGlobalCss(global: number, sizes: Sizes): string | undefined {
  if (global < MIN_SAVING) return undefined;
  const scoped = (sizes.typical()?.median ?? sizes.whole).gzip;
  return `The global CSS is ${inDigits(global)} bytes gzipped, so the median first visit waits for ${inDigits(global + scoped)} in all. \`stylegraph check --global\` says what splitting that would save.`;
}

/** Routes whose first visits are the same size share a row. */
function describeVisits(
  program: Program,
  cssOf: (entry: Entry) => Size,
  scripts: ScriptSplit,
): string {
  const rows = visitsOf(program)
    .map((entry) => ({
      name: entry.route!.name,
      css: cssOf(entry).gzip,
      script: scripts.visitTo(entry).gzip,
    }))
    .sort((a, b) => b.script - a.script || b.css - a.css);
  const merged = Array.from(
    groupBy(rows, ({ css, script }) => `${css} ${script}`).values(),
    (same) => [same[0]!.css, same[0]!.script, same.map(({ name }) => name).join(', ')],
  );
  return `A first visit waits for this much of the CSS and of the app's script, in gzipped bytes:\n${table([['CSS', 'Script', 'Routes'], ...merged])}`;
}
