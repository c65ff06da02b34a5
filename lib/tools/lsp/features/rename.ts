import MagicString from 'magic-string';
import type { Range, RenameParams, WorkspaceEdit } from 'vscode-languageserver/node';
import { Build } from '../../../build';
import { slotsOf, type Program } from '../../../compile/program';
import { isInstalled } from '../../../project/disk';
import { groupBy, unique, upsert } from '../../../shared/collections';
import { isRule, mapSelectors, type Item } from '../../../shared/css/items';
import { printItems } from '../../../shared/css/print-css';
import { allParts, mapParts, type Selector } from '../../../shared/css/selector';
import { isError, Refusal } from '../../../shared/diagnostics/diagnostic';
import { toRecord } from '../../../shared/diagnostics/format';
import { labelAt, textOf, type Analysis } from '../analysis/analysis';
import { kindOf, sameClass } from '../analysis/classes';
import { mentionsIn, type Mention } from '../analysis/mentions';
import { allRulesOf } from '../analysis/rules';
import { outlineOf } from '../analysis/written-rules';
import type { EditorCursor } from '../cursor';

const OTHER_NAME = 'Choose another name, or rename it by hand.';

/** Refuses early, before the user has thought of a name. */
export function prepareRename(cursor: EditorCursor): Range | null {
  const { mention } = cursor;
  if (!mention) return null;
  placesToRename(cursor);
  return cursor.locate([mention])[0]!.range;
}

/** Renames a local class everywhere, once a check of the result has shown that nothing else changes. */
export async function rename(
  cursor: EditorCursor,
  { newName }: RenameParams,
): Promise<WorkspaceEdit> {
  const { analysis, checker } = cursor;
  const places = placesToRename(cursor);
  const name = newName.replace(/^\./, '');
  if (name === places[0]!.name) return { changes: {} };
  refuseName(name, places, analysis);

  const texts = new Map<string, string>();
  for (const [source, some] of groupBy(places, (place) => place.source)) {
    const code = new MagicString(source.text);
    for (const { start, end } of some) code.update(start, end, name);
    texts.set(source.path, code.toString());
  }
  proveSame(analysis.build, await checker.checkWith(texts));

  const locations = cursor.locate(places);
  await checker.settle();
  const isAsChecked = ({ source }: Mention): boolean =>
    checker.analysis!.sourceOf(source.path).text === source.text;
  if (checker.errors.length > 0 || !places.every(isAsChecked))
    throw new Refusal('A file changed during the rename.', 'Try again.');
  const edits = Array.from(
    groupBy(locations, ({ uri }) => uri),
    ([uri, some]) => [uri, some.map(({ range }) => ({ range, newText: name }))],
  );
  return { changes: Object.fromEntries(edits) };
}

function placesToRename({ mention, analysis, checker }: EditorCursor): Mention[] {
  const [error] = checker.errors;
  if (error) {
    const where = labelAt({ source: error.source, start: error.offset, end: error.offset });
    throw new Refusal(
      `The app has an error at ${where}, so the rename could miss a use of this class.`,
      'Fix that error first.',
    );
  }
  if (!mention) throw new Refusal('There is no class here.', 'Put the cursor on its name.');
  const refuse = (why: string, fix = 'Rename it by hand.'): never => {
    throw new Refusal(`\`${mention.name}\` ${why}.`, fix);
  };
  const kind = kindOf(mention, analysis);
  if (kind === 'dynamic') refuse('is dynamic, so code or data may use this name at run time');
  if (kind !== 'local') refuse('keeps its name in the page, so any file may depend on that name');

  const places = sameClass(mention, analysis);
  const locals = unique(places.flatMap((place) => place.locals));
  const isKept = analysis.program.sheets
    .filter(({ writtenNames }) => locals.some((local) => writtenNames?.has(local)))
    .flatMap(slotsOf)
    .some(({ site }) => site.keptWords?.has(mention.name));
  if (isKept) refuse('keeps its original name on its element, because code uses it as a selector');
  if (!places.some(({ selector }) => selector))
    refuse(
      'is not written out in its stylesheet: a preprocessor builds it, or has a syntax of its own',
    );

  for (const place of places) {
    const { path } = place.source;
    if (isInstalled(path))
      refuse(`is also in ${path}, which belongs to an installed package`, 'Leave it as it is.');
    if (textOf(place) !== mention.name) refuse(`is written differently at ${labelAt(place)}`);
    if (hasSuffixes(place, analysis))
      refuse(`is the start of other names, which Sass builds with \`&\` under ${labelAt(place)}`);
  }
  return places;
}

/** `.card { &-title { … } }` */
function hasSuffixes({ selector, end }: Mention, analysis: Analysis): boolean {
  if (selector?.end !== end) return false;
  const { rule } = selector;
  const inner = outlineOf(rule.source.path, analysis).filter(
    ({ start }) => rule.start < start && start < rule.end,
  );
  return inner
    .filter((one) => !inner.some(({ start, end }) => start < one.start && one.start < end))
    .some(({ selectors }) => selectors.some((one) => /&[\w-]/.test(textOf(one))));
}

function refuseName(name: string, places: readonly Mention[], analysis: Analysis): void {
  if (!/^-?[\p{L}_][\p{L}\p{N}_-]*$/u.test(name))
    throw new Refusal(
      `\`${name}\` is not a plain class name.`,
      'Start with a letter, and use only letters, digits, `-` and `_`.',
    );
  const files = places.flatMap(({ source }) => [
    source.path,
    ...analysis.unitsOf(source.path).flatMap(({ template }) => template ?? []),
  ]);
  const taken = unique(files)
    .flatMap((file) => mentionsIn(file, analysis))
    .find((one) => one.name === name);
  if (taken)
    throw new Refusal(`\`${name}\` is in use at ${labelAt(taken)}.`, 'Choose another name.');
}

/**
 * Throws a `Refusal` unless two builds give the same CSS, templates and scripts, once their local
 * classes are numbered in the order of their first use. That holds for any dialect.
 */
function proveSame(before: Build, after: Build): void {
  const codes = before.diagnostics.map(({ code, source }) => `${source.path} ${code}`);
  for (const one of after.diagnostics) {
    const { file, line, code, message } = toRecord(one);
    const known = codes.indexOf(`${file} ${code}`);
    const what = isError(one) ? 'an error' : 'a warning';
    if (known < 0)
      throw new Refusal(`The rename would give ${what} at ${file}:${line}: ${message}`, OTHER_NAME);
    codes.splice(known, 1);
  }

  const [was, now] = [numbered(before), numbered(after)];
  const changed = [...was.keys(), ...now.keys()].find((file) => was.get(file) !== now.get(file));
  if (changed === undefined) return;
  throw new Refusal(
    `The rename would change what is built from ${changed}: code or a \`[class…]\` selector may look for one of the two names.`,
    OTHER_NAME,
  );
}

/** What a build makes of each file. */
function numbered({ program, diagnostics, styling }: Build): Map<string, string> {
  const numbers = new Map<string, string>();
  const pieces = piecesAskedFor(program);
  // `[class*="icon"]` must go on matching, or missing, each class.
  const fitOf = (name: string): string =>
    pieces
      .map((piece) => `${+name.startsWith(piece)}${+name.includes(piece)}${+name.endsWith(piece)}`)
      .join('');
  const numberOf = (name: string): string =>
    upsert(numbers, name, () => `c${numbers.size}-${fitOf(name.toLowerCase())}`);
  const number = (selector: Selector): Selector =>
    mapParts(selector, (part) =>
      (part.kind === 'class' && part.isLocal) || part.kind === 'marker'
        ? { ...part, name: numberOf(part.name) }
        : part,
    );

  const texts = new Map<string, string>();
  const add = (file: string, text: string): unknown =>
    texts.set(file, (texts.get(file) ?? '') + text);
  for (const item of program.sheets.flatMap(({ items }): Item[] => items)) {
    const { css } = printItems([isRule(item) ? mapSelectors(item, number) : item], new Map(), true);
    add(item.origin.file, css + ('canMatch' in item ? item.canMatch : ''));
  }
  const withNumbers = new Build(program, diagnostics, {
    ...styling,
    classesOf: ({ classes }) => classes.map(numberOf),
  });
  for (const [file, text] of withNumbers.sources()) add(file, text.toString());
  return texts;
}

/** The values in selectors that read the class attribute as text. */
function piecesAskedFor(program: Program): string[] {
  const parts = allRulesOf(program)
    .flatMap(({ rules }) => rules)
    .flatMap(({ rule }) => rule.selectors.flatMap(allParts));
  const values = parts.flatMap((part) =>
    part.kind === 'attribute' && part.name === 'class'
      ? (part.value?.trim().toLowerCase() ?? [])
      : [],
  );
  return unique(values);
}
