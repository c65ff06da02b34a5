import { groupBy } from '../collections';
import { isError, type Diagnostic } from './diagnostic';
import type { SourceFile } from './source-file';

const COMMENTS =
  /(?:\/\*|\/\/|\{\{~?!-*|<!--)[\s*!]*stylegraph-ignore(?![\w-])(?:[ \t]+([a-z]+(?:-[a-z]+)+))?/g;

/**
 * Leaves out one warning for each `stylegraph-ignore` comment: the next on its line, or else the
 * last before it there, or else the first on the next line. With a code, only a warning of that code.
 */
export function withoutSilenced(inOrder: readonly Diagnostic[]): Diagnostic[] {
  const silenced = new Set<Diagnostic>();
  const warnings = inOrder.filter((diagnostic) => !isError(diagnostic));
  for (const own of groupBy(warnings, ({ source }) => source.path).values()) {
    const { source } = own[0]!;
    const byLine = groupBy(own, ({ offset }) => source.positionAt(offset).line);
    for (const { 1: code, index } of source.text.matchAll(COMMENTS)) {
      const { line } = source.positionAt(index);
      const on = (number: number): Diagnostic[] =>
        (byLine.get(number) ?? []).filter(
          (one) => (code ?? one.code) === one.code && !silenced.has(one),
        );
      const found =
        on(line).find(({ offset }) => offset > index) ??
        on(line).at(-1) ??
        (startsLine(source, index) ? on(line + 1)[0] : undefined);
      if (found) silenced.add(found);
    }
  }
  return inOrder.filter((diagnostic) => !silenced.has(diagnostic));
}

function startsLine(source: SourceFile, offset: number): boolean {
  return /^[\s{]*$/.test(source.text.slice(offset - source.positionAt(offset).column + 1, offset));
}
