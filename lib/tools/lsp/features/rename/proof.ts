// Compares the whole page before and after a rename, in any dialect.

import type { GlobalSheet } from '../../../../parse/app';
import { splitClasses } from '../../../../parse/class-list';
import { groupBy, unique } from '../../../../shared/collections';
import { NAME_RUN, withoutEscapes } from '../../../../shared/css/identifiers';
import { partsIn, type Item } from '../../../../shared/css/items';
import { printedText } from '../../../../shared/css/print-css';
import type { Attribute } from '../../../../shared/css/selector';
import { isError, Refusal, type Diagnostic } from '../../../../shared/diagnostics/diagnostic';
import { toRecord } from '../../../../shared/diagnostics/format';
import { fits } from '../../../../shared/pattern';
import type { Analysis } from '../../analysis/analysis';
import { mentionsIn } from '../../analysis/mentions';
import { BY_HAND, whyNameStays } from './places';

interface Trial {
  before: Analysis;
  after: Analysis;
  from: string;
  to: string;
  edited: readonly string[];
}

const OTHER_NAME = 'Choose another name, or rename it by hand.';
const NAMES = new RegExp(NAME_RUN, 'g');
/** An animation may have the same name as a class. */
const CLASSES = new RegExp(String.raw`(?<=\.)${NAME_RUN}`, 'g');

/**
 * Nothing, if the two builds have the same global CSS, scoped CSS, templates and scripts, apart from
 * the names that the build gave the class. Causes are looked for before their effects.
 */
export function differenceOf(trial: Trial): Refusal | undefined {
  const [was, now] = [new Page(trial.before, trial.after), new Page(trial.after, trial.before)];
  return (
    newDiagnostic(trial, isError) ??
    inGlobalCss(trial, was, now) ??
    inNewName(trial) ??
    inClassSelectors(was, now) ??
    newDiagnostic(trial, (one) => !isError(one)) ??
    inScopedCss(was, now) ??
    inCode(trial, was, now)
  );
}

/** What one of the two builds ships. */
class Page {
  /** The local classes that the other lacks: `card__title` before, and `card__heading` after. */
  readonly renamed: string[];

  constructor(
    readonly analysis: Analysis,
    other: Analysis,
  ) {
    const others = localsOf(other);
    this.renamed = [...localsOf(analysis)].filter((name) => !others.has(name));
  }

  get scopedItems(): Item[] {
    const { preamble, sheets } = this.analysis.program;
    return [...preamble, ...sheets.flatMap(({ items }): Item[] => items)];
  }

  get globalSheets(): GlobalSheet[] {
    return this.analysis.program.app.globalCss.sheets;
  }

  /** `<p class="card__title">` → `<p class="#0#">`, so that both builds give the same. */
  numbered(text: string, names = NAMES): string {
    return text.replace(names, (name) => {
      const index = this.renamed.indexOf(withoutEscapes(name));
      return index < 0 ? name : `#${index}#`;
    });
  }

  print(item: Item | undefined): string | undefined {
    return (
      item &&
      this.numbered(printedText([item]), CLASSES) + ('canMatch' in item ? item.canMatch : '')
    );
  }
}

function localsOf({ program }: Analysis): Set<string> {
  const tables = unique(program.sheets.flatMap(({ writtenNames }) => writtenNames ?? []));
  return new Set(tables.flatMap((table) => [...table.keys()]));
}

function newDiagnostic(
  { before, after }: Trial,
  counts: (one: Diagnostic) => boolean,
): Refusal | undefined {
  const codes = before.build.diagnostics.map(({ code, source }) => `${source.path} ${code}`);
  for (const one of after.build.diagnostics.filter(counts)) {
    const { file, line, code, message } = toRecord(one);
    const known = codes.indexOf(`${file} ${code}`);
    const what = isError(one) ? 'an error' : 'a warning';
    if (known < 0)
      return new Refusal(
        `The rename would give ${what} at ${file}:${line}: ${message}`,
        OTHER_NAME,
      );
    codes.splice(known, 1);
  }
  return undefined;
}

function inGlobalCss({ from }: Trial, was: Page, now: Page): Refusal | undefined {
  for (const [i, { file, items }] of was.globalSheets.entries()) {
    const changed = firstChange(items, now.globalSheets[i]?.items ?? [], was, now);
    if (changed)
      return new Refusal(
        `\`${from}\` is in the global CSS of ${file ?? 'the page'} too. The rename would change the rule at ${changed}, which may style any element.`,
        BY_HAND,
      );
  }
  return undefined;
}

function inScopedCss(was: Page, now: Page): Refusal | undefined {
  const changed = firstChange(was.scopedItems, now.scopedItems, was, now);
  if (!changed) return undefined;
  return new Refusal(
    `The rename would change which elements the rule at ${changed} styles.`,
    BY_HAND,
  );
}

/** Where the first item that differs was written. */
function firstChange(before: Item[], after: Item[], was: Page, now: Page): string | undefined {
  const [longer, page] = after.length > before.length ? [after, now] : [before, was];
  const changed = longer.find((_, i) => was.print(before[i]) !== now.print(after[i]));
  return changed && page.analysis.labelOf(changed.origin);
}

function inNewName({ after, to, edited }: Trial): Refusal | undefined {
  const places = edited
    .flatMap((file) => mentionsIn(file, after))
    .filter(({ name, selector }) => name === to && selector);
  const why = whyNameStays(places, after);
  return why
    ? new Refusal(`After the rename, \`${to}\` ${why}.`, 'Choose another name.')
    : undefined;
}

/** `[class*="icon"]` must go on matching, or missing, the class. */
function inClassSelectors(was: Page, now: Page): Refusal | undefined {
  for (const item of [...was.globalSheets.flatMap(({ items }) => items), ...was.scopedItems]) {
    const changed = partsIn(
      [{ items: [item] }],
      (part): part is Attribute => part.kind === 'attribute' && part.name === 'class',
    ).find((part) =>
      was.renamed.some(
        (name, i) => wordsSeen(part, name) !== wordsSeen(part, now.renamed[i] ?? name),
      ),
    );
    if (changed)
      return new Refusal(
        `The rename would change what \`${changed.text}\` in ${item.origin.file} matches.`,
        OTHER_NAME,
      );
  }
  return undefined;
}

/** For each word that a selector asks for, whether a class has it: `[class*="n a"]`, `icon` → `true,false` */
function wordsSeen({ operator = '', value = '', text }: Attribute, name: string): string {
  const cased = (one: string): string => (/i\s*\]$/i.test(text) ? one.toLowerCase() : one);
  const [head, tail] = [/^[*$]/, /^[*^|]/].map((isOpen) => (isOpen.test(operator) ? '\0' : ''));
  return splitClasses(head + cased(value) + tail)
    .map((word) => fits(word.split('\0'), cased(name)))
    .join();
}

function inCode({ from, to }: Trial, was: Page, now: Page): Refusal | undefined {
  const [before, after] = [was.analysis.build.sources(), now.analysis.build.sources()];
  for (const file of unique([...before.keys(), ...after.keys()])) {
    const old = was.numbered(String(before.get(file)));
    const fresh = now.numbered(String(after.get(file)));
    if (old === fresh) continue;

    const words = [...wordsBeyond(old, fresh), ...wordsBeyond(fresh, old)];
    const text = words.find((word) => [from, to, ...was.renamed, ...now.renamed].includes(word));
    const styled = words.find((word) => was.analysis.program.app.globalCss.names.has(word));
    const why =
      styled && ![from, to].includes(styled)
        ? `the global CSS has \`.${styled}\`, which an element there would gain or lose`
        : text
          ? `it has \`${text}\` as text, so code may look for that name at run time`
          : 'an element there would gain or lose a class';
    return new Refusal(`The rename would change what is built from ${file}: ${why}.`, OTHER_NAME);
  }
  return undefined;
}

/** The words that one text has more often than another. */
function wordsBeyond(text: string, other: string): string[] {
  const [own, others] = [text, other].map((one) => groupBy(one.match(NAMES) ?? [], String));
  return [...own!.keys()].filter(
    (word) => own!.get(word)!.length > (others!.get(word)?.length ?? 0),
  );
}
