import type { GeneratedEdit } from '../../../compile/program';
import type { Unit } from '../../../project/layout';
import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';

export interface Edit extends GeneratedEdit {
  source: SourceFile;
}

/** Gives a component's or route's class, if it has a stylesheet. */
export type NamespaceOf = (unit: Unit) => string | undefined;

export function replacing(source: SourceFile, { start, end }: Span, text: string): Edit {
  return { source, start, end, code: [text], keepsLines: true };
}

export function inserting(source: SourceFile, at: number, text: string): Edit {
  return { source, start: at, end: at, code: [text] };
}
