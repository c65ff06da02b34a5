import { printedPart } from '../../compile/printed';
import type { Program, Styling } from '../../compile/program';
import { MIN_CHUNK_BYTES, type Options } from '../../project/options';
import { sum } from '../../shared/collections';
import type { RuleList } from '../rules/rule';
import { assignFiles, exactChunks, mergeChunks, type Chunk } from './chunks';

/**
 * Divides rules into files, so that a first visit loads little more than its route needs.
 *
 *     .header  .intro  .post   →   shared: .header    about: .intro    posts: .post
 *
 * `finish` turns the rules into stylesheets. Only then are their sizes known, so a file that comes
 * out too small is merged into another, and `finish` is called again.
 */
export function splitIntoFiles(
  rules: RuleList,
  program: Program,
  { split = true, loadRest = true, minChunkBytes = MIN_CHUNK_BYTES }: Options,
  finish: (rules: RuleList, chunks: readonly Chunk[]) => Styling,
): Styling {
  let chunks = exactChunks(rules, split ? program.graph.entries : [], loadRest);
  for (;;) {
    chunks = mergeChunks(chunks, minChunkBytes);
    const { stylesheets, ...styling } = finish(assignFiles(rules, chunks), chunks);
    chunks = chunks.map((chunk, file) => ({
      ...chunk,
      bytes:
        file &&
        sum(stylesheets[file]!.parts, (part) =>
          Buffer.byteLength(printedPart(part, program, true).css),
        ),
    }));
    if (chunks.every(({ bytes }) => bytes === 0 || bytes >= minChunkBytes))
      return { ...styling, stylesheets: stylesheets.filter(({ parts }) => parts.length > 0) };
  }
}
