import { didYouMean } from '../diagnostics/suggest';
import type { Block } from './block';

/** Gives up on a selector or a style, with what is wrong and the fix. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly fix: string,
  ) {
    super(message);
  }
}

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
