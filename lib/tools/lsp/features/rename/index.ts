import MagicString from 'magic-string';
import type { Range, WorkspaceEdit } from 'vscode-languageserver/node';
import { groupBy, unique } from '../../../../shared/collections';
import { Refusal } from '../../../../shared/diagnostics/diagnostic';
import { Analysis, labelAt } from '../../analysis/analysis';
import { mentionsIn, type Mention } from '../../analysis/mentions';
import type { EditorCursor } from '../../cursor';
import { realOf } from '../../links';
import type { Workspace } from '../../workspace';
import { placesToRename } from './places';
import { differenceOf } from './proof';

/** Refuses early, before the user has thought of a name. */
export function prepareRename(cursor: EditorCursor): Range | null {
  const { mention } = cursor;
  if (!mention) return null;
  placesToRename(cursor);
  return cursor.locate([mention])[0]!.range;
}

/** Renames a local class everywhere, once a check of the result has shown that nothing else changes. */
export async function rename(
  cursor: EditorCursor,
  newName: string,
  workspace: Workspace,
): Promise<WorkspaceEdit> {
  const { analysis, checker } = cursor;
  const places = placesToRename(cursor);
  const [from, to] = [places[0]!.name, newName.replace(/^\./, '')];
  if (to === from) return { changes: {} };
  refuseName(to, places, analysis);

  const texts = new Map<string, string>();
  for (const [source, some] of groupBy(places, (place) => place.source)) {
    const code = new MagicString(source.text);
    for (const { start, end } of some) code.update(start, end, to);
    texts.set(realOf(analysis.files.locate(source.path)), code.toString());
  }
  // Another app that is open may read these files too.
  for (const app of unique([
    checker,
    ...[...texts.keys()].flatMap((one) => workspace.covering(one)),
  ])) {
    const before = app === checker ? analysis : new Analysis(await app.checkWith(new Map()));
    const after = new Analysis(await app.checkWith(texts));
    const why = differenceOf({
      before,
      after,
      from,
      to,
      edited: [...texts.keys()].map((one) => app.pathOf(one)),
    });
    const where =
      app === checker ? '' : `In ${analysis.files.pathOf(app.root)}, which reads these files too: `;
    if (why) throw new Refusal(where + why.message, why.fix);
  }

  const locations = cursor.locate(places);
  await checker.settle();
  const isAsChecked = ({ source }: Mention): boolean =>
    checker.analysis!.sourceOf(source.path).text === source.text;
  if (checker.errors.length > 0 || !places.every(isAsChecked))
    throw new Refusal('A file changed during the rename.', 'Try again.');
  const edits = Array.from(
    groupBy(locations, ({ uri }) => uri),
    ([uri, some]) => [uri, some.map(({ range }) => ({ range, newText: to }))],
  );
  return { changes: Object.fromEntries(edits) };
}

function refuseName(name: string, places: readonly Mention[], analysis: Analysis): void {
  if (!/^-?[\p{L}_][\p{L}\p{N}_-]*$/u.test(name))
    throw new Refusal(
      `\`${name}\` is not a plain class name.`,
      'Start with a letter, and use only letters, digits, `-` and `_`.',
    );
  const files = places.flatMap(({ source }) => [
    source.path,
    ...analysis.unitsOf(source.path).flatMap(({ template }) => template ?? []),
  ]);
  const taken = unique(files)
    .flatMap((file) => mentionsIn(file, analysis))
    .find((one) => one.name === name);
  if (taken)
    throw new Refusal(`\`${name}\` is in use at ${labelAt(taken)}.`, 'Choose another name.');
}
