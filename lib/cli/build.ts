import path from 'node:path';
import { counted, formatDiagnostics } from '../diagnostics/format';
import { optimize } from '../optimize/optimize';
import { Compiler } from '../pipeline/compiler';
import { Files } from '../project/files';
import { sourceOutput, styleOutput } from '../rewrite/output';
import { type Command, ENTRY_FLAG, UsageError } from './command';
import { checkOutFolder, writeOutFolder } from './out-folder';
import { watch } from './watch';

export const build: Command = {
  summary: 'Write the scoped CSS, the rewritten templates and stylegraph.json.',
  flags: {
    out: { value: 'DIR', help: 'where to write' },
    env: { value: 'ENV', help: 'production (the default) or development' },
    entry: ENTRY_FLAG,
    watch: { help: 'build again after every change' },
  },

  run(root, flags) {
    const out = flags.one('out');
    if (!out) throw new UsageError('Say where to write, with --out DIR.');
    checkOutFolder(path.resolve(out), root);
    const compiler = new Compiler(
      flags.choice('env', ['production', 'development']),
      flags.options(),
    );

    const buildOnce = (files: Files): void => {
      const { program, diagnostics } = compiler.compile(files);
      const styling = optimize(program);
      const output = new Map([
        ...sourceOutput(program, styling),
        ...styleOutput(program, styling, diagnostics),
      ]);
      writeOutFolder(path.resolve(out), output);
      if (diagnostics.length > 0) console.error(`${formatDiagnostics(diagnostics)}\n`);
      console.log(`Built ${counted(program.sheets.length, 'stylesheet')} into ${out}`);
    };
    if (flags.has('watch')) return watch(root, path.resolve(out), buildOnce);
    buildOnce(new Files(root));
    return 0;
  },
};
