import { placesOf, type Block, type Context } from './targeted-rule';
import type { Place } from '../cascade/traits';
import { Subjects } from '../cascade/index-keys';
import type { Target } from './targets';

/** What blocks compete on by order alone: their targets, each at its own specificity. */
export class Ties {
  readonly #subjects: Subjects;
  /** Most blocks keep their targets from one pass to the next. */
  readonly #known = new Map<readonly Target[], { context: Context; subject: Place }>();

  /** Later passes may regroup the targets of these blocks, but add none. */
  constructor(blocks: readonly Block[]) {
    this.#subjects = new Subjects(placesOf(blocks));
  }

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
