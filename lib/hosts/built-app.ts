import fs from 'node:fs';
import zlib from 'node:zlib';
import { hasCss, type Program, type Styling } from '../compile/program';
import { Files } from '../project/files';
import { splitsGlobalCss } from '../project/options';
import { inDigits } from '../shared/diagnostics/format';
import { globalSizeOf, type BuiltApp } from '../split/page/built-app';
import { PageSplit } from '../split/page/split-page';
import { MIN_SAVING, Sizes } from '../split/sizes';

/** What a plugin may have put beside a page, for a server to send in its place. */
const COMPRESSED = { gz: zlib.gzipSync, br: zlib.brotliCompressSync };

/** The output folder of a host's build. A file that can't be read as text counts as missing. */
export function builtAppIn(folder: string): BuiltApp {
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

/** A host's last step, once it has written its output. Gives the line to print, if there is one. */
export function finishBuild(
  folder: string,
  program: Program,
  styling: Styling,
): string | undefined {
  const { options, host, env } = program.app.project;
  if (env === 'production' && splitsGlobalCss(options))
    return splitPagesIn(folder, program, styling);
  if (!styling.summary || !hasCss(program) || options.split === false || host.jsx) return undefined;
  const global = globalSizeOf(builtAppIn(folder), program).gzip;
  const sizes = new Sizes(program, styling);
  const scoped = (sizes.typical()?.median ?? sizes.whole).gzip;
  if (global < MIN_SAVING) return undefined;
  return `The global CSS is ${inDigits(global)} bytes gzipped, so the median first visit waits for ${inDigits(global + scoped)} in all. \`stylegraph check --global\` says what splitting that would save.`;
}

/** Splits the CSS of the pages in an output folder, and says what came of it. */
export function splitPagesIn(folder: string, program: Program, styling: Styling): string {
  const { output, summary } = new PageSplit(program, styling, builtAppIn(folder));
  const files = new Files(folder);
  const replace = (file: string, content: string | Buffer): void => {
    // It may be a link into a cache.
    fs.rmSync(files.locate(file), { force: true });
    fs.writeFileSync(files.locate(file), content);
  };
  for (const [file, text] of output) {
    replace(file, text);
    for (const [ending, compress] of Object.entries(COMPRESSED))
      if (files.isFile(`index.html.${ending}`)) replace(`${file}.${ending}`, compress(text));
  }
  return summary;
}
