import { unwrapGlobals, withOnlyGlobals } from '../../compile/escapes';
import type { Part, Selector } from '../../shared/css/selector';
import { SelectorScoper, withMarker } from '../css/scope-selector';

/**
 * Scopes as ember-scoped-css does: every class is local, every tag gains a class, with its
 * specificity, and nothing else is scoped.
 *
 *     [open] > li.item   →   [open] > li.list__item.list--elements
 */
export class EmberScopedCssScoper extends SelectorScoper {
  override scope(written: Selector): Selector[] {
    return withOnlyGlobals(written).map((selector) => this.scoped(selector));
  }

  private scoped(selector: Selector): Selector {
    return selector.flatMap(({ combinator, parts: written }) => {
      const parts = written.map((part): Part => {
        if (part.kind === 'class')
          return this.class({ ...part, isDynamic: this.classes.isDynamic(part.name) });
        if (part.kind === 'nesting') return this.rootClass();
        const hasOurs = part.kind === 'pseudo' && part.selectors && part.name !== 'global';
        return hasOurs
          ? {
              ...part,
              selectors: part
                .selectors!.flatMap((inner) => withOnlyGlobals(inner, part.name === 'has'))
                .map((inner) => this.scoped(inner)),
            }
          : part;
      });
      const marker = parts.some(({ kind }) => kind === 'tag')
        ? { ...this.marker('elements'), counts: true }
        : parts.some((part) => part.kind === 'class' && part.isDynamic) && this.marker('dynamic');
      const compounds = unwrapGlobals({ combinator, parts }, !marker);
      return marker ? compounds.map((compound) => withMarker(compound, marker)) : compounds;
    });
  }
}
