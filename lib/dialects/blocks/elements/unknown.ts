import { Refusal } from '../../../shared/diagnostics/refusal';
import { didYouMean } from '../../../shared/diagnostics/suggest';
import type { Block } from '../block';

export function unknown(
  what: string,
  name: string,
  block: Block,
  known: readonly string[],
): Refusal {
  return new Refusal(
    `The block ${block.name} has no ${what} \`${name}\`.`,
    didYouMean(name, known, `Add a rule for it to ${block.file}.`),
  );
}
