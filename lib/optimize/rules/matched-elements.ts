import { isPossible, type Matcher } from '../../compile/matcher';
import type { Site } from '../../compile/program';
import { stylesOtherElement, tagNameOf } from '../../shared/css/key';
import { isLocalClass, keyOf, type Selector } from '../../shared/css/selector';
import type { Place } from '../cascade/traits';
import type { Places } from '../cascade/element-sets';
import type { Classes } from './classes';

/** Says where the elements of a selector can be, when no one class of ours decides it. */
export class Aim {
  constructor(
    private readonly classes: Classes,
    private readonly places: Places,
  ) {}

  placesOf(selector: Selector, matcher: Matcher): Place[] {
    const { places } = this;
    const key = keyOf(selector);
    const matches = matcher.compound(key);
    if (stylesOtherElement(selector) || !isPossible(matches)) return [places.anywhere()];
    if (!matches.isElsewhere) return matches.sites.map((site) => places.of(site));

    const carried = key.parts.find(isLocalClass);
    if (carried)
      return this.classes.compiled(carried.name).slots.map(({ site }) => places.of(site));

    const tagName = tagNameOf(selector);
    const parents = parentsOf(selector, matcher);
    return (
      parents?.map((parent) => places.childrenOf(parent, tagName)) ?? [places.anywhere(tagName)]
    );
  }
}

/** For `.a > *`, `.a > :global(b) + *` and the like: the elements of this template that the key is a child of. */
function parentsOf(selector: Selector, matcher: Matcher): readonly Site[] | undefined {
  const child = selector.findLastIndex(({ combinator }) => !/^[+~]$/.test(combinator));
  if (child < 1 || selector[child]!.combinator !== '>') return undefined;
  const { sites, isElsewhere } = matcher.compound(selector[child - 1]!);
  const areElements = sites.every(({ kind, tag }) => kind === 'element' && !tag!.callee);
  return !isElsewhere && sites.length > 0 && areElements ? sites : undefined;
}
