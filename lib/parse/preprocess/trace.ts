import { SourceMap, type SourceMapping } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Files } from '../../project/files';
import type { Preprocessed } from '../../project/options';
import type { Position } from '../../shared/diagnostics/source-file';

export interface Traced extends Position {
  file: string;
}

/** Leads a place in the last step's output back to the file and place where it was written. */
export function tracerOf(
  steps: readonly Preprocessed[],
  own: string,
  files: Files,
): (position: Position) => Traced {
  const maps = steps.toReversed().flatMap(({ sourceMap }) => (sourceMap && mapOf(sourceMap)) || []);
  const fileOf = (source: string): string => {
    const location = source.startsWith('file:')
      ? fileURLToPath(source)
      : path.resolve(files.root, own, '..', source);
    return [files.pathOf(location), files.pathOf(source)].find((file) => files.isFile(file)) ?? own;
  };

  return (position) =>
    maps.reduce<Traced>(
      (place, map) => {
        // What one step took from another file never went through the steps before it.
        const entry =
          place.file === own && (map.findEntry(place.line - 1, place.column - 1) as SourceMapping);
        if (!entry || entry.originalSource === undefined) return place;
        return {
          file: fileOf(entry.originalSource),
          line: entry.originalLine + 1,
          column: entry.originalColumn + 1,
        };
      },
      { file: own, ...position },
    );
}

/** A broken map costs only the exact places. */
function mapOf(given: object | string): SourceMap | undefined {
  try {
    return new SourceMap(JSON.parse(typeof given === 'string' ? given : JSON.stringify(given)));
  } catch {
    return undefined;
  }
}
