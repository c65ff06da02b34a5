import type { Location, ReferenceParams } from 'vscode-languageserver/node';
import { holds, type Place } from '../analysis/analysis';
import { sameClass, selectorsFor } from '../analysis/classes';
import { elementsOf, placeOfTag, selectorsMatching, type TagIn } from '../analysis/elements';
import { compiledFrom, placeOf } from '../analysis/selectors';
import type { EditorCursor } from '../cursor';

/** From a class to its rules, from a selector to its elements, and from an element to its selectors. */
export function definition(cursor: EditorCursor): Location[] {
  const { mention, selector, analysis } = cursor;
  if (selector) return cursor.locate(matchedAt(cursor));
  const element = elementAt(cursor);
  const selectors = mention
    ? selectorsFor(mention, analysis)
    : element && selectorsMatching(element, analysis);
  return cursor.locate(selectors?.map((one) => placeOf(one, analysis)) ?? []);
}

/** On a class, every place that mentions it. Its selectors count as its declarations. */
export function references(cursor: EditorCursor, { context }: ReferenceParams): Location[] {
  const { mention, analysis } = cursor;
  if (!mention) return definition(cursor);
  const all = sameClass(mention, analysis);
  return cursor.locate(all.filter(({ selector }) => context.includeDeclaration || !selector));
}

/** A class that is on no tag, as one that a script hands out, leads to where it is mentioned. */
function matchedAt({ selector, mention, analysis }: EditorCursor): Place[] {
  const places = compiledFrom(selector!, analysis)
    .flatMap((one) => elementsOf(one, analysis))
    .flatMap((tag) => placeOfTag(tag, analysis));
  if (places.length > 0 || !mention) return places;
  return sameClass(mention, analysis).filter((one) => !one.selector);
}

function elementAt({ analysis, file, analysedOffset }: EditorCursor): TagIn | undefined {
  const { facts, owner } = analysis.templateAt(file) ?? {};
  return facts?.tags
    .flatMap((tag): TagIn[] => (owner && tag.kind === 'element' ? [[tag, owner]] : []))
    .find((one) => placeOfTag(one, analysis).some((place) => holds(place, analysedOffset)));
}
