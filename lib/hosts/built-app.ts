import fs from 'node:fs';
import path from 'node:path';
import zlib from 'node:zlib';
import type { Build } from '../build';
import { hasCss, type Program, type Styling } from '../compile/program';
import { Files } from '../project/files';
import { splitsGlobalCss } from '../project/options';
import type { Output } from '../rewrite/output';
import { inDigits } from '../shared/diagnostics/format';
import { BuiltApp, MAIN_PAGE, type BuiltFiles } from '../split/page/built-app';
import { PageSplit } from '../split/page/split-page';
import { MIN_SAVING, Sizes } from '../split/sizes';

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

/** A host's last step: the files to lay over its output folder, and a line to print, if there is one. */
export function finishing(
  folder: string,
  { program, styling }: Pick<Build, 'program' | 'styling'>,
): { output: Output; summary?: string } {
  const { options, host, env } = program.app.project;
  if (env === 'production' && splitsGlobalCss(options)) {
    const built = builtAppIn(folder);
    const { output, summary } = new PageSplit(program, styling, built);
    const compressed = Object.entries(COMPRESSED)
      .filter(([ending]) => built.paths.includes(`${MAIN_PAGE}.${ending}`))
      .flatMap(([ending, compress]) =>
        Array.from(output, ([file, text]) => [`${file}.${ending}`, compress(text)] as const),
      );
    return { output: new Map<string, string | Buffer>([...output, ...compressed]), summary };
  }
  const isSummed = styling.summary && hasCss(program) && options.split !== false && !host.jsx;
  return {
    output: new Map(),
    summary: isSummed ? describeGlobalCss(folder, program, styling) : undefined,
  };
}

/** Does that step in the folder itself, and gives its line. */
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

function describeGlobalCss(folder: string, program: Program, styling: Styling): string | undefined {
  const global = new BuiltApp(builtAppIn(folder), program).globalSize.gzip;
  if (global < MIN_SAVING) return undefined;
  const sizes = new Sizes(program, styling);
  const scoped = (sizes.typical()?.median ?? sizes.whole).gzip;
  return `The global CSS is ${inDigits(global)} bytes gzipped, so the median first visit waits for ${inDigits(global + scoped)} in all. \`stylegraph check --global\` says what splitting that would save.`;
}
