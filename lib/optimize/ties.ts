import type { Place } from '../cascade/marks';
import { Subjects } from '../cascade/subjects';
import type { Block, Context } from './block';
import type { Target } from './targets';

/** What blocks compete on by order alone: their targets, each at its own specificity. */
export class Ties {
  readonly #subjects = new Subjects();
  /** Most blocks keep their targets from one pass to the next. */
  readonly #known = new Map<readonly Target[], { context: Context; subject: Place }>();

  /** A subject for each block. */
  among(blocks: readonly Block[]): Place[] {
    return this.#subjects.contested(blocks.map((block) => this.#subjectOf(block)));
  }

  #subjectOf({ context, targets }: Block): Place {
    const known = this.#known.get(targets);
    if (known?.context === context) return known.subject;
    const aims = [];
    for (const { shape, places } of targets) {
      for (const specificity of shape.specificities)
        aims.push({ box: shape.box, specificity, places });
    }
    const subject = this.#subjects.of(context.conditions, aims);
    this.#known.set(targets, { context, subject });
    return subject;
  }
}
