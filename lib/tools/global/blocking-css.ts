import type { BlockingCss, FirstVisit } from '../../../addon/report/data';
import { hasCss, WHOLE_FILE, type Program, type Styling } from '../../compile/program';
import type { Entry } from '../../graph/entries';
import { asOneElement, linkTag } from '../../hosts/page';
import { isImport } from '../../parse/stylesheet/imports';
import { splitsGlobalCss } from '../../project/options';
import { printedText } from '../../shared/css/print-css';
import { BuiltApp, MAIN_PAGE, type BuiltFiles } from '../../split/page/built-app';
import { PageSplit } from '../../split/page/split-page';
import { Sizes, typicalOf, withGlobalCss } from '../../split/sizes';
import { itemsOnce } from './survey';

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
  const isOn = splitsGlobalCss(program.app.project.options);
  const split = isOn || globalSize.bytes > 0 ? pageSplitOf(program, styling, files) : undefined;
  const visitTo = (entry: Entry): FirstVisit =>
    isOn ? split!.visitTo(entry) : withGlobalCss(sizes.visitTo(entry), globalSize);

  return {
    isFromSources: !given,
    visits: program.graph.entries.map(visitTo),
    median: typicalOf(program, visitTo)?.median,
    ifSplit:
      !isOn && split?.subsets[0]
        ? typicalOf(program, (one) => split.visitTo(one))?.median
        : undefined,
    summary: isOn ? split!.summary : undefined,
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
  const items = itemsOnce(
    sheets.filter(({ file = '', mayComeLast }) => !mayComeLast || bundled.has(file)),
  );
  const scoped = hasCss(program) ? asOneElement(linkTag(WHOLE_FILE)) : '';
  const files = new Map([
    [MAIN_PAGE, `<head>${linkTag('global.css')}</head><body>${scoped}`],
    ['global.css', printedText(items.filter((item) => !isImport(item)))],
    [WHOLE_FILE, ''],
  ]);
  return { paths: [...files.keys()], read: (file) => files.get(file) };
}
