import type { Content } from '../parse/template/facts';
import type { Outline, Site } from './program';

/**
 * Keeps the `candidates` that may be a child, descendant or later sibling of one of `earlier`, as
 * the combinator asks. A call stands for all elements in its component that get its classes, so it
 * may be its own parent or sibling.
 * https://www.w3.org/TR/selectors-4/#combinators
 */
export function related(
  combinator: string,
  earlier: readonly Site[],
  candidates: readonly Site[],
  outline: Outline,
): readonly Site[] {
  if (earlier.length === 0) return [];
  const test = relationFor(combinator, new Set(earlier), outline);
  return test ? candidates.filter((site) => site.mayBeMoved || test(site)) : candidates;
}

function relationFor(
  combinator: string,
  earlier: ReadonlySet<Site>,
  outline: Outline,
): ((site: Site) => boolean) | undefined {
  const some = (test: (site: Site) => boolean): boolean => [...earlier].some(test);

  if (combinator === ' ' || combinator === '>') {
    const hostsCopy = some((site) => site.mayHoldCopy);
    return (site) => {
      if (site.kind === 'call' && earlier.has(site)) return true;
      for (let above = site.parent; above; above = above.parent) {
        if (earlier.has(above)) return true;
        if (combinator === '>' && above.kind === 'element') return false;
      }
      return hostsCopy;
    };
  }
  if ((combinator !== '+' && combinator !== '~') || some((site) => site.mayBeMoved))
    return undefined;

  const next = followers(earlier, combinator === '+', outline);
  const isLoose = (site: Site): boolean => isLooseIn(outline, site);
  const hasStrangers = strangerFinder(outline);
  const [isAnyLoose, hasAnyStrangers] = [some(isLoose), some(hasStrangers)];
  return (site) =>
    next.has(site) || (isAnyLoose && hasStrangers(site)) || (hasAnyStrangers && isLoose(site));
}

/** Whether a site's siblings depend on another template, as those of a top-level element do. */
function isLooseIn({ isSingle }: Outline, { kind, parent }: Site): boolean {
  return kind !== 'element' || (parent ? parent.kind !== 'element' : !isSingle);
}

/**
 * Whether a site may have siblings from another template, as it does beside a call or `{{yield}}`.
 */
function strangerFinder(outline: Outline): (site: Site) => boolean {
  const open = new Set(
    outline.sites.filter((site) => site.tag && site.kind !== 'element').map((s) => s.parent),
  );
  return (site) => isLooseIn(outline, site) || open.has(site.parent);
}

/** The later siblings of `earlier`. If `isAdjacent`, only those that may come right after one. */
function followers(earlier: ReadonlySet<Site>, isAdjacent: boolean, outline: Outline): Set<Site> {
  const found = new Set<Site>();

  /** Takes and gives whether one of `earlier` may be what came last. */
  const pass = (contents: readonly Content[], before: boolean): boolean =>
    contents.reduce((follows: boolean, content) => {
      if (typeof content === 'number') {
        const site = outline.sites[content]!;
        if (follows) found.add(site);
        return earlier.has(site) || (follows && !(isAdjacent && site.kind === 'element'));
      }
      const once = (state: boolean): boolean =>
        content.bodies.map((body) => pass(body, state)).includes(true);
      const after = once(follows);
      if (content.repeats && after && !follows) once(true);
      return after;
    }, before);

  for (const parent of new Set([...earlier].map((site) => site.parent))) {
    pass(parent?.tag?.children ?? outline.content, false);
  }
  return found;
}
