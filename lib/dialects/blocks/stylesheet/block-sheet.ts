import { deepAsGlobal, unwrapGlobals } from '../../../compile/escapes';
import { isPossible, Matcher } from '../../../compile/matcher';
import type { ScopedRule, Sheet, Site } from '../../../compile/program';
import { toIdentifier, type ReadableNames } from '../../../compile/readable-names';
import { looseOutline } from '../../../compile/sites';
import type { Unit } from '../../../project/layout';
import { keyframesName, renameAnimations } from '../../../shared/css/animation-names';
import { isKeyframes, type Rule } from '../../../shared/css/items';
import type { Properties } from '../../../shared/css/properties';
import {
  allParts,
  compoundOf,
  isPseudoElement,
  localClass,
  pseudoClass,
  type Compound,
  type Part,
  type Selector,
} from '../../../shared/css/selector';
import { scopeOf } from '../../css/compound-scope';
import { isStylePart, type Block, type BlockRule, type Report } from '../block';
import type { BemNames } from './bem-names';
import { resolvingRules } from './resolutions';

export interface BlockContext {
  names: BemNames;
  readable: ReadableNames;
  properties: Properties;
  report: Report;
}

/** A block's rules under their class names, with those that settle its conflicts. */
export class BlockSheet {
  /** The class that ties `h1` and the like to the templates that use the block, once a rule needs it. */
  marker?: string;
  /** The tag names that need it. `undefined` stands for all. */
  readonly markedTags = new Set<string | undefined>();
  readonly #items: Sheet['items'];
  readonly #keyframes: ReadonlyMap<string, string>;

  constructor(
    readonly block: Block,
    private readonly context: BlockContext,
  ) {
    const { names, readable, properties, report } = context;
    const named = (rule: Rule): ScopedRule => ({
      canMatch: [],
      ...rule,
      selectors: rule.selectors.map((one) => this.named(one)),
    });
    const whole = ({ list, declarations, conditions, origin }: BlockRule): Rule[] => [
      {
        kind: 'rule',
        selectors: list.flatMap(({ selectors }) => selectors),
        declarations,
        conditions,
        origin,
      },
      ...list.flatMap((rule) => resolvingRules(rule, block, properties, report)),
    ];
    const items = block.items.flatMap((item): Sheet['items'] =>
      item.kind === 'at-rule' ? [item] : item === item.list[0] ? whole(item).map(named) : [],
    );

    const written = items.filter(isKeyframes).map(({ params }) => keyframesName(params));
    this.#keyframes = new Map(
      [...new Set(written)].map((name) => [
        name,
        readable.claimKeyframes(`${names.prefixOf(block)}__${toIdentifier(name)}`),
      ]),
    );
    this.#items = renameAnimations(items, (name) => this.#keyframes.get(name));
  }

  /** A block's styles can stand in any templates, so a rule is dead only when one of them is never used. */
  toSheet(units: readonly Unit[], used: Set<string>): Sheet {
    const outline = looseOutline(used);
    const matcher = new Matcher(outline);
    const items = this.#items.map((item) =>
      item.kind === 'rule'
        ? {
            ...item,
            canMatch: item.selectors.map((selector) => isPossible(matcher.selector(selector))),
          }
        : item,
    );
    const keyframes = new Set(this.#keyframes.values());
    return { units, items, outline, keyframes, writtenNames: this.context.names.written };
  }

  needsMarker({ kind, tag }: Site): boolean {
    return kind === 'element' && (this.markedTags.has(undefined) || this.markedTags.has(tag!.name));
  }

  private named(written: Selector, isSameElement = false): Selector {
    const selector = deepAsGlobal(written);
    const hasStyle = allParts(selector).some(isStylePart);
    return selector.flatMap((compound, i) => {
      const parts = compound.parts.map((part): Part => {
        if (isStylePart(part)) return localClass(this.context.names.classOf(part.style));
        const hasOurs = part.kind === 'pseudo' && part.selectors && part.name !== 'global';
        return hasOurs
          ? {
              ...part,
              selectors: part.selectors!.map((inner) => this.named(inner, part.name !== 'has')),
            }
          : part;
      });
      const scope = isSameElement && i === selector.length - 1 ? 'local' : scopeOf(compound.parts);
      const isOwn =
        scope === 'elements' || scope === 'mixed' || (scope === 'nameless' && !hasStyle);
      return unwrapGlobals({ ...compound, parts }, !isOwn).map((one) =>
        isOwn ? this.marked(one) : one,
      );
    });
  }

  private marked({ combinator, parts }: Compound): Compound {
    this.marker ??= this.context.readable.claimClass(
      `${this.context.names.prefixOf(this.block)}--elements`,
    );
    this.markedTags.add(parts.find((part) => part.kind === 'tag')?.name);
    const at = parts.findIndex(isPseudoElement);
    const marker = pseudoClass('where', [[compoundOf([localClass(this.marker)])]]);
    return { combinator, parts: parts.toSpliced(at < 0 ? parts.length : at, 0, marker) };
  }
}
