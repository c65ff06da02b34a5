import { unwrapGlobals, withOnlyGlobals } from '../../compile/escapes';
import type { Site } from '../../compile/program';
import type { SheetNames } from '../../compile/readable-names';
import { isRoot } from '../../compile/sites';
import { flatMap, NONE, trimmed } from '../../shared/collections';
import {
  isAnyOf,
  isPseudoElement,
  localClass,
  type ClassPart,
  type Compound,
  type Marker,
  type Part,
  type Selector,
} from '../../shared/css/selector';
import type { ClassKinds } from './class-kinds';
import { hasScopedCompound, scopeOf, strongest, type CompoundScope } from './compound-scope';

/**
 * What the compound around an `:is()` or `:not()` has decided about the element that they share:
 * `settled` when it needs no more scoping, and otherwise the scope that is still owed to it.
 */
type Inherited = CompoundScope | 'settled';

/**
 * Ties selectors to one template.
 *
 *     .title, li > a   →   .card__title, li:where(.card--elements) > a:where(.card--elements)
 */
export class SelectorScoper {
  /** The classes that the stylesheet has named so far: their new names, by the names written. */
  readonly locals = new Map<string, string>();
  readonly dynamics = new Set<string>();
  /** The classes that it has added of its own, the root's among them. */
  readonly markers = new Set<string>();
  root?: string;

  constructor(
    protected readonly names: SheetNames,
    protected readonly classes: ClassKinds,
    readonly section?: number,
  ) {}

  scope(written: Selector): Selector[] {
    return withOnlyGlobals(this.classes.classify(written)).map((selector) =>
      this.selector(selector, hasScopedCompound(selector), 'nameless'),
    );
  }

  /** The classes that a site gets whichever rules match it. */
  addedTo(site: Site): readonly string[] {
    return this.root && isRoot(site) ? [this.root] : NONE;
  }

  private selector(selector: Selector, isTied: boolean, inherited: Inherited): Selector {
    return trimmed(
      flatMap(selector, (compound, i) =>
        this.compound(compound, isTied, i === selector.length - 1 ? inherited : 'nameless'),
      ),
    );
  }

  private compound(
    { combinator, parts }: Compound,
    isTied: boolean,
    inherited: Inherited,
  ): Compound[] {
    const own = scopeOf(parts);
    const scope = inherited === 'settled' ? inherited : strongest([own, inherited]);
    // Each selector of a mixed `:is()` is scoped by itself, and takes on what the others here need.
    const mixed = scope === 'mixed' && parts.find((part) => scopeOf([part]) === scope);
    const owed = strongest([
      inherited === 'settled' ? 'nameless' : inherited,
      ...parts.map((part) => scopeOf([part])).filter((other) => other !== 'mixed'),
    ]);

    const scoped = parts.map((part) =>
      part === mixed
        ? this.part(part, isTied, owed)
        : this.part(part, true, scope === 'page' ? scope : 'settled'),
    );
    const needed = scope === 'nameless' && !isTied ? 'elements' : scope;
    if (needed === 'elements' || needed === 'dynamic') {
      const marker = this.marker(needed);
      return unwrapGlobals({ combinator, parts: scoped }, false).map((one) =>
        withMarker(one, marker),
      );
    }
    return unwrapGlobals({ combinator, parts: scoped }, own === 'global' || own === 'page');
  }

  private part(part: Part, isTied: boolean, inherited: Inherited): Part {
    if (part.kind === 'nesting') return this.rootClass();
    if (part.kind === 'class') return inherited === 'page' ? part : this.class(part);
    if (part.kind !== 'pseudo' || !part.selectors || part.name === 'global') return part;

    // `:has()` and the filter of `:nth-child()` are about other elements than this one.
    const isSameElement = isAnyOf(part) || /^(not|host|host-context)$/.test(part.name);
    const key = isSameElement ? inherited : part.name === 'has' ? 'nameless' : 'settled';
    const selectors = part.selectors
      .flatMap((inner) => withOnlyGlobals(inner, part.name === 'has'))
      .map((inner) => this.selector(inner, isTied || hasScopedCompound(inner), key));
    return { ...part, selectors };
  }

  protected marker(on: Marker['on']): Marker {
    this.markers.add(this.names.added(on));
    return { kind: 'marker', name: this.names.added(on), on, section: this.section };
  }

  protected rootClass(): Part {
    this.markers.add((this.root ??= this.names.added('root')));
    return localClass(this.root);
  }

  protected class(part: ClassPart): Part {
    const { name } = part;
    if (part.isDynamic) {
      this.dynamics.add(name);
      return part;
    }
    this.locals.set(name, this.names.local(name));
    return localClass(this.names.local(name));
  }
}

export function withMarker({ combinator, parts }: Compound, marker: Marker): Compound {
  const at = parts.findIndex(isPseudoElement);
  return { combinator, parts: parts.toSpliced(at < 0 ? parts.length : at, 0, marker) };
}
