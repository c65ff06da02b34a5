import { extensionOf, isStylesheet } from '../../project/file-kinds';
import type { Files } from '../../project/files';
import type { Preprocessed, Preprocessor } from '../../project/options';
import { upsert } from '../../shared/collections';
import type { Body, Origin } from '../../shared/css/items';
import { diagnose, type Diagnostic } from '../../shared/diagnostics/diagnostic';
import { Excerpt, SourceFile, type Span } from '../../shared/diagnostics/source-file';
import type { Parser } from '../parser';
import { findTagged, followTags } from '../preprocess/dynamic-tags';
import { filesReadBy, warningsOf } from '../preprocess/preprocessing';
import { chainFor, type ChainOptions } from '../preprocess/preprocessors';
import { tracerOf } from '../preprocess/trace';
import { askAboutUrls } from './assets';
import type { SourceItem } from './facts';
import { readStylesheet, type SelectorRewrite } from './read-stylesheet';

/** A stylesheet's text: a whole file, or the inside of a `<style>`. */
export interface StylesheetText extends Omit<ChainOptions, 'settings'> {
  source: SourceFile;
  span?: Span;
  /** `css`, `scss` and so on. */
  language: string;
  /** The steps to run, in place of the usual ones for its language. */
  chain?: readonly Preprocessor[];
  /** For its own selectors, and not for those of the files that it imports. */
  rewrite?: SelectorRewrite;
}

/** Preprocesses and parses a stylesheet. Its items and problems point at what the user wrote. */
export function readStylesheetText(
  { source, span, language, chain: given, inlinesImports, hasGlobal, rewrite }: StylesheetText,
  parser: Parser,
  sources: Map<string, SourceFile>,
  diagnostics: Diagnostic[],
): SourceItem[] {
  const { files, memo } = parser.project;
  const own = span ? new Excerpt(source, span) : source;
  const text = span ? source.text.slice(span.start, span.end) : source.text;
  sources.set(source.path, source);

  const chain = given ?? chainFor(language, parser, { inlinesImports, hasGlobal });
  if (!chain) {
    const name = { scss: 'sass', sass: 'sass', less: 'less' }[language];
    const own = `one as \`preprocessors: { ${language}: … }\`.`;
    const fix = name ? `Run \`npm install --save-dev ${name}\`, or give ${own}` : `Give ${own}`;
    const message = `There is no preprocessor for .${language} stylesheets.`;
    diagnostics.push(
      diagnose(source, { code: 'preprocessor', message, fix, offset: span?.start ?? 0 }),
    );
    return [];
  }
  const outcome =
    chain.length > 0
      ? parser.preprocessing.run(
          chain,
          source.path,
          text,
          parser.project,
          `${inlinesImports} ${hasGlobal}`,
        )
      : { steps: [] };
  if (!outcome) return [];

  const locatorOf = (steps: readonly Preprocessed[], start = source.path) => {
    const trace = tracerOf(start === source.path ? steps : [], start, files);
    return (position: { line: number; column: number }): Origin => {
      const { file, ...place } = trace(position);
      const written = upsert(sources, file, () => files.read(file, diagnostics));
      return { file, offset: (file === source.path ? own : written).offsetAt(place) };
    };
  };
  if ('failure' in outcome) {
    const { failure } = outcome;
    if ('ofTool' in failure) {
      diagnostics.push(failure.ofTool);
      return [];
    }
    const { file, offset } = locatorOf(failure.steps, failure.file)(failure);
    // Warnings are held back while there are errors, and this one may be the cause.
    const cause = parser.preprocessing.skipped.get(language);
    const usual = cause
      ? `${cause.message} ${cause.fix}`
      : `Correct it here. The message comes from the .${language} preprocessor.`;
    const fix = failure.fix ?? usual;
    diagnostics.push(
      diagnose(sources.get(file)!, { code: 'preprocessor', message: failure.message, fix, offset }),
    );
    return [];
  }

  const { steps } = outcome;
  for (const { step, ...warning } of warningsOf(steps, files)) {
    const { file, offset } = locatorOf(steps.slice(0, step), warning.file)(warning);
    diagnostics.push(diagnose(sources.get(file)!, { ...warning.problem, offset }));
  }

  const imported = steps.flatMap((step) => step.imported?.map((one) => files.pathOf(one)) ?? []);
  for (const file of imported) upsert(sources, file, () => files.read(file, diagnostics));

  const output = steps.at(-1)?.content ?? text;
  const isAsWritten = !span && output === text;
  const css = isAsWritten ? source : new SourceFile(source.path, output);
  let locate: ReturnType<typeof locatorOf> | undefined;
  const originOf = (offset: number): Origin =>
    isAsWritten
      ? { file: source.path, offset }
      : (locate ??= locatorOf(steps))(css.positionAt(offset));
  const { items, problems } = memo.recall(
    'facts',
    span ? `${source.path}:${span.start}` : source.path,
    rewrite ? [css.text, rewrite] : [css.text],
    () => readStylesheet(css, rewrite && exceptIn(imported, rewrite, originOf)),
  );
  askAboutUrls(css, parser.project);

  for (const problem of problems) {
    const { file, offset } = originOf(problem.offset);
    const isLost = output !== text && !steps.some(({ sourceMap }) => sourceMap);
    const message = `${isLost ? "In the preprocessor's output: " : ''}${problem.message}`;
    diagnostics.push(diagnose(sources.get(file)!, { ...problem, message, offset }));
  }
  if (isAsWritten) return items;

  const traced = memo.recall('traced', items, [source, ...steps], () => {
    const met = new Set<string>();
    const builtFrom = steps.length > 0 ? [source.path, ...filesReadBy(steps, files)] : undefined;
    const noting = (offset: number): Origin => {
      const origin = originOf(offset);
      met.add(origin.file);
      return { ...origin, builtFrom };
    };
    const isTagged = tagFinder({ source, span, language }, steps, files, originOf);
    const tagged = isTagged ? items.map((item) => followTags(item, isTagged)) : items;
    return { met, items: tagged.map((item) => relocated(item, ({ offset }) => noting(offset))) };
  });
  for (const file of traced.met) upsert(sources, file, () => files.read(file, diagnostics));
  return traced.items;
}

/** `rewrite`, for all selectors but those that a step took from the `imported` files. */
function exceptIn(
  imported: readonly string[],
  rewrite: SelectorRewrite,
  originOf: (offset: number) => Origin,
): SelectorRewrite {
  if (imported.length === 0) return rewrite;
  return (selector, context, report, offset) =>
    imported.includes(originOf(offset).file)
      ? selector
      : rewrite(selector, context, report, offset);
}

/** Says whether a place in the steps' output was written under `@dynamic`, if their maps can tell. */
function tagFinder(
  { source, span, language }: StylesheetText,
  steps: readonly Preprocessed[],
  files: Files,
  originOf: (offset: number) => Origin,
): ((offset: number) => boolean) | undefined {
  const { start, end } = span ?? { start: 0, end: source.text.length };
  const text = source.text.slice(start, end);
  const isMapped = steps.every(
    ({ content, sourceMap }, i) => sourceMap || content === (steps[i - 1]?.content ?? text),
  );
  if (steps.length === 0 || !isMapped) return undefined;

  const tagged = new Map(
    filesReadBy(steps, files)
      .filter(isStylesheet)
      .map((file) => [file, findTagged(files.read(file, []).text, extensionOf(file))]),
  ).set(source.path, findTagged(text, language));
  if ([...tagged.values()].every((some) => some.length === 0)) return undefined;
  return (place) => {
    const { file, offset } = originOf(place);
    const at = file === source.path ? offset - start : offset;
    return !!tagged.get(file)?.some(({ statement }) => statement.start <= at && at < statement.end);
  };
}

/** A copy of an item that points at other places. */
export function relocated(item: SourceItem, originOf: (origin: Origin) => Origin): SourceItem {
  const move = <T extends { origin: Origin }>(one: T): T => ({
    ...one,
    origin: originOf(one.origin),
  });
  const moveBody = (body: Body): Body =>
    body.map((entry) => move('body' in entry ? { ...entry, body: moveBody(entry.body) } : entry));
  if (item.kind === 'at-rule') return move({ ...item, body: item.body && moveBody(item.body) });

  const { file, offset } = originOf(item.origin);
  const written = item.written.map((selector) => {
    const origin = originOf({ ...item.origin, offset: selector.offset });
    return { ...selector, offset: origin.file === file ? origin.offset : offset };
  });
  return move({ ...item, written, declarations: item.declarations.map(move) });
}
