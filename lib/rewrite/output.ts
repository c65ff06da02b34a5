import type { Program, Styling } from '../compile/program';
import type { Item } from '../css/items';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { editSources } from './edit-sources';
import { MANIFEST, manifestOf } from './manifest';
import { joinPrinted, type Printed, printItems } from '../css/print-css';
import { prunedUnits } from './pruned';

/** Files to write, by their path in the output. */
export type Output = Map<string, string | Buffer>;

/** The scoped CSS with its source maps, the files that it refers to, and the manifest. */
export function styleOutput(
  program: Program,
  styling: Styling,
  diagnostics: readonly Diagnostic[],
): Output {
  const { stylesheets, project } = program.app;
  const output: Output = new Map();
  const comments = program.notices
    .flatMap(({ channel, text }) =>
      channel === 'comment' ? `/* ${text.replaceAll('*/', '* /')} */\n` : [],
    )
    .join('');
  const print = (items: readonly Item[]): Printed =>
    project.memo.recall('printed', items, [], () =>
      printItems(items, stylesheets, styling.isCompact),
    );
  for (const { name, parts } of styling.stylesheets) {
    const { css, map } = joinPrinted(name, parts.map(print));
    output.set(
      `assets/${name}`,
      `${css}${styling.isCompact ? '\n' : comments}/*# sourceMappingURL=${name}.map */\n`,
    );
    output.set(`assets/${name}.map`, map);
    if (program.assets.size === 0) continue;
    for (const [url] of css.matchAll(/stylegraph\/[\w.-]+/g)) {
      const file = program.assets.get(url);
      if (file) output.set(`assets/${url}`, project.files.bytes(file));
    }
  }
  output.set(MANIFEST, `${JSON.stringify(manifestOf(program, styling, diagnostics), null, 2)}\n`);
  return output;
}

/** Every template and script that ships, rewritten or as it was, in UTF-8. */
export function sourceOutput(program: Program, styling: Styling): Output {
  const { templates, scripts } = program.app;
  const output: Output = editSources(program, styling);
  const pruned = new Set(prunedUnits(program));
  for (const { source, owner } of [...templates, ...scripts]) {
    if (owner && pruned.has(owner)) output.delete(source.path);
    else if (!output.has(source.path)) output.set(source.path, source.toSave());
  }
  return output;
}
