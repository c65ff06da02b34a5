import type { Place } from '../cascade/marks';
import { Subjects } from '../cascade/subjects';
import { contested } from '../cascade/sweep';
import type { Block, Context } from './block';
import type { Target } from './targets';

/** What blocks compete on by order alone: their targets, each at its own specificity. */
export class Ties {
  readonly #subjects = new Subjects();
  /** Most blocks keep their targets from one pass to the next. */
  readonly #known = new WeakMap<readonly Target[], { context: Context; subject: Place }>();

  /** A subject for each block. */
  among(blocks: readonly Block[]): Place[] {
    return contested(blocks.map((block) => this.#subjectOf(block)));
  }

  #subjectOf({ context, targets }: Block): Place {
    const known = this.#known.get(targets);
    if (known?.context === context) return known.subject;
    const aims = targets.flatMap(({ shape: { box, specificities }, places }) =>
      specificities.map((specificity) => ({ box, specificity, places })),
    );
    const subject = this.#subjects.of(context.conditions, aims);
    this.#known.set(targets, { context, subject });
    return subject;
  }
}
