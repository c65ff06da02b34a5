import { Build } from '../../../build';
import type { Program } from '../../../compile/program';
import { unique, upsert } from '../../../shared/collections';
import { isRule, mapSelectors, type Item } from '../../../shared/css/items';
import { printItems } from '../../../shared/css/print-css';
import { allParts, mapParts, type Selector } from '../../../shared/css/selector';
import { isError, Refusal } from '../../../shared/diagnostics/diagnostic';
import { toRecord } from '../../../shared/diagnostics/format';
import { allRulesOf } from '../analysis/rules';

const BY_HAND = 'Choose another name, or rename it by hand.';

/**
 * Throws a `Refusal` unless two builds give the same CSS, templates and scripts, once their local
 * classes are numbered in the order of their first use. That holds for any dialect.
 */
export function proveSame(before: Build, after: Build): void {
  const codes = before.diagnostics.map(({ code, source }) => `${source.path} ${code}`);
  for (const one of after.diagnostics) {
    const { file, line, code, message } = toRecord(one);
    const known = codes.indexOf(`${file} ${code}`);
    const what = isError(one) ? 'an error' : 'a warning';
    if (known < 0)
      throw new Refusal(`The rename would give ${what} at ${file}:${line}: ${message}`, BY_HAND);
    codes.splice(known, 1);
  }

  const [was, now] = [numbered(before), numbered(after)];
  const changed = [...was.keys(), ...now.keys()].find((file) => was.get(file) !== now.get(file));
  if (changed === undefined) return;
  throw new Refusal(
    `The rename would change what is built from ${changed}: code or a \`[class…]\` selector may look for one of the two names.`,
    BY_HAND,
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
