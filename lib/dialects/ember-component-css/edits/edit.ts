import type { Edit } from '../../../compile/program';
import type { Unit } from '../../../project/layout';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';

/** Gives a component's or route's class, if it has a stylesheet. */
export type NamespaceOf = (unit: Unit) => string | undefined;

export function replacing(source: SourceFile, { start, end }: Span, text: string): Edit {
  return { file: source.path, start, end, code: [text], keepsLines: true };
}

export function inserting(source: SourceFile, at: number, text: string): Edit {
  return { file: source.path, start: at, end: at, code: [text] };
}
