import { asPlainCss } from '../../compile/escapes';
import type { Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { splitClasses } from '../../parse/class-list';
import type { SelectorRewrite } from '../../parse/stylesheet/read-stylesheet';
import { forDocument } from '../../parse/stylesheet/selector-context';
import { NONE } from '../../shared/collections';
import {
  compoundOf,
  isEscape,
  isLocalClass,
  localClass,
  mapParts,
  pseudoClass,
  spliced,
  type ClassPart,
  type Marker,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import { perObject } from '../../shared/lazy';
import type { ClassKinds } from '../css/class-kinds';
import { SelectorScoper } from '../css/scope-selector';
import type { Version } from './versions';

/**
 * Notes in a selector what a version of ember-scoped-css scopes. It does so before nesting is
 * resolved, as that package does, and only in the stylesheet's own rules. All else is global.
 *
 *     li.item:global(.on) [open]   →   li, a marker for `li`, the local `item`, .on [open], a marker for `[open]`
 */
export const rewriteFor = perObject((version: Version): SelectorRewrite => {
  function mark(selector: Selector): Selector {
    const marked = selector.map(({ combinator, parts }) => {
      const own = parts.map(markPart);
      const causes = own.flatMap((part) => causeIn(part, version) ?? []);
      if (causes.length === 0) return compoundOf(own, combinator);
      const marker: Marker = {
        kind: 'marker',
        name: causes.join(' '),
        on: 'elements',
        counts: true,
      };
      return compoundOf(
        own.toSpliced(own.findIndex((one) => causeIn(one, version)) + 1, 0, marker),
        combinator,
      );
    });
    return withoutGlobals(marked);
  }

  function markPart(part: Part): Part {
    if (part.kind === 'class') return localClass(part.name);
    if (part.kind === 'pseudo' && part.selectors && !isEscape(part))
      return { ...part, selectors: part.selectors.map(mark) };
    const namesClasses =
      part.kind === 'attribute' && part.name === 'class' && /^~?=$/.test(part.operator ?? '');
    return namesClasses && part.value && version.attributeSelectors
      ? { ...part, isLocal: true }
      : part;
  }

  return (selector, context) => mapParts(mark(selector), (part) => forDocument(part, context));
});

/** `li`, or `[open]`, if this part makes its compound need the marker. */
function causeIn(part: Part, { attributeSelectors }: Version): string | undefined {
  if (part.kind === 'tag') return part.text;
  return part.kind === 'attribute' && attributeSelectors && !part.isLocal
    ? `[${part.name}]`
    : undefined;
}

/** `.a:global(.b .c)` → `.a.b .c`. A list stays for later, since the package makes nonsense of it. */
function withoutGlobals(selector: Selector): Selector {
  return spliced(selector, (part) => {
    if (!isEscape(part) || part.name !== 'global' || part.selectors.length > 1) return undefined;
    return withoutGlobals(part.selectors[0]!);
  });
}

/** Names what `rewriteFor` has noted. */
export class MarkedScoper extends SelectorScoper {
  /** `takesMarker` tells the sites that the package gives its one class for tags and attributes. */
  constructor(
    names: SheetNames,
    classes: ClassKinds,
    private readonly takesMarker: (site: Site) => boolean,
    scopedNames: readonly string[],
  ) {
    super(names, classes);
    for (const name of scopedNames) this.class({ kind: 'class', name });
  }

  override scope(written: Selector): Selector[] {
    return asPlainCss(mapParts(written, (part) => this.named(part)));
  }

  override addedTo(site: Site): readonly string[] {
    return this.markers.size > 0 && this.takesMarker(site) ? [this.names.added('elements')] : NONE;
  }

  private named(part: Part): Part {
    if (part.kind === 'marker') return localClass(this.marker('elements').name);
    // Only an imported file or an `@scope` can still have one.
    if (part.kind === 'nesting') return pseudoClass('root');
    if (isLocalClass(part) && this.classes.tagged.has(part.name)) {
      const dynamic = this.class({ kind: 'class', name: part.name, isDynamic: true });
      return pseudoClass('is', [[compoundOf([dynamic, this.marker('dynamic')])]]);
    }
    if (isLocalClass(part)) return this.class(part);
    if (part.kind !== 'attribute' || !part.isLocal) return part;
    const names = splitClasses(part.value!).map(
      (name) => (this.class({ kind: 'class', name }) as ClassPart).name,
    );
    const value = names.join(' ');
    return { ...part, isLocal: false, value, text: `[class${part.operator}"${value}"]` };
  }
}
