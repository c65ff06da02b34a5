import fs from 'node:fs';
import path from 'node:path';
import { Pipeline } from '../../build';
import { Files } from '../../project/files';
import { surveyGlobalCss } from '../global/survey';
import { collect } from '../report/collect';
import { pageOf } from '../report/page';
import { BUILT_FLAG, ENTRY_FLAG, UsageError, type Command } from './command';
import { print, progress } from './terminal';

export const report: Command = {
  summary: 'Write one HTML page on the sizes of the CSS, its routes and its components.',
  flags: {
    out: { value: 'FILE', help: 'the page to write' },
    entry: ENTRY_FLAG,
    built: BUILT_FLAG,
  },
  examples: [
    '--out report.html',
    '--out report.html --built dist',
    'path/to/app --out report.html --entry my-app',
  ],

  async run(root, flags) {
    const out = flags.one('out');
    if (!out) throw new UsageError('Give an output file, with --out FILE.');
    if (fs.existsSync(out) && !isReplaceable(out))
      throw new UsageError(
        `\`${out}\` already exists, and is not an earlier report. Choose another file name.`,
      );

    const built = flags.built();
    const build = await new Pipeline('production', flags.options(), {
      progress,
      onlyReads: true,
    }).compile(new Files(root));
    const global = surveyGlobalCss(build.program);
    const page = pageOf({ ...collect(build, progress, built), global });
    fs.mkdirSync(path.dirname(out), { recursive: true });
    fs.writeFileSync(out, page);
    print(`Wrote the report to ${out}`);
    return 0;
  },
};

/** A slip such as `--out app/index.html` must not cost the user that file. */
function isReplaceable(location: string): boolean {
  const stats = fs.statSync(location);
  if (stats.isDirectory()) return false;
  return (
    stats.size === 0 ||
    fs.readFileSync(location, 'utf8').includes('<title>stylegraph report</title>')
  );
}
