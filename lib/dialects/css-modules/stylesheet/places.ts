// A module's names are replaced after its preprocessors have run, and its imports are put in place.
// This leads from there back to the file and place where something was written.

import type { Parser } from '../../../parse/parser';
import { tracerOf } from '../../../parse/preprocess/trace';
import type { EditableStylesheet } from '../../../parse/stylesheet/editable';
import type { Preprocessed } from '../../../project/options';
import { upsert } from '../../../shared/collections';
import type { Origin } from '../../../shared/css/items';
import { diagnose, type Diagnostic } from '../../../shared/diagnostics/diagnostic';
import { SourceFile } from '../../../shared/diagnostics/source-file';
import { once } from '../../../shared/lazy';

type Locate = (offset: number) => Origin;

/** For an offset in the output of the last step. Each file that it leads to is noted as read. */
export function locatorOf(
  steps: readonly Preprocessed[],
  { path }: SourceFile,
  { project: { files }, stylesheets }: Parser,
): Locate {
  if (steps.length === 0) return (offset) => ({ file: path, offset });
  const output = new SourceFile(path, steps.at(-1)!.content);
  const tracer = once(() => tracerOf(steps, path, files));
  return (offset) => {
    const { file, ...place } = tracer()(output.positionAt(offset));
    return { file, offset: upsert(stylesheets, file, () => files.read(file, [])).offsetAt(place) };
  };
}

export function tracedBack(
  found: readonly Diagnostic[],
  locate: Locate,
  { stylesheets }: Parser,
): Diagnostic[] {
  return found.map((problem) => {
    const { file, offset } = locate(problem.offset);
    return diagnose(stylesheets.get(file)!, { ...problem, offset });
  });
}

/** The edits of a stylesheet, as one more step. */
export function stepOf({ root }: EditableStylesheet): Preprocessed {
  const { css, map } = root.toResult({ map: { inline: false, annotation: false, prev: false } });
  return { content: css, sourceMap: map.toJSON() };
}
