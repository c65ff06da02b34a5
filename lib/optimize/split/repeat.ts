import { upsert } from '../../shared/collections';
import { changed, type Block } from '../rules/targeted-rule';
import { Sweep } from '../cascade/competitor-index';
import type { Ties } from '../rules/ties';
import type { Meet } from './chunks';

/**
 * Repeats a declaration in each later file that has one which it must beat. Gives up at the first
 * copy that is not affordable.
 *
 *     shared: .page > * { top: 0 }       →   shared: .page > * { top: 0 }
 *     about:  .intro { top: 1px }            about:  .intro { top: 1px }  .page > * { top: 0 }
 */
export function repeatWinners(
  blocks: readonly Block[],
  files: number,
  meet: Meet,
  ties: Ties,
  isAffordable: (copy: Block) => boolean,
): Block[] | undefined {
  const subjects = ties.among(blocks);
  // What each file holds, by the file that it came from. A copy applies on the routes of that one.
  const losers = Array.from({ length: files }, () => new Map<number, Sweep>());
  const result: Block[] = [];

  for (const [i, block] of blocks.entries()) {
    const subject = subjects[i]!;
    const add = (one: Block): void => {
      result.push(one);
      upsert(losers[one.file]!, block.file, () => new Sweep()).record(subject, one.atoms, 0);
    };
    add(block);
    for (let file = block.file + 1; file < files && subject.seeks.length > 0; file++) {
      const met = [...losers[file]!].filter(([home]) => meet(home, block.file));
      const winning = block.atoms.filter((atom) =>
        met.some(([, sweep]) => sweep.highest(subject, [atom]) === 0),
      );
      if (winning.length === 0) continue;
      const copy = changed(block, { file, atoms: block.isSealed ? block.atoms : winning });
      if (!isAffordable(copy)) return undefined;
      add(copy);
    }
  }
  return result;
}
