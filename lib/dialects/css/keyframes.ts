import type { Edit } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { codeFilesOf, type UnitFacts } from '../../parse/app';
import type { ClassWord } from '../../parse/class-list';
import type { SourceItem } from '../../parse/stylesheet/facts';
import { keyframesName, renameAnimations, valuesIn } from '../../shared/css/animation-names';
import { isKeyframes } from '../../shared/css/items';
import { namesIn, type Pattern } from '../../shared/pattern';
import type { Ask } from './surroundings';

/**
 * Gives a stylesheet's keyframes their local names, wherever they are played.
 *
 *     @keyframes drift { … }            →   @keyframes card__drift { … }
 *     <i style="animation: drift 1s">   →   <i style="animation: card__drift 1s">
 */
export class Keyframes {
  /** The local names, by the names written. */
  readonly #all = new Map<string, string>();
  /** Those of the stylesheet beside the file, which all its templates share. */
  readonly #shared = new Map<string, string>();
  readonly #given = new Set<string>();
  readonly #inAttributes = new Map<ClassWord, string>();

  /** Without `ask`, names are followed only within the stylesheet. */
  constructor(
    private readonly facts: UnitFacts,
    private readonly ask?: Ask,
  ) {}

  /** The written names that no other stylesheet can play. */
  get renamed(): string[] {
    return [...this.#all.keys()];
  }

  /** The new names that only the stylesheet has, and that the optimizer may so change. */
  get free(): Set<string> {
    const fixed = new Set(this.#inAttributes.values());
    return new Set([...this.#given].filter((name) => !fixed.has(name)));
  }

  /** `section` is the one template that the styles were written in, if so. */
  rename<T extends SourceItem>(items: T[], names: SheetNames, section: number | undefined): T[] {
    const visible = section === undefined ? this.#shared : new Map(this.#shared);
    for (const { params } of (items as SourceItem[])
      .filter((item) => !item.isDynamic)
      .filter(isKeyframes)) {
      const name = keyframesName(params);
      if (this.ask && this.#isMentionedByCode(name)) continue;
      for (const table of [visible, this.#all]) table.set(name, names.keyframes(name));
      this.#given.add(names.keyframes(name));
    }
    if (visible.size === 0) return items;
    if (!this.ask) return renameAnimations(items, (name) => visible.get(name));

    const { animationWords = [], sections = [] } = this.facts.template?.facts ?? {};
    const { start = 0, end = Infinity } = sections[section ?? -1] ?? {};
    for (const word of animationWords)
      if (visible.has(word.name) && start <= word.start && word.end <= end)
        this.#inAttributes.set(word, visible.get(word.name)!);

    // `--enter: rise` may be for a callee's `animation: var(--enter)`.
    const holders = valuesIn(items)
      .filter(
        ({ property, value }) =>
          property.startsWith('--') && value.match(/[\w-]+/g)?.some((word) => visible.has(word)),
      )
      .map(({ property }) => property);
    const read = this.ask((around) => holders.filter((one) => around.isReadByAnimation(one)));
    return renameAnimations(items, (name) => visible.get(name), read);
  }

  /** The edits to `style` attributes. */
  edits(): Edit[] {
    return Array.from(this.#inAttributes, ([{ start, end }, name]) => ({
      file: this.facts.template!.source.path,
      start,
      end,
      code: [name],
    }));
  }

  /** As in `event.animationName === 'drift'`. We can't rewrite that, so the keyframes keep their name. */
  #isMentionedByCode(name: string): boolean {
    const hasName = (text: Pattern): boolean => namesIn(text).some(([word]) => word === name);
    return codeFilesOf(this.facts).some(({ source, facts }) => {
      const code = source.text.replace(/<style\b.*?<\/style>/gs, '');
      return /animation/i.test(code) && facts.strings.some(hasName);
    });
  }
}
