import { CompletionItemKind, type CompletionItem } from 'vscode-languageserver/node';
import { filesOf } from '../../../parse/parse-code';
import type { Unit } from '../../../project/layout';
import { escapeIdentifier } from '../../../shared/css/identifiers';
import { perObject } from '../../../shared/lazy';
import type { Analysis } from '../analysis/analysis';
import { mentionsIn, referencesByFile } from '../analysis/mentions';
import { allRulesOf, classesOf, writtenName, type RuleIndex } from '../analysis/rules';
import type { EditorCursor } from '../cursor';
import { typingAt } from '../typing';

/** A name, and a few words on it. The best come first. */
type Offer = [name: string, detail: string];

const CLASS_VALUE = /^@?class(Names)?$/;
const SCOPED_CLASS = /^scoped-?class$/i;

const customPropertiesOf = perObject(({ rules }: RuleIndex): Offer[] =>
  rules
    .flatMap(({ rule }) => rule.declarations)
    .flatMap(({ property, value }) =>
      property.startsWith('--') ? [[property, value.trim()]] : [],
    ),
);

export function complete(cursor: EditorCursor): CompletionItem[] {
  const { analysis, file } = cursor;
  const typing = typingAt(cursor.source, cursor.offset);
  if (!typing) return [];
  const units = analysis.unitsOf(file);
  const offers =
    typing.kind === 'value'
      ? classesIn(typing.takers, units[0], analysis)
      : typing.kind === 'selector'
        ? units.flatMap((unit) => unstyledClasses(unit, analysis))
        : allRulesOf(analysis.program).flatMap(customPropertiesOf);

  const range = cursor.rangeOf(typing);
  const details = new Map<string, string>();
  for (const [name, detail] of offers) if (!details.has(name)) details.set(name, detail);
  return Array.from(details, ([label, detail], i) => ({
    label,
    detail,
    kind: typing.kind === 'property' ? CompletionItemKind.Variable : CompletionItemKind.Class,
    sortText: String(i).padStart(6, '0'),
    textEdit: { range, newText: typing.kind === 'selector' ? escapeIdentifier(label) : label },
  }));
}

/** What the innermost of the attributes and helpers around the cursor takes, of those that take classes. */
function classesIn(takers: readonly string[], unit: Unit | undefined, analysis: Analysis): Offer[] {
  const [dialect, facts] = unit ? analysis.dialectOf(unit) : [];
  for (const taker of takers) {
    const own = dialect?.classesFor?.(taker, unit!, facts!);
    if (own) return own.map((name) => [name, 'local']);
    if (SCOPED_CLASS.test(taker)) return scopedClasses(unit, analysis);
    if (!CLASS_VALUE.test(taker)) continue;
    return [...scopedClasses(unit, analysis), ...globalClasses(analysis)];
  }
  return [];
}

/** A dialect that builds the app's main stylesheet has global rules too, in sheets of no unit. */
function globalClasses({ program }: Analysis): Offer[] {
  return allRulesOf(program)
    .filter(({ sheet }) => !sheet?.units.length)
    .flatMap(({ sheet, byClass }) =>
      [...byClass.keys()].filter((name) => !sheet?.writtenNames?.has(name)),
    )
    .map((name) => [name, 'global']);
}

/** The classes of a unit's rules that a plain `class` can give. */
function scopedClasses(unit: Unit | undefined, analysis: Analysis): Offer[] {
  if (!unit) return [];
  const takesLocals = !hasOwnSyntax(unit, analysis);
  const offers = analysis.rulesOfUnit(unit).flatMap((one) =>
    classesOf(one)
      .filter(({ name, isLocal }) => (isLocal ? takesLocals : !analysis.isFixed(name)))
      .flatMap((part): Offer[] => {
        const name = writtenName(part, one.sheet);
        const kept = !one.sheet?.writtenNames ? 'scoped' : part.isDynamic ? 'dynamic' : 'global';
        return name === undefined ? [] : [[name, part.isLocal ? 'local' : kept]];
      }),
  );
  return offers.toSorted(([, a], [, b]) => Number(a === 'global') - Number(b === 'global'));
}

/** The classes that a unit's template and scripts mention, and that its own rules don't have. */
function unstyledClasses(unit: Unit, analysis: Analysis): Offer[] {
  const styled = new Set(scopedClasses(unit, analysis).map(([name]) => name));
  const namesIn = (file: string): { name: string }[] =>
    hasOwnSyntax(unit, analysis)
      ? (referencesByFile(analysis).get(file) ?? []).filter(({ classes }) => classes.length === 0)
      : mentionsIn(file, analysis).filter(({ selector, name }) => !selector && !styled.has(name));
  return filesOf(unit).flatMap((file) =>
    namesIn(file).map(({ name }): Offer => [name, `in ${file}`]),
  );
}

/** Whether its local classes are named in some other way than by a plain `class`. */
function hasOwnSyntax(unit: Unit, analysis: Analysis): boolean {
  return !!analysis.dialectOf(unit)[0].classesFor;
}
