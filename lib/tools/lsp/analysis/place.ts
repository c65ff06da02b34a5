import type { SourceFile, Span } from '../../../shared/diagnostics/source-file';

/** A span, with the text that it counts in. */
export interface Place extends Span {
  source: SourceFile;
}

/** A cursor just after a word is still on it. */
export function holds({ start, end }: Span, offset: number | undefined): boolean {
  return offset !== undefined && start <= offset && offset <= end;
}

export function textOf({ source, start, end }: Place): string {
  return source.text.slice(start, end);
}

/** `app/components/card.css:3` */
export function labelAt({ source, start }: Place): string {
  return `${source.path}:${source.positionAt(start).line}`;
}
