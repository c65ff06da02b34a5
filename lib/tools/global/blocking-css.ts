import type { BlockingCss, FirstVisit } from '../../../addon/report/data';
import { hasCss, WHOLE_FILE, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { asOneElement, linkTag } from '../../hosts/page';
import { splitsGlobalCss } from '../../project/options';
import { uniqueBy } from '../../shared/collections';
import { printedText } from '../../shared/css/print-css';
import { BuiltApp, MAIN_PAGE, type BuiltFiles } from '../../split/page/built-app';
import { PageSplit } from '../../split/page/split-page';
import { Sizes, typicalOf, withGlobalCss } from '../../split/sizes';
import { visitsOf } from '../../split/visits';

/**
 * Measures all the CSS that each first visit waits for, and what `split: { global: true }` makes of
 * it. Without a finished build, it goes by the global CSS that it can read from the sources.
 */
export function measureBlockingCss(
  program: Program,
  styling: Styling,
  given?: BuiltFiles,
): BlockingCss {
  const sizes = new Sizes(program, styling);
  const files = given ?? builtFromSources(program);
  const { globalSize } = new BuiltApp(files, program);
  const split = pageSplitOf(program, styling, files);
  const isSplit = splitsGlobalCss(program.app.project.options);
  const visitTo = (entry: Entry): FirstVisit =>
    isSplit ? split.visitTo(entry) : withGlobalCss(sizes.visitTo(entry), globalSize);
  const medianBy = (measure: (entry: Entry) => FirstVisit): FirstVisit | undefined =>
    typicalOf(visitsOf(program).map(measure))?.median;

  return {
    isFromSources: !given,
    whole: split.whole,
    visits: program.graph.entries.map(visitTo),
    median: medianBy(visitTo),
    ifSplit:
      isSplit || split.subsets.length === 0 ? undefined : medianBy((one) => split.visitTo(one)),
    summary: isSplit ? split.summary : undefined,
  };
}

/** For a build that was made earlier, whose scoped CSS may have other class names than `styling`. */
export function pageSplitOf(program: Program, styling: Styling, files: BuiltFiles): PageSplit {
  const { scoped } = new BuiltApp(files, program).main;
  const css = new Sizes(program, styling).textOf(styling.whole);
  const read = (file: string): string | undefined =>
    file === scoped?.file ? css : files.read(file);
  return new PageSplit(program, styling, { ...files, read });
}

/** A page with the global CSS in one file, and then the scoped CSS. */
function builtFromSources(program: Program): BuiltFiles {
  const { sheets, bundled } = program.app.globalCss;
  const blocking = sheets.filter(
    ({ file, mayComeLast }) => file && (!mayComeLast || bundled.has(file)),
  );
  // A file in app/styles is read by itself, and again where another imports it.
  const items = uniqueBy(
    blocking.flatMap((sheet) => sheet.items),
    (item) => `${item.origin.file} ${item.origin.offset} ${printedText([item])}`,
  );
  const scoped = hasCss(program) ? asOneElement(linkTag(WHOLE_FILE)) : '';
  const files = new Map([
    [MAIN_PAGE, `<head>${linkTag('global.css')}</head><body>${scoped}`],
    [
      'global.css',
      printedText(items.filter((item) => item.kind === 'rule' || item.name !== 'import')),
    ],
    [WHOLE_FILE, ''],
  ]);
  return { paths: [...files.keys()], read: (file) => files.get(file) };
}
