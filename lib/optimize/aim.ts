import type { Place } from '../cascade/marks';
import type { Places } from '../cascade/places';
import { isPossible, type Matcher } from '../compile/matcher';
import type { Program, Site } from '../compile/program';
import { stylesOtherElement, tagNameOf } from '../css/key';
import { isLocalClass, keyOf, type Selector } from '../css/selector';
import { listsOf } from '../facts/template';
import { append } from '../support/collections';
import { namesIn, PatternSet } from '../support/pattern';
import type { Classes } from './classes';

/** Says where the elements of a selector can be, when no one class of ours decides it. */
export class Aim {
  /** The sites that write each pass-through class. */
  readonly #writers = new Map<string, Site[]>();
  readonly #knownToOthers: PatternSet;

  constructor(
    { app, sheets }: Program,
    private readonly classes: Classes,
    private readonly places: Places,
  ) {
    for (const site of sheets.flatMap(({ outline }) => outline.sites)) {
      for (const { name } of site.list.words) append(this.#writers, name, site);
    }
    const styled = new Set(sheets.flatMap(({ units }) => units));
    const unstyled = app.templates.filter(({ owner }) => !owner || !styled.has(owner));
    this.#knownToOthers = new PatternSet([
      ...[...app.globalCss.names].map((name) => [name]),
      ...app.scripts.flatMap(({ facts }) => [
        ...facts.domNames,
        ...facts.strings.flatMap(namesIn).filter((text) => text.length === 1),
      ]),
      ...app.templates.flatMap(({ facts }) => listsOf(facts).flatMap(({ built }) => built)),
      ...app.templates.flatMap(({ facts }) =>
        facts.strings.flatMap(namesIn).filter((text) => text.length === 1),
      ),
      ...unstyled.flatMap(({ facts }) =>
        listsOf(facts).flatMap(({ words }) => words.map(({ name }) => [name])),
      ),
    ]);
  }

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
    const around = anchorsOf(selector, matcher);
    if (around) return around.sites.map((anchor) => places.inside(anchor, around.isDeep, tagName));

    // A global class that templates write, and that no script or other CSS knows, is where they put it.
    const written = key.parts.find(
      (part) =>
        part.kind === 'class' &&
        this.#writers.has(part.name) &&
        !this.#knownToOthers.has(part.name),
    );
    if (written?.kind !== 'class') return [places.anywhere(tagName)];
    return [places.fromData(), ...this.#writers.get(written.name)!.map((site) => places.of(site))];
  }
}

/** For `.a > * + *`, `.a :global(b)` and the like: the elements of this template that the key is inside. */
function anchorsOf(
  selector: Selector,
  matcher: Matcher,
): { sites: readonly Site[]; isDeep: boolean } | undefined {
  for (let i = selector.length - 2; i >= 0; i--) {
    const { sites, isElsewhere } = matcher.compound(selector[i]!);
    const steps = selector.slice(i + 1).map(({ combinator }) => combinator);
    if (
      isElsewhere ||
      sites.length === 0 ||
      sites.some(({ kind }) => kind !== 'element') ||
      !/^[ >]$/.test(steps[0]!)
    )
      continue;
    return { sites, isDeep: !/^>[+~]*$/.test(steps.join('')) };
  }
  return undefined;
}
