import type { Hover, MarkupKind } from 'vscode-languageserver/node';
import { unique, uniqueBy } from '../../../shared/collections';
import { printCondition } from '../../../shared/css/items';
import { counted } from '../../../shared/diagnostics/format';
import { labelAt, textOf, type Analysis } from '../analysis/analysis';
import { kindOf, selectorsFor, type ClassKind } from '../analysis/classes';
import { elementsOf, mayMatchMore, placeOfTag } from '../analysis/elements';
import type { Mention } from '../analysis/mentions';
import { compiledFrom, displayOf, placeOf, type CompiledSelector } from '../analysis/selectors';
import type { SelectorPlace } from '../analysis/written-rules';
import type { EditorCursor } from '../cursor';
import { code, codeBlock, joined, list, text, type Markup } from '../markup';

const MOST_LISTED = 10;

const KINDS: Record<ClassKind, string> = {
  local: 'is local: the build renames it.',
  dynamic: 'is dynamic: it keeps its name, since it may arrive at run time, and is still scoped.',
  scoped: 'keeps its name, and its rules are scoped.',
  global: 'is global: the build leaves it as it is.',
};

export function hover(cursor: EditorCursor, kind: MarkupKind): Hover | null {
  const { mention, selector, analysis } = cursor;
  const place = mention ?? selector;
  if (!place) return null;
  const paragraphs = [
    ...(mention ? [text`${code(`.${mention.name}`)} ${KINDS[kindOf(mention, analysis)]}`] : []),
    ...(selector ? aboutSelector(selector, analysis) : rulesFor(mention!, analysis)),
  ];
  if (paragraphs.length === 0) return null;
  return {
    contents: { kind, value: joined(paragraphs, '\n\n')[kind] },
    range: cursor.locate([place])[0]?.range,
  };
}

function rulesFor(mention: Mention, analysis: Analysis): Markup[] {
  const selectors = selectorsFor(mention, analysis).filter(
    ({ rule }) => rule.declarations.length > 0,
  );
  if (selectors.length === 0) return [text`The build found no rule for this class.`];
  const distinct = uniqueBy(selectors, ({ rule }) => rule);
  const shown = unique(distinct.slice(0, MOST_LISTED).map((one) => printRule(one, analysis)));
  const more = distinct.length - MOST_LISTED;
  return [
    codeBlock('css', shown.join('\n\n')),
    ...(more > 0 ? [text`And ${counted(more, 'more rule')}.`] : []),
  ];
}

function printRule(one: CompiledSelector, analysis: Analysis): string {
  const place = placeOf(one, analysis);
  const { conditions, declarations } = one.rule;
  const around = conditions.filter(({ name }) => name !== 'layer').map(printCondition);
  return [
    `/* ${[labelAt(place), ...around].join(', in ')} */`,
    `${displayOf(one, analysis)} {`,
    ...declarations.map(
      ({ property, value, isImportant }) =>
        `  ${property}${property.startsWith('@') ? '' : ':'} ${value}${isImportant ? ' !important' : ''};`,
    ),
    '}',
  ].join('\n');
}

function aboutSelector(selector: SelectorPlace, analysis: Analysis): Markup[] {
  const compiled = compiledFrom(selector, analysis);
  if (compiled.length === 0) return [];
  if (!compiled.some(({ canMatch }) => canMatch))
    return [text`This selector never matches, so production drops it.`];

  const elements = [...new Map(compiled.flatMap((one) => elementsOf(one, analysis)))]
    .flatMap((tag) => placeOfTag(tag, analysis))
    .map((place) => text`${code(`<${textOf(place)}>`)} in ${labelAt(place)}`);
  const isOpen = compiled.some(mayMatchMore) || elements.length === 0;
  const lines = [
    ...shortened(elements),
    ...(isOpen ? [text`Elements that the build can't list`] : []),
  ];
  return [text`This selector may match:`, list(lines), loadersOf(compiled, analysis)];
}

function loadersOf(compiled: readonly CompiledSelector[], { program }: Analysis): Markup {
  const { entries } = program.graph;
  const needing = entries.filter(({ reaches }) =>
    compiled.some(
      ({ sheet }) => !sheet?.units.length || sheet.units.some((unit) => reaches.has(unit)),
    ),
  );
  if (needing.length === entries.length) return text`Every route loads it.`;
  if (needing.length === 0) return text`No route leads to it, so no first visit waits for it.`;
  const names = needing.map(({ name }) => code(name.replace(/^route:/, '')));
  return text`Loaded by ${joined(shortened(names), ', ')}.`;
}

function shortened(items: readonly Markup[]): Markup[] {
  const more = items.length - MOST_LISTED;
  return [...items.slice(0, MOST_LISTED), ...(more > 0 ? [text`${String(more)} more`] : [])];
}
